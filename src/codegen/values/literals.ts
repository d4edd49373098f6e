import { formatFloat32 } from "../../../runtime/floats.js";
import { fromUtf8, utf8 } from "../../../runtime/utf8.js";
import type { ExpressionOf } from "../../ir/tree.js";
import { underlying } from "../../model/type-queries.js";
import { charType, type Type } from "../../model/types.js";
import { type Generator, isBig, runtime } from "../context.js";
import { enumMember } from "../declarations/enums.js";
import { atom, call, nil, quoted } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";

export const isAscii = (bytes: string): boolean => !/[\x80-\xff]/.test(bytes);

/** A string with each byte that does not print as an escape. */
export function bytesLiteral(bytes: string): Expression {
  const escape = (found: string, digits: string | undefined): string =>
    found.startsWith("\\") && !digits ? found : `\\x${digits ?? found.charCodeAt(0).toString(16)}`;
  return atom(JSON.stringify(bytes).replace(/\\u00(..)|\\.|[\x7f-\xff]/g, escape));
}

/** A Nim string. Text beyond ASCII is written as it reads, and encoded when the program runs. */
export function textLiteral(g: Generator, bytes: string): Expression {
  const text = isAscii(bytes) || g.compileTime ? undefined : fromUtf8(bytes);
  return text !== undefined && utf8(text) === bytes ? runtime(g, "utf8", quoted(text)) : bytesLiteral(bytes);
}

/** A `float32` is written as in the source and rounded, where its exact value has many more digits. */
function floatLiteral(value: number, bits: number): Expression {
  if (Object.is(value, -0)) return atom("-0");
  if (value === Math.PI) return atom("Math.PI");
  const short = bits === 32 && Number.isFinite(value) ? Number(formatFloat32(value)) : value;
  const isShorter = String(value).length > String(short).length + 6 && Math.fround(short) === value;
  return isShorter ? call("Math.fround", atom(short)) : atom(value);
}

const radixPrefixes: Readonly<Record<number, string>> = { 2: "0b", 8: "0o", 16: "0x" };

export function numberLiteral(g: Generator, value: bigint | number, type: Type, radix?: number): Expression {
  const base = underlying(type);
  if (base.kind === "enum") return enumMember(g, base, BigInt(value));
  if (base.kind === "bool") return atom(String(Number(value) !== 0));
  if (base.kind === "float") return floatLiteral(Number(value), base.bits);
  const character = String.fromCharCode(Number(value));
  if (base.kind === "char" && /[ -~\n\t\r]/.test(character))
    return atom(`/* '${JSON.stringify(character).slice(1, -1).replace('\\"', '"')}' */ ${value}`);
  const digits = radix && value >= 0 ? `${radixPrefixes[radix]}${value.toString(radix)}` : String(value);
  return atom(isBig(g, base) ? `${digits}n` : digits);
}

export function generateLiteral(g: Generator, { value, type, radix, character }: ExpressionOf<"literal">): Expression {
  if (value === null) return nil;
  if (character && typeof value === "bigint" && underlying(type).kind === "int" && !isBig(g, type))
    return numberLiteral(g, value, charType);
  if (typeof value !== "string") return numberLiteral(g, value, type, radix);
  return underlying(type).kind === "cstring"
    ? quoted(fromUtf8(g.compileTime ? value.replace(/\0.*/s, "") : value))
    : textLiteral(g, value);
}
