import { formatFloat32 } from "../../../runtime/floats.js";
import { quoteCharacter, quoteString, spellNumber } from "../spelling.js";
import type { Node } from "../tree.js";

/** `Int8Lit` gives `'i8`, and `UIntLit` gives `'u`. */
function suffixOf({ kind }: Node): string {
  const [, letter = "", bits = ""] = /^([UIF])[A-Za-z]*?(\d*)Lit$/.exec(kind) ?? [];
  return bits === "" && letter !== "U" ? "" : `'${letter.toLowerCase()}${bits}`;
}

const radixPrefixes = { 2: "0b", 8: "0o", 16: "0x" } as const;
const digitsInByte = { 2: 8, 8: 3, 16: 2 } as const;

function spellInteger(node: Node, value: bigint): string {
  const { radix, kind } = node;
  if (!radix) return String(value);
  const bits = Number(/\d+/.exec(kind)?.[0] ?? 32);
  const digits = BigInt.asUintN(bits, value).toString(radix).toUpperCase();
  return radixPrefixes[radix] + digits.padStart((digitsInByte[radix] * bits) / 8, "0");
}

export function spellLiteral(node: Node): string {
  const { kind, text, value = 0n } = node;
  if (kind === "StrLit") return quoteString(text);
  if (kind === "RStrLit") return `r"${text.replaceAll('"', '""')}"`;
  if (kind === "TripleStrLit") return `"""${text}"""`;
  if (kind === "NilLit") return "nil";
  if (kind === "CharLit") return quoteCharacter(Number(value));
  if (typeof value === "bigint") return spellInteger(node, value) + suffixOf(node);
  return (kind === "Float32Lit" ? formatFloat32(Math.fround(value)) : spellNumber(value)) + suffixOf(node);
}

export const isOperatorName = (name: string): boolean => /^[-+*/\\<>!?^.|=%&$@~:[{]/.test(name);
