import type { Position } from "../diagnostics/diagnostic.js";
import type { Node } from "./tree.js";

/** How grammar.ohm spells each kind of token. Keywords are spelled out, followed by a space. */
export const Code = {
  name: "I",
  literal: "L",
  attachedString: "G",
  operator: "O",
  unaryOperator: "U",
  sigil: "@",
  unarySigil: "A",
  spacedParen: "P",
  spacedBracket: "B",
  spacedCurly: "C",
  openPragma: "<",
  closePragma: ">",
  bracketColon: "K",
  innerSemicolon: "!",
  doc: "#",
  newline: "\n",
  continuation: "~",
  indent: "+",
  dedent: "-",
} as const;

export interface Token {
  code: string;
  readonly text: string;
  readonly position: Position;
  /** The column of a token that starts its line, else -1. */
  readonly indent: number;
  /** The finished node of a literal or a quoted name. */
  readonly node: Node | undefined;
  readonly afterBlankLine: boolean;
  /** Inside a parenthesised statement list, where a one-line body is a single bare statement. */
  inStatementParens: boolean;
  commentsBefore: string[] | undefined;
  commentAfter: string | undefined;
  docAfter: string | undefined;
}

export function newToken(code: string, text: string, position: Position, indent = -1, node?: Node, gap = false): Token {
  return {
    code,
    text,
    position,
    indent,
    node,
    afterBlankLine: gap,
    inStatementParens: false,
    commentsBefore: undefined,
    commentAfter: undefined,
    docAfter: undefined,
  };
}

export const keywords: ReadonlySet<string> = new Set(
  `addr and as asm bind block break case cast concept const continue converter defer discard distinct div do elif else
   end enum except export finally for from func if import in include interface is isnot iterator let macro method mixin
   mod nil not notin object of or out proc ptr raise ref return shl shr static template try tuple type using var when
   while xor yield`.split(/\s+/),
);

/** The codes of the given keywords and punctuation marks. */
export const codesOf = (words: string): ReadonlySet<string> =>
  new Set(words.split(" ").map((word) => (keywords.has(word) ? `${word} ` : word)));

export const openers = codesOf("( P [ B { C < K");
export const closers = codesOf(") ] } >");
export const routineKeywords = codesOf("proc func method iterator template macro converter");
