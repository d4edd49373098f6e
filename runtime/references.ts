import { checkIndex } from "./checks.js";
import { withByte } from "./strings.js";

/** A place that holds one value: what a `var` parameter, a `ptr` or a `ref` to anything but an object is. */
export interface Ref<T> {
  value: T;
}

class Slot<Holder, Key extends keyof Holder> {
  readonly holder: Holder;
  readonly key: Key;

  constructor(holder: Holder, key: Key) {
    this.holder = holder;
    this.key = key;
  }

  get value(): Holder[Key] {
    return this.holder[this.key];
  }

  set value(value: Holder[Key]) {
    this.holder[this.key] = value;
  }
}

export function fieldRef<Holder, Key extends keyof Holder>(holder: Holder, key: Key): Ref<Holder[Key]> {
  return new Slot(holder, key);
}

export function elementRef<T>(items: readonly T[], index: number): Ref<T> {
  return new Slot(items, index);
}

export function accessorRef<T>(get: () => T, set: (value: T) => unknown): Ref<T> {
  return {
    get value() {
      return get();
    },
    set value(value) {
      set(value);
    },
  };
}

export function byteRef(text: Ref<string>, index: number): Ref<number> {
  checkIndex(index, text.value.length);
  return accessorRef(
    () => text.value.charCodeAt(index),
    (byte) => (text.value = withByte(text.value, index, byte)),
  );
}

export function mapValue<K, V>(map: ReadonlyMap<K, V>, key: K): V {
  return map.get(key)!;
}

export function entryRef<K, V>(map: Map<K, V>, key: K): Ref<V> {
  return accessorRef(
    () => mapValue(map, key),
    (value) => map.set(key, value),
  );
}

/** Nim's `pointer`. It remembers the type behind it, since there are no bytes to read as another. */
export interface Pointer {
  readonly target: unknown;
  readonly type: string;
}

export function toPointer(target: unknown, type: string): Pointer {
  return target === null ? null! : { target, type };
}

export function fromPointer(pointer: Pointer, type: string): unknown {
  if (pointer !== null && pointer.type !== type) {
    throw new TypeError(`a pointer to ${pointer.type} cannot be read as one to ${type}: JavaScript has no raw memory`);
  }
  return pointer?.target ?? null;
}

export function sameAddress(a: object, b: object): boolean {
  if (a instanceof Slot && b instanceof Slot) return a.holder === b.holder && a.key === b.key;
  if (a === b || a === null || b === null) return a === b;
  return "target" in a && "target" in b && sameAddress(a.target as object, b.target as object);
}
