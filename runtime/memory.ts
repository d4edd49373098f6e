// The bytes that a little-endian machine would have behind a pointer, worked out from the values that are there.

import { ByteBuffer, lengthOfText } from "./buffers.js";
import { UndefinedBehaviour } from "./checks.js";
import { exactInt } from "./integers.js";
import { ByteSlot, ElementSlot, type Layout, type Pointer, type Ref } from "./references.js";
import { fromBytes } from "./utf8.js";

interface Scalar {
  readonly size: number;
  get(view: DataView, at: number): unknown;
  set(view: DataView, at: number, value: never): void;
}

function scalar<T>(
  size: number,
  get: (view: DataView, at: number) => T,
  set: (...args: [DataView, number, T]) => void,
): Scalar {
  return { size, get, set };
}

const narrow = (
  size: number,
  name: "Int8" | "Uint8" | "Int16" | "Uint16" | "Int32" | "Uint32" | `Float${32 | 64}`,
): Scalar =>
  scalar(
    size,
    (view, at) => view[`get${name}`](at, true),
    (view, at, value) => view[`set${name}`](at, value, true),
  );

const wide = (name: "BigInt64" | "BigUint64"): Scalar =>
  scalar(
    8,
    (view, at) => view[`get${name}`](at, true),
    (view, at, value) => view[`set${name}`](at, value, true),
  );

const scalars: Readonly<Record<Layout & string, Scalar>> = {
  char: narrow(1, "Uint8"),
  int8: narrow(1, "Int8"),
  uint8: narrow(1, "Uint8"),
  int16: narrow(2, "Int16"),
  uint16: narrow(2, "Uint16"),
  int32: narrow(4, "Int32"),
  uint32: narrow(4, "Uint32"),
  float32: narrow(4, "Float32"),
  float64: narrow(8, "Float64"),
  int64: wide("BigInt64"),
  uint64: wide("BigUint64"),
  int: scalar(
    8,
    (view, at) => exactInt(view.getBigInt64(at, true)),
    (view, at, value) => view.setBigInt64(at, BigInt(value), true),
  ),
  bool: scalar(
    1,
    (view, at) => view.getUint8(at) !== 0,
    (view, at, value) => view.setUint8(at, Number(value)),
  ),
};

type Holder = Record<string | number, unknown>;
type Visit = (holder: Holder, key: string | number, kind: Scalar, offset: number) => void;

const sizeOf = (layout: Layout): number => (typeof layout === "string" ? scalars[layout].size : layout.size);

function eachScalar(holder: Holder, key: string | number, layout: Layout, offset: number, visit: Visit): void {
  if (typeof layout === "string") return visit(holder, key, scalars[layout], offset);
  const inner = holder[key] as Holder;
  if ("fields" in layout) {
    for (const [field, start, part] of layout.fields) eachScalar(inner, field, part, offset + start, visit);
  } else {
    const step = sizeOf(layout.element);
    for (let index = 0; index * step < layout.size; index++)
      eachScalar(inner, index, layout.element, offset + index * step, visit);
  }
}

function checkRoom(size: number, room: number): void {
  if (size > room)
    throw new UndefinedBehaviour(`${size} bytes reach past the value behind a pointer, which has ${room}`);
}

/** The whole values that `size` bytes touch: how many bytes they have, and a way through their scalars. */
function regionOf(pointer: Pointer, size: number): { length: number; walk: (visit: Visit) => void } {
  const { target, type, element = target } = pointer;
  const layout = pointer.layout ?? (type in scalars ? (type as Layout) : undefined);
  if (!layout) throw new UndefinedBehaviour(`the bytes of ${type} are not known: JavaScript has no raw memory`);
  const step = sizeOf(layout);
  if (!(element instanceof ElementSlot)) {
    checkRoom(size, step);
    const holder = typeof layout === "string" ? (target as Holder) : { value: target };
    return { length: step, walk: (visit) => eachScalar(holder, "value", layout, 0, visit) };
  }
  const { holder, key } = element as ElementSlot<unknown>;
  checkRoom(size, (holder.length - key) * step);
  const count = Math.ceil(size / step);
  const walk = (visit: Visit): void => {
    for (let index = 0; index < count; index++)
      eachScalar(holder as unknown as Holder, key + index, layout, index * step, visit);
  };
  return { length: count * step, walk };
}

function encoded({ length, walk }: ReturnType<typeof regionOf>): Uint8Array {
  const view = new DataView(new ArrayBuffer(length));
  walk((holder, key, kind, offset) => kind.set(view, offset, holder[key] as never));
  return new Uint8Array(view.buffer);
}

const contentOf = (text: Ref<string>): string | ByteBuffer => (text instanceof ByteBuffer ? text : text.value);

/** `size` bytes, as a Nim string. */
export function readMemory(pointer: Pointer, size: number): string {
  if (size <= 0) return "";
  const { target } = pointer;
  if (typeof target !== "string" && !(target instanceof ByteSlot))
    return fromBytes(encoded(regionOf(pointer, size)).subarray(0, size));
  const [text, start] = typeof target === "string" ? [target, 0] : [contentOf(target.text), target.index];
  // A zero ends each string.
  checkRoom(size, text.length - start + 1);
  return text.slice(start, start + size).padEnd(size, "\0");
}

export function writeMemory(pointer: Pointer, bytes: string): void {
  if (bytes === "") return;
  const { target, type } = pointer;
  if (target instanceof ByteSlot) {
    const { text, index } = target;
    checkRoom(bytes.length, lengthOfText(text) - index);
    if (text instanceof ByteBuffer) text.overwrite(index, bytes);
    else text.value = text.value.slice(0, index) + bytes + text.value.slice(index + bytes.length);
  } else if (bytes.length === 1 && (type === "char" || type === "uint8")) {
    (target as Ref<number>).value = bytes.charCodeAt(0);
  } else {
    const region = regionOf(pointer, bytes.length);
    const data = encoded(region);
    for (let index = 0; index < bytes.length; index++) data[index] = bytes.charCodeAt(index);
    const view = new DataView(data.buffer);
    region.walk((holder, key, kind, offset) => (holder[key] = kind.get(view, offset)));
  }
}

/** Copies between arrays of one scalar type, which needs no bytes. Says whether that is the case. */
function copyElements(dest: Pointer, source: Pointer, size: number): boolean {
  const [to, from] = [dest.target, source.target];
  if (!(to instanceof ElementSlot && from instanceof ElementSlot)) return false;
  if (dest.type !== source.type || !(dest.type in scalars)) return false;
  const count = size / sizeOf(dest.type as Layout);
  if (!Number.isInteger(count) || to.key + count > to.holder.length || from.key + count > from.holder.length)
    return false;
  const values = from.holder.slice(from.key, from.key + count);
  for (let index = 0; index < count; index++) to.holder[to.key + index] = values[index];
  return true;
}

export function copyMem(dest: Pointer, source: Pointer, size: number): void {
  if (size > 0 && !copyElements(dest, source, size)) writeMemory(dest, readMemory(source, size));
}

export function zeroMem(pointer: Pointer, size: number): void {
  writeMemory(pointer, "\0".repeat(size));
}

export function cmpMem(a: Pointer, b: Pointer, size: number): number {
  const [left, right] = [readMemory(a, size), readMemory(b, size)];
  return left < right ? -1 : Number(left > right);
}

export function equalMem(a: Pointer, b: Pointer, size: number): boolean {
  return readMemory(a, size) === readMemory(b, size);
}

export function copyReversed(dest: Pointer, source: Pointer, size: number): void {
  writeMemory(dest, [...readMemory(source, size)].reverse().join(""));
}
