import { fromUtf8, utf8 } from "../../../runtime/utf8.js";
import type { ExpressionOf } from "../../ir/tree.js";
import { underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { type Generator, isBig, runtime } from "../context.js";
import { enumMember } from "../declarations/enums.js";
import { atom, nil, quoted } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";

export const isAscii = (bytes: string): boolean => !/[\x80-\xff]/.test(bytes);

/** A Nim string. Text beyond ASCII is written as it reads, and encoded when the program runs. */
export function textLiteral(g: Generator, bytes: string): Expression {
  if (isAscii(bytes)) return quoted(bytes);
  const text = fromUtf8(bytes);
  if (utf8(text) === bytes && !g.compileTime) return runtime(g, "utf8", quoted(text));
  return atom(JSON.stringify(bytes).replace(/[\x80-\xff]/g, (unit) => `\\x${unit.charCodeAt(0).toString(16)}`));
}

const radixPrefixes: Readonly<Record<number, string>> = { 2: "0b", 8: "0o", 16: "0x" };

export function numberLiteral(g: Generator, value: bigint | number, type: Type, radix?: number): Expression {
  const base = underlying(type);
  if (base.kind === "enum") return enumMember(g, base, BigInt(value));
  if (base.kind === "bool") return atom(String(Number(value) !== 0));
  if (base.kind === "float") return atom(Object.is(value, -0) ? "-0" : Number(value));
  const character = String.fromCharCode(Number(value));
  if (base.kind === "char" && /[ -~\n\t\r]/.test(character))
    return atom(`/* '${JSON.stringify(character).slice(1, -1).replace('\\"', '"')}' */ ${value}`);
  const digits = radix && value >= 0 ? `${radixPrefixes[radix]}${value.toString(radix)}` : String(value);
  return atom(isBig(g, base) ? `${digits}n` : digits);
}

export function generateLiteral(g: Generator, { value, type, radix }: ExpressionOf<"literal">): Expression {
  if (value === null) return nil;
  if (typeof value !== "string") return numberLiteral(g, value, type, radix);
  return underlying(type).kind === "cstring"
    ? quoted(fromUtf8(g.compileTime ? value.replace(/\0.*/s, "") : value))
    : textLiteral(g, value);
}
