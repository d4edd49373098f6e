import { fail, type Located } from "../diagnostics/diagnostic.js";
import { syntaxErrors } from "../diagnostics/syntax-messages.js";
import type { NodeKind } from "./kinds.js";
import { unicodeOperators } from "./operators.js";
import { identNode, newNode, type Node, numberNode, textNode } from "./tree.js";

/** A literal, and the offset just past it. */
export type Scanned = readonly [node: Node, end: number];

export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

const digits = (set: string): string => `[${set}](?:_?[${set}])*`;
const numberPattern = new RegExp(
  `(-?)(?:(0[xX]${digits("\\da-fA-F")}|0[ocC]${digits("0-7")}|0[bB]${digits("01")})` +
    `|(${digits("\\d")})((?:\\.${digits("\\d")})?(?:[eE][-+]?${digits("\\d")})?))` +
    `('[a-zA-Z\\x80-\\xff][\\w\\x80-\\xff]*|(?:\\w|(?!${unicodeOperators.join("|")})[\\x80-\\xff])*)`,
  "y",
);

const integerSuffixes = new Map<string, readonly [kind: NodeKind, bits: number]>([
  ["i8", ["Int8Lit", 8]],
  ["i16", ["Int16Lit", 16]],
  ["i32", ["Int32Lit", 32]],
  ["i64", ["Int64Lit", 64]],
  ["u", ["UIntLit", 64]],
  ["u8", ["UInt8Lit", 8]],
  ["u16", ["UInt16Lit", 16]],
  ["u32", ["UInt32Lit", 32]],
  ["u64", ["UInt64Lit", 64]],
]);

const floatSuffixes = new Map<string, NodeKind>([
  ["f", "Float32Lit"],
  ["f32", "Float32Lit"],
  ["d", "Float64Lit"],
  ["f64", "Float64Lit"],
  ["f128", "Float128Lit"],
]);

function floatFromBits(bits: bigint, kind: NodeKind): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, bits);
  return kind === "Float32Lit" ? view.getFloat32(4) : view.getFloat64(0);
}

function integerLiteral(at: Located, spelling: string, plain: string, suffix: string): Node {
  const [kind, bits] = integerSuffixes.get(suffix) ?? ["IntLit", 64];
  const radix = ({ x: 16, o: 8, b: 2 } as const)[plain.charAt(1)];
  const wrap = (value: bigint): bigint => (kind.startsWith("U") ? BigInt.asUintN : BigInt.asIntN)(bits, value);
  let value = BigInt(plain);
  // A literal in another base spells a bit pattern, so 0xFF'i8 is -1.
  if (radix && (bits === 64 || value === BigInt.asUintN(bits, value))) value = wrap(value);
  if (spelling.startsWith("-")) value = radix ? wrap(-value) : -value;
  if (value !== wrap(value)) fail(at, syntaxErrors.numberOutOfRange(spelling));
  const node = numberNode(kind === "IntLit" && value !== BigInt.asIntN(32, value) ? "Int64Lit" : kind, at, value);
  if (radix) node.radix = radix;
  return node;
}

export function scanNumber(text: string, start: number, at: Located): Scanned {
  const [spelling = "", sign = "", based, whole = "", fraction = "", tail = ""] =
    matchAt(numberPattern, text, start) ?? [];
  const end = start + spelling.length;
  const suffix = tail.replace("'", "").toLowerCase();
  const plain = (based ?? whole + fraction).replaceAll("_", "").toLowerCase().replace(/^0c/, "0o");
  const floatKind = floatSuffixes.get(suffix) ?? (fraction && !suffix ? "FloatLit" : undefined);
  if (floatKind) {
    const magnitude = based ? floatFromBits(BigInt(plain), floatKind) : Number(plain);
    return [numberNode(floatKind, at, sign ? -magnitude : magnitude), end];
  }
  if (!fraction && (!suffix || integerSuffixes.has(suffix))) return [integerLiteral(at, spelling, plain, suffix), end];
  if (!tail.startsWith("'") || integerSuffixes.has(suffix)) fail(at, syntaxErrors.badNumber(spelling));
  return [newNode("DotExpr", at, [textNode("RStrLit", at, spelling.slice(0, -tail.length)), identNode(at, tail)]), end];
}

// prettier-ignore
const namedEscapes: Readonly<Record<string, string>> = {
  n: "\n", l: "\n", p: "\n", r: "\r", c: "\r", f: "\f", e: "\x1b", a: "\x07", b: "\b", v: "\v", t: "\t",
  "'": "'", '"': '"', "\\": "\\",
};

function unescape(body: string, at: Located): string {
  if (!body.includes("\\")) return body;
  return body.replace(
    /\\(x[\da-f]{2}|u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]$|u[\da-f]{1,3}$|\d+|.)/gi,
    (_, spelled: string) => {
      const escape = spelled.toLowerCase();
      const hex = parseInt(escape.replace(/^[xu]\{?/, ""), 16);
      if (/^x./.test(escape)) return String.fromCharCode(hex);
      if (/^u./.test(escape) && hex <= 0x10ffff) return encodeCodePoint(hex);
      if (/^\d/.test(escape) && Number(escape) < 256) return String.fromCharCode(Number(escape));
      return namedEscapes[escape] ?? fail(at, syntaxErrors.badEscape());
    },
  );
}

function encodeCodePoint(point: number): string {
  // Nim encodes lone surrogates like any other code point; Buffer would replace them.
  if (point >> 11 === 0x1b) return String.fromCharCode(0xed, 0x80 | ((point >> 6) & 0x3f), 0x80 | (point & 0x3f));
  return Buffer.from(String.fromCodePoint(point)).toString("latin1");
}

const triplePattern = /"""(?:[ \t]*\n)?([^]*?)"""(?!")/y;
const rawPattern = /"((?:[^"\n]+(?![^"\n])|"")*)"/y;
const stringPattern = /"([^"\\\n]*(?:\\.[^"\\\n]*)*)"/y;
const characterPattern = /'([^'\\\n]|\\(?:\d+|[xX]..|[^pPuU\n]))'/y;

export function scanString(text: string, start: number, at: Located, raw: boolean): Scanned {
  const triple = text.startsWith('"""', start);
  const single = raw ? rawPattern : stringPattern;
  const [spelling, body = ""] =
    matchAt(triple ? triplePattern : single, text, start) ?? fail(at, syntaxErrors.unclosedString());
  const end = start + spelling.length;
  if (triple) return [textNode("TripleStrLit", at, body), end];
  return [raw ? textNode("RStrLit", at, body.replaceAll('""', '"')) : textNode("StrLit", at, unescape(body, at)), end];
}

export function scanCharacter(text: string, start: number, at: Located): Scanned {
  const [spelling, body = ""] = matchAt(characterPattern, text, start) ?? fail(at, syntaxErrors.badCharacterLiteral());
  return [numberNode("CharLit", at, BigInt(unescape(body, at).charCodeAt(0))), start + spelling.length];
}

/** A name in backticks, which may be put together from several words and operators. */
export function scanQuotedName(text: string, start: number, at: Located): Scanned {
  const [spelling, body = ""] = matchAt(/`([^`\n]+)`/y, text, start) ?? fail(at, syntaxErrors.unclosedBacktick());
  const pieces = body.match(/"[^"]*"|'\w+|[\w\x80-\xff]+|[^\w\s\x80-\xff"](?:\s*[^\w\s\x80-\xff"'])*/g) ?? [];
  const parts = pieces.flatMap((piece) => (/^'\w/.test(piece) ? ["'", piece.slice(1)] : [piece]));
  const names = parts.map((part) => identNode(at, part.startsWith('"') ? part.slice(1, -1) : part.replace(/\s/g, "")));
  return [newNode("AccQuoted", at, names), start + spelling.length];
}
