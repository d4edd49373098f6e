import type { Located } from "../diagnostics/diagnostic.js";
import type { NodeKind } from "../syntax/kinds.js";
import { child, type Node, numberNode, textNode } from "../syntax/tree.js";
import { typedNode, withType } from "./nodes.js";
import { underlying } from "./type-queries.js";
import { boolType, type FloatType, type Interval, intType, stringType, type Type } from "./types.js";

// A constant is a checked tree of literals and constructors, as it is in Nim's macros.

function literalKind(type: Type): NodeKind {
  if (type.kind === "float") return type.bits === 32 ? "Float32Lit" : "FloatLit";
  if (type.kind === "char") return "CharLit";
  return type.kind === "int" ? `${type.signed ? "Int" : "UInt"}${type.native ? "" : type.bits}Lit` : "IntLit";
}

const roundedTo = ({ bits }: FloatType, value: number): number => (bits === 32 ? Math.fround(value) : value);

export function numberConstant(at: Located, value: bigint | number, type: Type = intType): Node {
  const base = underlying(type);
  const stored = base.kind === "float" ? roundedTo(base, Number(value)) : BigInt(value);
  return withType(numberNode(literalKind(base), at, stored), type);
}

export const boolConstant = (at: Located, value: boolean): Node => numberConstant(at, value ? 1n : 0n, boolType);
export const stringConstant = (at: Located, text: string, type: Type = stringType): Node =>
  withType(textNode("StrLit", at, text), type);

export const ordinalOf = (constant: Node): bigint => BigInt(constant.value ?? 0);

/** The values that a constant, or a `Range` of two, stands for in a set or a `case` branch. */
export function intervalOf(node: Node): Interval {
  if (node.kind === "Range") return { low: ordinalOf(child(node, 0)), high: ordinalOf(child(node, 1)) };
  return { low: ordinalOf(node), high: ordinalOf(node) };
}

/** The reverse of `intervalOf`. */
export function intervalConstant(at: Located, { low, high }: Interval, type: Type): Node {
  const first = numberConstant(at, low, type);
  return low === high ? first : typedNode("Range", at, type, [first, numberConstant(at, high, type)]);
}

/** The argument of a `static int` parameter. */
export const staticInteger = (at: Located, value: number): Type => ({
  kind: "static",
  base: intType,
  value: numberConstant(at, value),
});

/** Sorted, with neighbours joined. */
function mergeIntervals(intervals: readonly Interval[]): Interval[] {
  const merged: Interval[] = [];
  for (const next of intervals.filter(({ low, high }) => low <= high).sort((a, b) => Number(a.low - b.low))) {
    const last = merged.at(-1);
    if (!last || next.low > last.high + 1n) merged.push(next);
    else if (next.high > last.high) merged[merged.length - 1] = { low: last.low, high: next.high };
  }
  return merged;
}

export function subtractIntervals(whole: readonly Interval[], taken: readonly Interval[]): Interval[] {
  const gaps = mergeIntervals(taken);
  return mergeIntervals(whole).flatMap(({ low, high }) => {
    const left: Interval[] = [];
    let from = low;
    for (const gap of gaps) {
      if (gap.high < from || gap.low > high) continue;
      if (gap.low > from) left.push({ low: from, high: gap.low - 1n });
      from = gap.high + 1n;
    }
    return from <= high ? [...left, { low: from, high }] : left;
  });
}

export function setConstant(at: Located, intervals: readonly Interval[], type: Type): Node {
  const set = underlying(type);
  const element = set.kind === "set" ? set.element : intType;
  const members = mergeIntervals(intervals).map((each) => intervalConstant(at, each, element));
  return typedNode("Curly", at, type, members);
}

/** An expression of type `NimNode` whose value is a copy of `tree`. */
export function quotedConstant(at: Located, tree: Node, nodeType: Type): Node {
  const node = typedNode("NilLit", at, nodeType);
  node.quoted = tree;
  return node;
}
