import { typeOf } from "../../model/nodes.js";
import { objectBehind, sharedBase } from "../../model/objects.js";
import { sameType } from "../../model/type-identity.js";
import { hasEmpty, isNillable, isPointer, withoutRange } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";

function commonBase(a: Type, b: Type): Type {
  const shared = sharedBase(a, b);
  if (!shared || shared === objectBehind(a) || !isPointer(a)) return a;
  return shared.reference ?? { kind: a.kind, base: shared };
}

function join(a: Type, b: Type): Type {
  if (a.kind === "empty" || (a.kind === "nil" && isNillable(b))) return b;
  if (a.kind !== b.kind || sameType(a, b)) return a;
  if (a.kind === "range") return withoutRange(a);
  if (a.kind === "tuple" && b.kind === "tuple" && hasEmpty(a)) {
    return {
      kind: "tuple",
      names: a.names,
      elements: a.elements.map((each, index) => join(each, b.elements[index] ?? each)),
    };
  }
  if ("element" in a && "element" in b && hasEmpty(a))
    return { ...a, element: join(a.element, b.element), key: undefined };
  if (a.kind === "proc" && b.kind === "proc" && a.convention !== b.convention)
    return b.convention === "closure" ? b : a;
  return commonBase(a, b);
}

/** The type of a list or of branches: that of the first value, widened only as far as the others demand. */
export const commonType = (values: readonly Node[]): Type => values.map(typeOf).reduce(join, { kind: "empty" });
