// Conversions between the shapes that Nim code uses and those that its TypeScript callers see.

import { bitSet, setHas, setInclude } from "./bitsets.js";
import { checkRange } from "./checks.js";
import { overwriteItems, overwriteMap, overwriteVariant } from "./collections.js";
import { overwriteSet } from "./maps.js";
import { accessorRef, type Ref } from "./references.js";

/** The members of a bit set whose first bit stands for `low`. */
export function membersOf(set: number | Uint32Array, low: number): number[] {
  const words = typeof set === "number" ? Uint32Array.of(set) : set;
  const members: number[] = [];
  for (let bit = 0; bit < words.length * 32; bit++) if (setHas(words, bit)) members.push(low + bit);
  return members;
}

/** The bit set of `members`, which may range from `low` to `high`. */
export function bitsOf(members: Iterable<number | boolean | bigint>, low: number, high: number): Uint32Array {
  const set = bitSet(high - low + 1);
  for (const member of members) setInclude(set, checkRange(Number(member), low, high) - low);
  return set;
}

/** `place` as seen through a conversion. */
export function convertedRef<A, B>(place: Ref<A>, read: (value: A) => B, write: (value: B) => A): Ref<B> {
  return accessorRef(
    () => read(place.value),
    (value) => (place.value = write(value)),
  );
}

/** Makes the container `target` hold what `source` holds. */
export function writeBack<T extends object>(target: T, source: NoInfer<T>): void {
  if (Array.isArray(target) && Array.isArray(source)) overwriteItems(target, source);
  else if (target instanceof Map && source instanceof Map) overwriteMap(target, source);
  else if (target instanceof Set && source instanceof Set) overwriteSet(target, source);
  else overwriteVariant(target, source);
}

/** Copies a value of a generic parameter's type as Nim would: instances of classes are refs, and stay shared. */
export function copyValue<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyValue) as T;
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [key, copyValue(item)])) as T;
  if (value instanceof Set) return new Set(value) as T;
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyValue(item)])) as T;
}

/** An object's fields as its accessors show them. The field behind the accessor `name` is `_name`. */
export function visibleFields(object: object): object {
  const keys = Object.keys(object).map((key) => (key.startsWith("_") && key.slice(1) in object ? key.slice(1) : key));
  return Object.fromEntries(keys.map((key) => [key, Reflect.get(object, key)]));
}

/** A function that passes its `this` on to `routine` as the first argument. */
export function withThis<This, Args extends unknown[], R>(
  routine: (self: This, ...args: Args) => R,
): (this: This, ...args: Args) => R {
  return function (...args) {
    return routine(this, ...args);
  };
}
