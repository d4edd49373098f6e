import { forEachExpression, forEachStatement, isUseOf, mentions } from "../queries.js";
import type { Block, Variable } from "../tree.js";
import { isBoxed } from "./hoisting.js";

const isPlain = (variable: Variable): boolean =>
  !variable.hoisted && !variable.exposed && !isBoxed(variable) && variable.type.kind !== "var";

/** Made up by nim2ts or by a template of the library, so that nobody will miss its name. */
const isNameless = ({ symbol }: Variable): boolean => !symbol || symbol.position.file.bundled;

/** Where a nameless variable is built up only to be handed to another, that other one is built up instead. */
export function mergeAliases(block: Block): void {
  const declared = new Map<Variable, number>();
  for (const [index, statement] of block.entries()) {
    statement.blocks.forEach(mergeAliases);
    if (statement.kind !== "declare") continue;
    const {
      variable,
      operands: [value],
    } = statement;
    declared.set(variable, index);
    const source = value?.kind === "variable" ? value.variable : undefined;
    const start = source && declared.get(source);
    if (!source || start === undefined || !isNameless(source) || source.captured || source.borrows || variable.borrows)
      continue;
    if (!isPlain(source) || !isPlain(variable) || mentions(block.slice(index + 1), source)) continue;
    variable.reassigned ||= source.reassigned;
    variable.mutated ||= source.mutated;
    variable.addressed ||= source.addressed;
    forEachStatement(block.slice(start, index), (each) => {
      if (each.kind === "declare" && each.variable === source)
        Object.assign(each, { variable, remarks: each.remarks ?? statement.remarks, doc: statement.doc });
      for (const operand of each.operands)
        forEachExpression(operand, (part) => isUseOf(source)(part) && Object.assign(part, { variable }));
    });
    declared.set(variable, start);
    block[index] = { kind: "comment", operands: [], blocks: [] };
  }
}
