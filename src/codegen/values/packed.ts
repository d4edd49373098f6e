import { holdsSignedWords, packedAs } from "../../ir/storage.js";
import { elementType, underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { type Generator, runtime } from "../context.js";
import { array, atom, binary, call, construct, method } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { modular } from "./conversions.js";

/** A typed array holds truth values as 0 and 1. */
function holdsFlags(g: Generator, list: Type): boolean {
  const element = packedAs(g.unit, list) && elementType(underlying(list));
  return !!element && underlying(element).kind === "bool";
}

/** The value of what was read from a list of type `list`. */
export function fromStored(g: Generator, list: Type, stored: Expression): Expression {
  if (holdsSignedWords(g.unit, list)) return binary(stored, ">>>", atom(0));
  return holdsFlags(g, list) ? binary(stored, "!==", atom(0)) : stored;
}

/** What a list of type `list` stores for `value`. */
export function toStored(g: Generator, list: Type, value: Expression): Expression {
  if (holdsSignedWords(g.unit, list)) return binary(modular(value), "|", atom(0));
  if (!holdsFlags(g, list)) return value;
  return value.kind === "atom" ? atom(Number(value.text === "true")) : call("Number", value);
}

/** A typed array of `length` zeros, if lists of `type` are packed. */
export function packedZeros(g: Generator, type: Type, length: Expression): Expression | undefined {
  const typedArray = packedAs(g.unit, type);
  return typedArray === undefined ? undefined : construct(atom(typedArray), length);
}

/** A list of `type` that holds `items`. */
export function listOf(g: Generator, type: Type, items: readonly Expression[]): Expression {
  const typedArray = packedAs(g.unit, type);
  if (typedArray) return method(atom(typedArray), "from", array(items), atom("Number"));
  const isTable = holdsSignedWords(g.unit, type) && items.every(({ kind }) => kind === "atom");
  return isTable ? runtime(g, "signedWords", array(items)) : array(items.map((item) => toStored(g, type, item)));
}
