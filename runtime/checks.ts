import {
  FloatInvalidOpDefect,
  FloatOverflowDefect,
  FloatUnderflowDefect,
  AssertionDefect,
  FieldDefect,
  IndexDefect,
  ObjectConversionDefect,
  RangeDefect,
} from "./exceptions.js";
import { formatFloat } from "./floats.js";

function outside(index: number, length: number, low = 0): never {
  throw new IndexDefect(
    length === 0
      ? "index out of bounds, the container is empty"
      : `index ${index} not in ${low} .. ${low + length - 1}`,
  );
}

export function indexError(items: { readonly length: number }, index: number): never {
  return outside(index, items.length);
}

export function checkIndex(index: number, length: number): number {
  if (index >= 0 && index < length) return index;
  return outside(index, length);
}

/** The offset of `index` in an array whose first index is `low`. */
export function checkOffset(index: number, length: number, low: number): number {
  const offset = index - low;
  return offset >= 0 && offset < length ? offset : outside(index, length, low);
}

export function between(value: number, low: number, high: number): boolean {
  return value >= low && value <= high;
}

function outOfRange(value: number | bigint, low: number | bigint, high: number | bigint = 2n ** 63n - 1n): never {
  throw new RangeDefect(`value out of range: ${value} notin ${low} .. ${high}`);
}

/** For a range that is open at the top, such as `Natural`. */
export function checkAtLeast(value: number, low: number): number {
  return value >= low ? value : outOfRange(value, low);
}

export function checkRange(value: number, low: number, high: number): number;
export function checkRange(value: bigint, low: bigint, high: bigint): bigint;
export function checkRange(value: number | bigint, low: number | bigint, high: number | bigint): number | bigint {
  return value >= low && value <= high ? value : outOfRange(value, low, high);
}

export function checkFloatRange(value: number, low: number, high: number): number {
  if (value >= low && value <= high) return value;
  throw new RangeDefect(`value out of range: ${formatFloat(value)} notin ${formatFloat(low)} .. ${formatFloat(high)}`);
}

export function fieldError(field: string, type: string, tag: string, value: string): never {
  throw new FieldDefect(`field '${field}' is not accessible for type '${type}' using '${tag} = ${value}'`);
}

export function branchError(): never {
  throw new FieldDefect("assignment to discriminant changes object branch");
}

export function downcast<T>(value: unknown, type: abstract new () => T): T {
  if (value === null || value instanceof type) return value as T;
  throw new ObjectConversionDefect("invalid object conversion");
}

/** What the program has done depends on a native build's memory or registers. No Nim handler catches this. */
export class UndefinedBehaviour extends Error {
  override name = "UndefinedBehaviour";
}

export function assert(condition: boolean, message: string): void {
  if (!condition) throw new AssertionDefect(message);
}

export function unreachable(): never {
  throw new UndefinedBehaviour("a routine marked {.noreturn.} has returned");
}

/** For `{.nanChecks: on.}`. */
export function checkedNumber(value: number): number {
  if (Number.isNaN(value)) throw new FloatInvalidOpDefect("FPU operation caused a NaN result");
  return value;
}

/** For `{.infChecks: on.}`. As in Nim, NaN passes, and minus infinity counts as an underflow. */
export function checkedFinite(value: number): number {
  if (value === Infinity) throw new FloatOverflowDefect("FPU operation caused an overflow");
  if (value === -Infinity) throw new FloatUnderflowDefect("FPU operations caused an underflow");
  return value;
}
