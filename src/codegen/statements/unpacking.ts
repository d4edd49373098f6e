import { isBoxed } from "../../ir/passes/hoisting.js";
import { mentions } from "../../ir/queries.js";
import type { Block, Statement as IrStatement, Variable } from "../../ir/tree.js";
import { underlying } from "../../model/type-queries.js";
import type { Generator } from "../context.js";
import { variableBinding } from "../names.js";
import { tupleKeys } from "../types.js";
import type { Pattern } from "../typescript/tree.js";

export interface Unpacking {
  readonly pattern: Pattern;
  readonly reassigned: boolean;
  /** How many statements the pattern replaces. */
  readonly count: number;
}

/** The pattern for a nameless tuple that the first statements of `rest` only take apart. */
export function unpackingOf(g: Generator, tuple: Variable, rest: Block): Unpacking | undefined {
  const type = underlying(tuple.type);
  if (type.kind !== "tuple" || tuple.symbol || tuple.hoisted || tuple.type.kind === "var" || g.compileTime)
    return undefined;
  const parts: (Variable | undefined)[] = type.elements.map(() => undefined);
  const takes = (statement: IrStatement): boolean => {
    const [value] = statement.operands;
    const source =
      value?.kind === "item" && value.operands[0].kind === "variable" ? value.operands[0].variable : undefined;
    if (statement.kind !== "declare" || value?.kind !== "item" || source !== tuple || parts[value.index]) return false;
    if (isBoxed(statement.variable) || statement.variable.exposed) return false;
    parts[value.index] = statement.variable;
    return true;
  };
  const firstOther = rest.findIndex((statement) => !takes(statement));
  const count = firstOther < 0 ? rest.length : firstOther;
  if (count === 0 || tuple.captured || mentions(rest.slice(count), tuple)) return undefined;
  const pattern = { keys: tupleKeys(g, type), bindings: parts.map((part) => part && variableBinding(g, part)) };
  return { pattern, count, reassigned: parts.some((part) => part?.reassigned) };
}
