import { checkAtLeast, checkIndex } from "./checks.js";

export function byteAt(text: string, index: number): number {
  return text.charCodeAt(checkIndex(index, text.length));
}

export function withByte(text: string, index: number, byte: number): string {
  checkIndex(index, text.length);
  return text.slice(0, index) + String.fromCharCode(byte) + text.slice(index + 1);
}

export function withLength(text: string, length: number): string {
  return length <= text.length ? text.slice(0, length) : text.padEnd(length, "\0");
}

/** Checks that `first .. last` lies inside a container, unless it is empty. */
export function checkSpan(length: number, first: number, last: number): void {
  if (checkAtLeast(last - first + 1, 0) === 0) return;
  checkIndex(first, length);
  checkIndex(Math.min(last, length), length);
}

export function textSlice(text: string, first: number, last: number): string {
  checkSpan(text.length, first, last);
  return text.slice(first, last + 1);
}

export function enumName(names: Readonly<Record<number, string>>, ordinal: number): string {
  return names[ordinal] ?? `${ordinal} (invalid data!)`;
}

const namedEscapes: Readonly<Record<number, string>> = {
  7: "a",
  8: "b",
  9: "t",
  10: "n",
  11: "v",
  12: "f",
  13: "r",
  27: "e",
  34: '"',
  39: "'",
  92: "\\",
};

/** A character as it would stand in a literal. */
export function escapedChar(code: number): string {
  const name = namedEscapes[code];
  if (name) return `\\${name}`;
  return code >= 32 && code < 127
    ? String.fromCharCode(code)
    : `\\x${code.toString(16).toUpperCase().padStart(2, "0")}`;
}

/** A string as `$` shows it inside a collection. */
export function inQuotes(text: string): string {
  return `"${text.replace(/["'\\]|[^ -~\x80-\xff]/g, (unit) => escapedChar(unit.charCodeAt(0)))}"`;
}
