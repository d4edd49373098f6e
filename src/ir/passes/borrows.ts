import { mentions, variablesIn } from "../queries.js";
import type { Block } from "../tree.js";
import { mayChange } from "./writes.js";

/** Looking further than this many statements ahead would make long modules quadratic. */
const longestSpan = 200;

/** A variable that never changes needs no copy of a place that does not change either while the variable is in use. */
export function borrowWhereUnchanged(block: Block): void {
  for (const [index, statement] of block.entries()) {
    statement.blocks.forEach(borrowWhereUnchanged);
    const [value] = statement.operands;
    if (statement.kind !== "declare" || value?.kind !== "copy") continue;
    const { variable } = statement;
    if (
      variable.mutated ||
      variable.captured ||
      variable.topLevel ||
      variable.exposed ||
      block.length - index > longestSpan
    )
      continue;
    const rest = block.slice(index + 1);
    const span = rest.slice(0, rest.findLastIndex((each) => mentions([each], variable)) + 1);
    const lendsOn = span.some(
      (each) => each.kind === "declare" && each.operands.some((operand) => variablesIn(operand).includes(variable)),
    );
    const [place] = value.operands;
    if (mayChange(lendsOn ? rest : span, place)) continue;
    variable.borrows = variablesIn(place);
    statement.operands = [place];
  }
}
