import { fail } from "../../diagnostics/diagnostic.js";
import { callErrors } from "../../diagnostics/routine-messages.js";
import { isAddressable, isMutable } from "../../model/places.js";
import { atomKinds, callKinds, literalKinds } from "../../syntax/kinds.js";
import { child, type Node } from "../../syntax/tree.js";
import { nameOf } from "../lookup.js";

function hasNamedShape(name: string, node: Node, at: Node): boolean {
  if (name.startsWith("nk")) return node.kind.toLowerCase() === name.slice(2).toLowerCase();
  switch (name.toLowerCase()) {
    case "atom":
      return atomKinds.has(node.kind);
    case "lit":
      return literalKinds.has(node.kind);
    case "sym":
      return node.kind === "Sym";
    case "ident":
      return node.kind === "Ident";
    case "call":
      return callKinds.has(node.kind);
    case "lvalue":
      return isMutable(node);
    case "addressable":
      return isAddressable(node);
    case "alias":
    case "noalias":
    case "sideeffect":
    case "nosideeffect":
      return fail(at, callErrors.unsupportedShape(name));
    default:
      return node.symbol?.kind.toLowerCase() === name.toLowerCase();
  }
}

/** Whether an argument meets a parameter constraint such as `{lit|sym}`. */
export function hasShape(shape: Node, node: Node): boolean {
  if (shape.kind === "Par") return hasShape(child(shape, 0), node);
  if (shape.kind === "Prefix") return !hasShape(child(shape, 1), node);
  if (shape.kind !== "Infix") return hasNamedShape(nameOf(shape), node, shape);
  const results = shape.children.slice(1).map((each) => hasShape(each, node));
  return nameOf(child(shape, 0)) === "&" ? results.every(Boolean) : results.some(Boolean);
}
