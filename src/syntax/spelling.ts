import { formatFloat } from "../../runtime/floats.js";

// prettier-ignore
const escapes: Readonly<Record<string, string>> = {
  "\x07": "\\a", "\b": "\\b", "\t": "\\t", "\n": "\\n", "\v": "\\v", "\f": "\\f", "\r": "\\r", "\x1b": "\\e",
  "\\": "\\\\", "'": "\\'", '"': '\\"',
};

const escapeByte = (unit: string): string =>
  escapes[unit] ?? `\\x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

export const quoteString = (text: string): string => `"${text.replace(/[^ -~\x80-\xff]|["'\\]/g, escapeByte)}"`;
export const quoteCharacter = (code: number): string =>
  `'${String.fromCharCode(code).replace(/[^ -~]|["'\\]/, escapeByte)}'`;
export const spellNumber = (value: bigint | number): string =>
  typeof value === "bigint" ? String(value) : formatFloat(value);
