import { indexError } from "./checks.js";
import { IndexDefect, OutOfMemDefect } from "./exceptions.js";
import type { Ref } from "./references.js";
import { checkSpan, withByte } from "./strings.js";

/** V8 keeps a longer `new Array(length)` as a hash table. */
const longestFilled = 2 ** 25;

/** V8 ends the whole process, and slowly, where an array outgrows this. */
function requireRoom(length: number): void {
  if (length >= 2 ** 27) throw new OutOfMemDefect(`out of memory: an array cannot have ${length} elements`);
}

/**
 * Makes arrays by copying from a pattern, and so of the pattern's kind. Engines read those faster than what
 * `new Array(length)` gives, which may have holes, and keep integers and floats in them unboxed.
 */
function copiesOf<T>(start: T[]): (length: number) => T[] {
  const longest = 4096;
  let pattern = start;
  return (length) => {
    while (pattern.length < length && pattern.length < longest) pattern = pattern.concat(pattern);
    if (length <= pattern.length) return pattern.slice(0, length);
    requireRoom(length);
    return pattern.slice(0, length % longest).concat(...new Array<T[]>(Math.floor(length / longest)).fill(pattern));
  };
}

export const zeros = /* @__PURE__ */ copiesOf([0]);
export const floatZeros = /* @__PURE__ */ copiesOf(/* @__PURE__ */ [0.5].fill(0));
export const signedWords = (words: readonly number[]): number[] => words.map((word) => word | 0);
export const allFalse = /* @__PURE__ */ copiesOf([false]);

export function filled(length: number, value: number): number[];
export function filled(length: number, value: bigint): bigint[];
export function filled(length: number, value: string): string[];
export function filled<T>(length: number, value: T): T[];
export function filled<T>(length: number, value: T): T[] {
  return length > longestFilled ? copiesOf([value])(length) : new Array<T>(length).fill(value);
}

export function generated<T>(length: number, make: () => T): T[] {
  const items: T[] = [];
  setLength(items, length, make);
  return items;
}

export function setLength<T>(items: T[], length: number, make: () => T): void {
  if (length < items.length) items.length = length;
  requireRoom(length);
  while (items.length < length) items.push(make());
}

export function takeLast<T>(items: T[]): T {
  return items.length > 0 ? items.pop()! : indexError(items, -1);
}

export function itemSlice<T>(items: readonly T[], first: number, last: number): T[] {
  checkSpan(items.length, first, last);
  return items.slice(first, last + 1);
}

export function copyTuple<T extends unknown[]>(tuple: T): T {
  return tuple.slice() as T;
}

export function copyMap<K, V>(map: ReadonlyMap<K, V>, copy: (value: V) => V): Map<K, V> {
  return new Map(Array.from(map, ([key, value]) => [key, copy(value)]));
}

// Assignment through a `var` parameter or a pointer must keep the object that others hold.

export function overwriteItems<T>(target: T[], source: readonly NoInfer<T>[]): void {
  for (let index = 0; index < source.length; index++) target[index] = source[index]!;
  if (target.length > source.length) target.length = source.length;
}

export function overwriteMap<K, V>(target: Map<K, V>, source: ReadonlyMap<K, V>): void {
  if (target === source) return;
  target.clear();
  for (const [key, value] of source) target.set(key, value);
}

export function overwriteVariant(target: object, source: object): void {
  for (const key of Object.keys(target)) if (!(key in source)) Reflect.deleteProperty(target, key);
  Object.assign(target, source);
}

/** An array whose elements live elsewhere. */
function virtualArray<T>(length: number, get: (index: number) => T, set: (index: number, value: T) => void): T[] {
  const indexOf = (key: string | symbol): number =>
    typeof key === "string" && Number(key) >= 0 && Number(key) < length ? Number(key) : -1;
  return new Proxy<T[]>([], {
    get(array, key) {
      if (key === "length") return length;
      const index = indexOf(key);
      return index < 0 ? (Reflect.get(array, key) as unknown) : get(index);
    },
    has: (array, key) => indexOf(key) >= 0 || key in array,
    set: (_, key, value: T) => indexOf(key) >= 0 && (set(indexOf(key), value), true),
  });
}

/** Where each view starts in the array that really holds its elements, so that views of views stay one step deep. */
const origins = new WeakMap<readonly unknown[], { items: readonly unknown[]; start: number }>();

/** The length of the view `first .. last`, which must be empty or lie inside the list. */
export function viewLength(length: number, first: number, last: number): number {
  if (last === first - 1 || (first >= 0 && first <= last && last < length)) return last - first + 1;
  throw new IndexDefect(`index out of bounds: ${first}..${last} notin 0..${length - 1}`);
}

/** `toOpenArray`: writes reach `items`. */
export function view<T>(items: readonly T[], first: number, last: number): T[] {
  if (viewLength(items.length, first, last) === items.length) return items as T[];
  const origin = origins.get(items) ?? { items, start: 0 };
  const [whole, start] = [origin.items as T[], origin.start + first];
  const result = virtualArray(
    last - first + 1,
    (index) => whole[start + index]!,
    (index, value) => (whole[start + index] = value),
  );
  origins.set(result, { items: whole, start });
  return result;
}

/** A string as a `var openArray[char]`. */
export function bytesOf(text: Ref<string>): number[] {
  return virtualArray(
    text.value.length,
    (index) => text.value.charCodeAt(index),
    (index, byte) => (text.value = withByte(text.value, index, byte)),
  );
}
