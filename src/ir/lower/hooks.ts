import { typeOf } from "../../model/nodes.js";
import { callKinds } from "../../syntax/kinds.js";
import { type Node, someNode } from "../../syntax/tree.js";
import { evaluate, initial, nothing } from "../build.js";
import { store } from "./assignments.js";
import type { Lowering } from "./context.js";
import { lowerOwned, lowerValue } from "./expressions.js";
import type { Expression } from "../tree.js";

interface Use {
  readonly at: Lowering;
  readonly first: Node;
  readonly second: Node;
}

function assign({ at, first, second }: Use): Expression {
  store(at, lowerValue(at, first), lowerOwned(at, second));
  return nothing;
}

/** What a call of a lifetime hook does for a type that has none. */
export const plainHooks = (): Readonly<Record<string, (use: Use) => Expression>> => ({
  Destroy({ at, first }) {
    if (someNode(first, ({ kind }) => callKinds.has(kind))) at.out.push(evaluate(lowerValue(at, first)));
    return nothing;
  },
  Copy: assign,
  Sink: assign,
  Duplicate: ({ at, first }) => lowerOwned(at, first),
  WasMoved: ({ at, first }) => (store(at, lowerValue(at, first), initial(typeOf(first))), nothing),
});
