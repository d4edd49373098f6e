import { declare, evaluate, read } from "../build.js";
import { hasEffects } from "../queries.js";
import type { Block, Variable } from "../tree.js";
import { mayChange } from "./writes.js";

/**
 * In `x += f()`, Nim reads `x` after the call and JavaScript before it. Where `f` may change `x`, it is called first.
 */
export function orderUpdates(block: Block): void {
  for (const statement of [...block]) {
    statement.blocks.forEach(orderUpdates);
    if (statement.kind !== "assign" || !statement.update) continue;
    const [place, { operands }] = statement.operands;
    const [, change] = operands;
    if (!change || !hasEffects(change) || !mayChange([evaluate(change)], place)) continue;
    const variable: Variable = { name: "change", type: change.type, owner: undefined, inLoop: false };
    block.splice(block.indexOf(statement), 0, {
      ...declare(variable, change),
      remarks: statement.remarks,
      position: statement.position,
    });
    statement.remarks = undefined;
    operands[1] = read(variable);
  }
}
