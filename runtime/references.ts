import { lengthOfText, readByte, writeByte } from "./buffers.js";
import { checkIndex, UndefinedBehaviour } from "./checks.js";

/** A place that holds one value: what a `var` parameter, a `ptr` or a `ref` to anything but an object is. */
export interface Ref<T> {
  value: T;
}

class Slot<Holder, Key extends keyof Holder> {
  declare readonly holder: Holder;
  declare readonly key: Key;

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

/** An element's address, which also reaches the elements after it. */
export class ElementSlot<T> implements Ref<T> {
  declare readonly holder: T[];
  declare readonly key: number;

  constructor(items: T[], index: number) {
    this.holder = items;
    this.key = index;
  }

  // These are not inherited, since an engine is slow where one access sees both fields and elements.
  get value(): T {
    return this.holder[this.key]!;
  }

  set value(item: T) {
    this.holder[this.key] = item;
  }
}

class Accessor<T> implements Ref<T> {
  declare readonly read: () => T;
  declare readonly write: (value: T) => unknown;

  constructor(read: () => T, write: (value: T) => unknown) {
    this.read = read;
    this.write = write;
  }

  get value(): T {
    return this.read();
  }

  set value(value: T) {
    this.write(value);
  }
}

/** The address of a byte in a string. */
export class ByteSlot {
  readonly text: Ref<string>;
  readonly index: number;

  constructor(text: Ref<string>, index: number) {
    this.text = text;
    this.index = index;
  }

  get value(): number {
    return readByte(this.text, this.index);
  }

  set value(byte: number) {
    writeByte(this.text, this.index, byte);
  }
}

/** The cell of a `uint32` variable. An engine would keep half of the values as floats, and convert them at each use. */
export class WordCell implements Ref<number> {
  #bits = 0;

  constructor(value: number) {
    this.#bits = value | 0;
  }

  get value(): number {
    return this.#bits >>> 0;
  }

  set value(value: number) {
    this.#bits = value | 0;
  }
}

export function fieldRef<Holder, Key extends keyof Holder>(holder: Holder, key: Key): Ref<Holder[Key]> {
  return new Slot(holder, key);
}

export function elementRef<T>(items: readonly T[], index: number): Ref<T> {
  return new ElementSlot(items as T[], index);
}

export function accessorRef<T>(get: () => T, set: (value: T) => unknown): Ref<T> {
  return new Accessor(get, set);
}

export function byteRef(text: Ref<string>, index: number): Ref<number> {
  return new ByteSlot(text, checkIndex(index, lengthOfText(text)));
}

/** Where the scalars of a value lie in a native build. An `int` is a number, and an `int64` a bigint. */
export type Layout =
  | `${"int" | "uint"}${8 | 16 | 32 | 64}`
  | `float${32 | 64}`
  | "int"
  | "char"
  | "bool"
  | { readonly size: number; readonly element: Layout }
  | {
      readonly size: number;
      readonly fields: readonly (readonly [key: string | number, offset: number, layout: Layout])[];
    };

/** Nim's `pointer`. It remembers the type behind it, since there are no bytes to read as another. */
export interface Pointer {
  readonly target: unknown;
  readonly type: string;
  /** Left out where `type` names it, or where the value is no plain data. */
  readonly layout?: Layout | undefined;
  /** The place of a target that is an object in an array. */
  readonly element?: Ref<unknown>;
}

export function toPointer(target: unknown, type: string, layout?: Layout): Pointer {
  return target === null ? null! : { target, type, layout };
}

export function elementPointer(items: readonly unknown[], index: number, type: string, layout?: Layout): Pointer {
  return { target: items[index], type, layout, element: elementRef(items, index) };
}

export function fromPointer(pointer: Pointer, type: string): unknown {
  if (pointer !== null && pointer.type !== type) {
    throw new UndefinedBehaviour(
      `a pointer to ${pointer.type} cannot be read as one to ${type}: JavaScript has no raw memory`,
    );
  }
  return pointer?.target ?? null;
}

const isKeyed = (address: object): address is { holder: unknown; key: unknown } =>
  address instanceof Slot || address instanceof ElementSlot;

export function sameAddress(a: object, b: object): boolean {
  if (isKeyed(a) && isKeyed(b)) return a.holder === b.holder && a.key === b.key;
  if (a instanceof ByteSlot && b instanceof ByteSlot) return a.index === b.index && sameAddress(a.text, b.text);
  if (a === b || a === null || b === null) return a === b;
  return "target" in a && "target" in b && sameAddress(a.target as object, b.target as object);
}
