import { sameType } from "../../model/type-identity.js";
import { forEachExpression, forEachStatement, isUseOf, mentions, someStatement } from "../queries.js";
import type { Block, Statement, StatementOf, Variable } from "../tree.js";
import { isBoxed } from "./hoisting.js";

/** `const alias = source`, its block, and what follows it there. */
interface Alias {
  readonly statement: StatementOf<"declare">;
  readonly source: Variable;
  readonly block: Block;
  readonly rest: Block;
}

/** Where a variable is declared: by the statement at `index` of `block`, which may be a loop. */
interface Home {
  readonly block: Block;
  readonly index: number;
}

const isPlain = (variable: Variable): boolean =>
  !variable.hoisted && !variable.exposed && !isBoxed(variable) && variable.type.kind !== "var";

/** Made up by nim2ts or by the library, so that nobody will miss its name. */
const isNameless = ({ symbol }: Variable): boolean => !symbol || symbol.position.file.bundled;

function replace(block: Block, from: Variable, variable: Variable): void {
  forEachStatement(block, (statement) => {
    if ("variable" in statement && statement.variable === from) statement.variable = variable;
    for (const operand of statement.operands)
      forEachExpression(operand, (part) => isUseOf(from)(part) && Object.assign(part, { variable }));
  });
}

function inherit(heir: Variable, { reassigned, assignments = 0, mutated, addressed }: Variable): void {
  heir.assignments = (heir.assignments ?? 0) + assignments;
  heir.reassigned ||= reassigned;
  heir.mutated ||= mutated;
  heir.addressed ||= addressed;
}

/** `heir` is declared where `earlier` was, and so starts as that did. */
function succeed(heir: Variable, earlier: Variable): void {
  inherit(heir, earlier);
  Object.assign(heir, {
    source: earlier.source,
    borrows: earlier.borrows,
    span: earlier.reassigned ? undefined : heir.span,
  });
}

/** A nameless variable is built up only to be handed on, so its receiver is built up instead. */
function buildInPlace({ statement, source, block, rest }: Alias, { block: home, index }: Home): boolean {
  const { variable } = statement;
  const start = block[index];
  const isScratch = isNameless(source) || source.symbol?.name !== source.name;
  const overwritesLoan = source.reassigned && (variable.pinned ?? variable.addressed) && source.borrows;
  if (start?.kind !== "declare" || home !== block) return false;
  if (!isScratch || source.captured || overwritesLoan || mentions(rest, source)) return false;
  succeed(variable, source);
  Object.assign(start, { remarks: start.remarks ?? statement.remarks, doc: statement.doc });
  statement.remarks = undefined;
  replace(block.slice(index, block.indexOf(statement, index)), source, variable);
  return true;
}

/** What an inlined iterator yields is given the name of the loop's own variable from the start. */
function takeOver({ statement: { variable }, source }: Alias, { block, index }: Home): boolean {
  const isInner = isNameless(source) || source.symbol?.owner?.kind === "iterator";
  if (variable.symbol?.kind !== "forVar" || isNameless(variable) || !isInner) return false;
  if (source.reassigned || source.captured || source.topLevel || variable.reassigned) return false;
  succeed(variable, source);
  replace(block.slice(index, block[index]?.kind === "declare" ? undefined : index + 1), source, variable);
  return true;
}

/** A closure iterator gets new arguments at each `yield`. */
const assigns = ({ kind, operands: [target] }: Statement, variable: Variable): boolean =>
  kind === "assign" ? !!target && isUseOf(variable)(target) : kind === "yield" && variable.symbol?.kind === "param";

/** A variable that the program did not ask for gives way to its source, if that stays the same meanwhile. */
function useSource({ statement: { variable }, source, rest }: Alias): boolean {
  const isSpare = isNameless(variable) || (variable.symbol?.kind === "forVar" && variable.name === source.name);
  if (!isSpare || variable.reassigned || variable.captured || variable.topLevel) return false;
  const span = rest.slice(0, rest.findLastIndex((each) => mentions([each], variable)) + 1);
  if (source.reassigned) {
    const changes = someStatement(span, (each) => each !== span.at(-1) && assigns(each, source));
    if (changes || source.captured || source.addressed) return false;
  }
  inherit(source, variable);
  replace(span, variable, source);
  return true;
}

/** `var n = n` only makes a parameter changeable, which it is in JavaScript. */
function reuseParameter({ statement: { variable }, source, block, rest }: Alias): boolean {
  const shadows = source.symbol?.kind === "param" && source.name === variable.name;
  const isLocal = [source, variable].every((each) => !each.captured && !each.addressed && !each.pinned);
  if (!shadows || !isLocal || source.reassigned || variable.owner?.body !== block) return false;
  if (mentions(rest, source) || !variable.owner.params.some((param) => param.variable === source)) return false;
  inherit(source, variable);
  source.span = variable.span;
  replace(rest, variable, source);
  return true;
}

function mergeIn(block: Block, homes: Map<Variable, Home>): void {
  for (const [index, statement] of block.entries()) {
    if ("variable" in statement) homes.set(statement.variable, { block, index });
    for (const inner of statement.blocks) mergeIn(inner, homes);
    const [value] = statement.operands;
    if (statement.kind !== "declare" || value?.kind !== "variable") continue;
    const [{ variable }, source] = [statement, value.variable];
    if (!isPlain(source) || !isPlain(variable) || !sameType(source.type, variable.type)) continue;
    const alias = { statement, source, block, rest: block.slice(index + 1) };
    const home = homes.get(source);
    if (home && (buildInPlace(alias, home) || takeOver(alias, home))) homes.set(variable, home);
    else if (!useSource(alias) && !reuseParameter(alias)) continue;
    block[index] = { kind: "comment", operands: [], blocks: [], remarks: statement.remarks };
  }
}

/** Removes the variables that are only another name for a variable. */
export const mergeAliases = (block: Block): void => mergeIn(block, new Map());
