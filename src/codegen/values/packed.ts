import { packedAs } from "../../ir/storage.js";
import { elementType, underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import type { Generator } from "../context.js";
import { atom, binary, call, construct, method } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";

/** A typed array holds truth values as 0 and 1. */
function holdsFlags(g: Generator, list: Type): boolean {
  const element = packedAs(g.unit, list) && elementType(underlying(list));
  return !!element && underlying(element).kind === "bool";
}

/** The value of what was read from a list of type `list`. */
export const fromStored = (g: Generator, list: Type, stored: Expression): Expression =>
  holdsFlags(g, list) ? binary(stored, "!==", atom(0)) : stored;

/** What a list of type `list` stores for `value`. */
export function toStored(g: Generator, list: Type, value: Expression): Expression {
  if (!holdsFlags(g, list)) return value;
  return value.kind === "atom" ? atom(Number(value.text === "true")) : call("Number", value);
}

/** A typed array of `length` zeros, if lists of `type` are packed. */
export function packedZeros(g: Generator, type: Type, length: Expression): Expression | undefined {
  const typedArray = packedAs(g.unit, type);
  return typedArray === undefined ? undefined : construct(atom(typedArray), length);
}

/** The array `items` as a list of `type`. */
export function packedList(g: Generator, type: Type, items: Expression): Expression {
  const typedArray = packedAs(g.unit, type);
  return typedArray === undefined ? items : method(atom(typedArray), "from", items, atom("Number"));
}
