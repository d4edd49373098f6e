import { isForeign } from "../model/symbols.js";
import { isOpenArray, lengthOf, underlying } from "../model/type-queries.js";
import type { Type } from "../model/types.js";
import type { Expression, Unit } from "./tree.js";

/** A set of up to this many members is one number. */
const wordBits = 32;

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

const typedArrays: Readonly<Record<string, string>> = {
  bool: "Uint8Array",
  uint8: "Uint8Array",
  int8: "Int8Array",
  uint16: "Uint16Array",
  int16: "Int16Array",
  uint32: "Uint32Array",
  int32: "Int32Array",
  float32: "Float32Array",
};

/** A typed array is slow to allocate, which a shorter `array` would not make up for. */
const shortestPackedArray = 1024;

/** Stands for the element type of a `uint32` array that is too short to be a typed one. */
const signedWords = "signed word";

function scalarName(type: Type): string {
  if (type.kind === "int") return `${type.signed ? "int" : "uint"}${type.bits}`;
  return type.kind === "float" ? `float${type.bits}` : type.kind;
}

/** The name of the element type, if a list of this type has a faster form than an array of its values. */
export function packableElement(given: Type): string | undefined {
  const type = underlying(given);
  const fits = type.kind === "array" ? lengthOf(type) >= shortestPackedArray : type.kind === "seq" || isOpenArray(type);
  const name = "element" in type ? scalarName(underlying(type.element)) : "";
  if (!fits) return type.kind === "array" && name === "uint32" ? signedWords : undefined;
  return name in typedArrays ? name : undefined;
}

/** Lists of this type hold the bits of each `uint32` as a signed number, which an engine does not take for a float. */
export const holdsSignedWords = ({ packed }: Unit, type: Type): boolean =>
  packed.has(signedWords) && packableElement(type) === signedWords;

/** The class of the typed array that holds lists of this type, if one does. */
export function packedAs({ packed }: Unit, type: Type): string | undefined {
  const element = packed.size > 0 ? packableElement(type) : undefined;
  return element && packed.has(element) ? typedArrays[element] : undefined;
}

/** Someone may hold the address of the aggregate in this place, so an assignment must keep the object. */
export function isOverwritten({ pinnedFields }: Unit, place: Expression): boolean {
  if (!isAggregate(place.type) || place.type.kind === "var") return false;
  if (place.kind === "variable")
    return !!place.variable.pinned || (!!place.variable.addressed && !!place.variable.reassignedElsewhere);
  return place.kind === "dereference" || (place.kind === "field" && pinnedFields.has(place.field));
}

export function isWord(given: Type): boolean {
  return given.kind !== "var" && scalarName(underlying(given)) === "uint32";
}

/** Parameters of these types exist only while transpiling. */
export const isErased = ({ kind }: Type): boolean => kind === "typedesc" || kind === "static" || kind === "void";

/** The type of what a parameter or result passes. A `var openArray[char]` must be writable, and so is no string. */
export function passedType(type: Type): Type {
  if (type.kind === "sink" || type.kind === "lent") return type.base;
  const writableText = type.kind === "var" && isOpenArray(type.base) && isText(type.base);
  return writableText ? { kind: "var", base: { kind: "seq", element: { kind: "char" } } } : type;
}
