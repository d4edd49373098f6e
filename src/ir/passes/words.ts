import { intrinsic } from "../build.js";
import { forEachExpression, forEachStatement, isIntrinsic } from "../queries.js";
import { isWord } from "../storage.js";
import type { Block, Expression } from "../tree.js";

const marked = (value: Expression): Expression =>
  value.kind === "index" && isWord(value.type) ? intrinsic("Word", value.type, [value]) : value;

/**
 * To an engine, a `uint32` from an array is a float, and so is every sum or variable that it flows into. Marking it
 * as a word on the way there keeps hash rounds in integer registers.
 */
export function markWords(body: Block): void {
  forEachStatement(body, (statement) => {
    for (const operand of statement.operands) {
      forEachExpression(operand, (each) => {
        if (isIntrinsic(each, "Add", "Subtract") && isWord(each.type)) each.operands = each.operands.map(marked);
      });
    }
    const [value] = statement.operands;
    if (statement.kind === "declare" && statement.variable.reassigned && value) statement.operands = [marked(value)];
  });
}
