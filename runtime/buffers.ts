import { checkIndex, indexError } from "./checks.js";
import type { Ref } from "./references.js";
import { byteAt, withByte, withLength } from "./strings.js";
import { fromBytes } from "./utf8.js";

/** Making a view of the bytes costs more than joining this many. */
const longestCopiedByByte = 24;

/** A string whose bytes can be changed, and read between appends, in constant time. */
export class ByteBuffer implements Ref<string> {
  length = 0;
  #bytes = new Uint8Array(16);
  /** The same as a string, but for the stale stretch, which holds all bytes that have changed since. */
  #text = "";
  #staleFrom = 0;
  #staleTo = 0;

  constructor(text = "") {
    this.value = text;
  }

  get value(): string {
    if (this.#staleTo === 0 && this.#text.length === this.length) return this.#text;
    const to = Math.min(this.#staleTo, this.length);
    const from = Math.min(this.#staleFrom, to);
    this.#text = this.#text.slice(0, from) + this.slice(from, to) + this.#text.slice(to, this.length);
    this.#staleTo = 0;
    return this.#text;
  }

  set value(text: string) {
    this.length = 0;
    this.append(text);
    this.#text = text;
    this.#staleTo = 0;
  }

  at(index: number): number {
    return index >= 0 && index < this.length ? this.#bytes[index]! : indexError(this, index);
  }

  set(index: number, byte: number): void {
    this.#bytes[checkIndex(index, this.length)] = byte;
    this.#changed(index, index + 1);
  }

  slice(start: number, end: number): string {
    const stop = Math.min(end, this.length);
    if (stop - start > longestCopiedByByte) return fromBytes(this.#bytes.subarray(start, stop));
    let text = "";
    for (let index = start; index < stop; index++) text += String.fromCharCode(this.#bytes[index]!);
    return text;
  }

  /** Puts `text` in the place of as many bytes, which must be there. */
  overwrite(start: number, text: string): void {
    for (let index = 0; index < text.length; index++) this.#bytes[start + index] = text.charCodeAt(index);
    this.#changed(start, start + text.length);
  }

  append(text: string): void {
    this.overwrite(this.#grow(this.length + text.length), text);
  }

  resize(length: number): void {
    const start = this.#grow(length);
    if (length > start) this.#bytes.fill(0, start, length);
  }

  #changed(from: number, to: number): void {
    if (from < this.#staleFrom || this.#staleTo === 0) this.#staleFrom = from;
    if (to > this.#staleTo) this.#staleTo = to;
  }

  /** Makes room for `length` bytes, and gives the length before. */
  #grow(length: number): number {
    const before = this.length;
    if (length > this.#bytes.length) {
      const larger = new Uint8Array(Math.max(length, 2 * this.#bytes.length));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.length = length;
    if (length > before) this.#changed(before, length);
    return before;
  }
}

// A `var string` parameter may be handed a buffer or a plain cell.

export function lengthOfText(text: Ref<string>): number {
  return text instanceof ByteBuffer ? text.length : text.value.length;
}

export function readByte(text: Ref<string>, index: number): number {
  return text instanceof ByteBuffer ? text.at(index) : byteAt(text.value, index);
}

export function writeByte(text: Ref<string>, index: number, byte: number): void {
  if (text instanceof ByteBuffer) text.set(index, byte);
  else text.value = withByte(text.value, index, byte);
}

export function appendText(text: Ref<string>, tail: string): void {
  if (text instanceof ByteBuffer) text.append(tail);
  else text.value += tail;
}

export function resizeText(text: Ref<string>, length: number): void {
  if (text instanceof ByteBuffer) text.resize(length);
  else text.value = withLength(text.value, length);
}
