import { formatFloat, formatFloat32 } from "../../runtime/floats.js";
import type { Node } from "../syntax/tree.js";
import {
  boolConstant,
  intervalOf,
  numberConstant,
  setConstant,
  stringConstant,
  subtractIntervals,
} from "./constants.js";
import { typedNode, typeOf } from "./nodes.js";
import type { Settings } from "./program.js";
import { holds, underlying, usableBounds } from "./type-queries.js";
import type { IntType, Interval } from "./types.js";

export const wrapToWidth = (value: bigint, { signed, bits }: IntType): bigint =>
  signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);

type Operations<T, Result = T> = Readonly<Record<string, (a: T, b: T) => Result | undefined>>;

const comparisons: Operations<bigint | number | string, boolean> = {
  Equal: (a, b) => a === b,
  Less: (a, b) => a < b,
  LessOrEqual: (a, b) => a <= b,
};

const onIntegers: Operations<bigint> = {
  Add: (a, b) => a + b,
  Subtract: (a, b) => a - b,
  Successor: (a, b) => a + b,
  Predecessor: (a, b) => a - b,
  Multiply: (a, b) => a * b,
  Div: (a, b) => (b === 0n ? undefined : a / b),
  Mod: (a, b) => (b === 0n ? undefined : a % b),
  Negate: (a) => -a,
  Abs: (a) => (a < 0n ? -a : a),
  Min: (a, b) => (a < b ? a : b),
  Max: (a, b) => (a < b ? b : a),
  Ord: (a) => a,
  And: (a, b) => a & b,
  Or: (a, b) => a | b,
  Xor: (a, b) => a ^ b,
  Not: (a) => 1n - a,
};

/** These never overflow: they wrap at the type's width. */
const onBits: Operations<bigint> = {
  BitAnd: (a, b) => a & b,
  BitOr: (a, b) => a | b,
  BitXor: (a, b) => a ^ b,
  BitNot: (a) => ~a,
  ShiftLeft: (a, b) => a << (b & 63n),
  ShiftRight: (a, b) => a >> (b & 63n),
};

const onFloats: Operations<number> = {
  Add: (a, b) => a + b,
  Subtract: (a, b) => a - b,
  Multiply: (a, b) => a * b,
  Divide: (a, b) => a / b,
  Negate: (a) => -a,
  Abs: Math.abs,
};

const onSets: Operations<Interval[]> = {
  Add: (a, b) => [...a, ...b],
  Subtract: subtractIntervals,
  Multiply: (a, b) => subtractIntervals(a, subtractIntervals(a, b)),
};

function foldInteger(magic: string, a: bigint, b: bigint, call: Node, settings: Settings): Node | undefined {
  const type = typeOf(call);
  const base = underlying(type);
  const exact = (onIntegers[magic] ?? onBits[magic])?.(a, b);
  if (exact === undefined) return undefined;
  const value = base.kind === "int" && (magic in onBits || !base.signed) ? wrapToWidth(exact, base) : exact;
  return holds(usableBounds(type, settings.wideInt), value) ? numberConstant(call, value, type) : undefined;
}

function textOf(constant: Node): string | undefined {
  const type = underlying(typeOf(constant));
  const { value } = constant;
  if (value === undefined) return type.kind === "string" ? constant.text : undefined;
  if (typeof value === "number")
    return type.kind === "float" && type.bits === 32 ? formatFloat32(value) : formatFloat(value);
  if (type.kind === "char") return String.fromCharCode(Number(value));
  if (type.kind === "bool") return String(value !== 0n);
  return type.kind === "enum" ? type.members.find(({ ordinal }) => ordinal === value)?.text : String(value);
}

function foldSet(magic: string, set: Node, other: Node, call: Node): Node | undefined {
  const members = set.children.map(intervalOf);
  if (magic === "Contains")
    return boolConstant(
      call,
      members.some((each) => holds(each, intervalOf(other).low)),
    );
  if (magic === "Card")
    return numberConstant(
      call,
      members.reduce((sum, { low, high }) => sum + high - low + 1n, 0n),
    );
  const result = onSets[magic]?.(members, other.children.map(intervalOf));
  return result && setConstant(call, result, typeOf(call));
}

/** The result of an intrinsic on constants; undefined where it has none, or would raise. */
export function foldIntrinsic(magic: string, args: readonly Node[], call: Node, settings: Settings): Node | undefined {
  const [first, second = first] = args;
  if (!first || !second) return undefined;
  const { kind } = underlying(typeOf(first));
  if (magic === "ToString" || magic === "Concatenate") {
    const parts = args.map(textOf);
    return parts.includes(undefined) ? undefined : stringConstant(call, parts.join(""), typeOf(call));
  }
  if (magic === "Unchanged") return first;
  if (magic === "ToSeq" && first.kind === "Bracket") return typedNode("Bracket", call, typeOf(call), first.children);
  if (magic === "Length" && kind !== "cstring")
    return numberConstant(call, kind === "string" ? first.text.length : first.children.length);
  if (kind === "set") return foldSet(magic, first, second, call);
  const [a, b] = kind === "string" ? [first.text, second.text] : [first.value, second.value];
  if (a === undefined || b === undefined) return undefined;
  const verdict = comparisons[magic]?.(a, b);
  if (verdict !== undefined) return boolConstant(call, verdict);
  if (typeof a === "bigint" && typeof b === "bigint") return foldInteger(magic, a, b, call, settings);
  // A literal cannot say which sign a NaN has.
  if (magic === "Negate" && Number.isNaN(a)) return undefined;
  const value = typeof a === "number" && typeof b === "number" ? onFloats[magic]?.(a, b) : undefined;
  return value === undefined ? undefined : numberConstant(call, value, typeOf(call));
}
