import { isBoxed } from "../../ir/passes/hoisting.js";
import { isUseOf, mentions } from "../../ir/queries.js";
import type { Block, StatementOf, Variable } from "../../ir/tree.js";
import { underlying } from "../../model/type-queries.js";
import type { Generator } from "../context.js";
import { tupleKeys } from "../types.js";

interface Destructured {
  /** By position in the tuple; absent where the loop ignores a part. */
  readonly parts: readonly (Variable | undefined)[];
  readonly rest: Block;
}

/** The variables that a loop's body starts by taking out of its tuple, if it has no other use for that. */
export function destructure(g: Generator, { variable, blocks: [body] }: StatementOf<"each">): Destructured | undefined {
  const type = underlying(variable.type);
  if (variable.symbol || type.kind !== "tuple" || tupleKeys(g, type)) return undefined;
  const parts: (Variable | undefined)[] = [];
  let taken = 0;
  for (const statement of body) {
    const [value] = statement.operands;
    if (statement.kind !== "declare" || value?.kind !== "item" || !isUseOf(variable)(value.operands[0])) break;
    if (parts[value.index] || statement.variable.reassigned || isBoxed(statement.variable)) break;
    parts[value.index] = statement.variable;
    taken++;
  }
  const rest = body.slice(taken);
  return taken > 0 && !mentions(rest, variable) ? { parts: Array.from(parts), rest } : undefined;
}
