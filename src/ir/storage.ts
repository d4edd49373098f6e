import { isForeign } from "../model/symbols.js";
import { isOpenArray, lengthOf, underlying } from "../model/type-queries.js";
import type { Type } from "../model/types.js";

/** A set of up to this many members is one number. */
export const wordBits = 32;

export function isWideSet(type: Type): boolean {
  const set = underlying(type);
  return set.kind === "set" && lengthOf(set.element) > wordBits;
}

/** `string`, and `openArray[char]`, which is one too. */
export function isText(type: Type): boolean {
  const base = underlying(type);
  return base.kind === "string" || (isOpenArray(base) && "element" in base && base.element.kind === "char");
}

export { mapTypes } from "../model/maps.js";

/** Stored as a JavaScript object that can change: such a value is its own address, and assignment must copy it. */
export function isAggregate(type: Type): boolean {
  const base = underlying(type);
  if (base.kind === "object") return !isForeign(base.symbol);
  return base.kind === "tuple" || (base.kind === "set" ? isWideSet(base) : "element" in base && !isText(base));
}

export function isBigInt(type: Type, wideInt: boolean): boolean {
  const base = underlying(type);
  return base.kind === "int" && base.bits === 64 && (wideInt || !base.native || !base.signed);
}

/** Parameters of these types exist only while transpiling. */
export const isErased = ({ kind }: Type): boolean => kind === "typedesc" || kind === "static" || kind === "void";

/** The type of what a parameter or result passes. A `var openArray[char]` must be writable, and so is no string. */
export function passedType(type: Type): Type {
  if (type.kind === "sink" || type.kind === "lent") return type.base;
  const writableText = type.kind === "var" && isOpenArray(type.base) && isText(type.base);
  return writableText ? { kind: "var", base: { kind: "seq", element: { kind: "char" } } } : type;
}
