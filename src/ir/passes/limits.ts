import { isNativeInt } from "../../model/type-queries.js";
import { forEachStatement, isIntrinsic, isSimple } from "../queries.js";
import { spanOf, spanOfType } from "../spans.js";
import type { Block, Expression } from "../tree.js";
import { mayChange } from "./writes.js";

/** The `n` of `n - 1`, where that subtraction cannot fail. */
function oneAbove(limit: Expression): Expression | undefined {
  const [count, amount] = limit.operands;
  if (!isIntrinsic(limit, "Subtract") || !count) return undefined;
  const isSafe = spanOf(count, false).low > spanOfType(count.type, false).low;
  return amount?.kind === "literal" && amount.value === 1n && isSafe ? count : undefined;
}

function staysDuring(body: Block, limit: Expression): boolean {
  const place = isIntrinsic(limit, "Length") ? limit.operands[0] : limit;
  return place !== undefined && isSimple(place) && place.type.kind !== "cstring" && !mayChange(body, place);
}

/** Writes `i <= n - 1` as `i < n`, and does without a variable for a limit that the loop cannot change. */
export function simplifyLimits(block: Block): void {
  forEachStatement(block, (loop) => {
    if (loop.kind !== "count" || !isNativeInt(loop.operands[1].type)) return;
    const count = loop.comparison === "<=" ? oneAbove(loop.operands[1]) : undefined;
    if (count) [loop.operands[1], loop.comparison] = [count, "<"];
    loop.steady ||= staysDuring(loop.blocks[0], loop.operands[1]);
  });
}
