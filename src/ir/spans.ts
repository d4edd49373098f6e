import { bounds, covers, holds, isOrdinal, underlying, usableBounds } from "../model/type-queries.js";
import type { Interval, Type } from "../model/types.js";
import { isBigInt } from "./storage.js";
import type { Expression } from "./tree.js";

const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const hull = (values: readonly bigint[]): Interval => ({ low: values.reduce(smaller), high: values.reduce(larger) });
const magnitude = ({ low, high }: Interval): bigint => larger(-low, high);

export const spanOfBoth = (a: Interval, b: Interval): Interval => ({
  low: smaller(a.low, b.low),
  high: larger(a.high, b.high),
});

/** No JavaScript array or string is longer. */
const lengths: Interval = { low: 0n, high: 1n << 32n };

/** A variable of a range type starts as zero, whether or not the range holds that. */
export function spanOfType(type: Type, wideInt: boolean): Interval {
  const span = isBigInt(type, wideInt) ? bounds(type) : usableBounds(type, wideInt);
  return holds(span, 0n) ? span : hull([span.low, span.high, 0n]);
}

const corners = (a: Interval, b: Interval, combine: (x: bigint, y: bigint) => bigint): Interval =>
  hull([combine(a.low, b.low), combine(a.low, b.high), combine(a.high, b.low), combine(a.high, b.high)]);

/** The values that an operation can give before it is brought into its type. */
export function exactSpan(name: string, operands: readonly Expression[], wideInt: boolean): Interval | undefined {
  if (name === "Length" || name === "Card") return lengths;
  const [first, second] = operands;
  if (!first || !operands.every(({ type }) => isOrdinal(type))) return undefined;
  const a = spanOf(first, wideInt);
  return spanOfOperation(name, a, second ? spanOf(second, wideInt) : a);
}

function spanOfOperation(name: string, a: Interval, b: Interval): Interval | undefined {
  switch (name) {
    case "Add":
    case "Successor":
      return { low: a.low + b.low, high: a.high + b.high };
    case "Subtract":
    case "Predecessor":
      return { low: a.low - b.high, high: a.high - b.low };
    case "Multiply":
      return corners(a, b, (x, y) => x * y);
    case "Div":
      return b.low > 0n
        ? corners(a, b, (x, y) => x / y)
        : hull([a.low >= 0n && b.low === 0n ? 0n : -magnitude(a), magnitude(a)]);
    case "Mod":
      return hull([a.low < 0n ? 1n - magnitude(b) : 0n, magnitude(b) - 1n]);
    case "Min":
      return corners(a, b, smaller);
    case "Max":
      return corners(a, b, larger);
    case "Abs":
      return hull([0n, magnitude(a)]);
    case "Negate":
      return hull([-a.low, -a.high]);
    case "BitAnd": {
      const masks = [a, b].filter(({ low }) => low >= 0n).map(({ high }) => high);
      return masks.length > 0 ? hull([0n, masks.reduce(smaller)]) : undefined;
    }
    case "BitOr":
    case "BitXor":
      return a.low >= 0n && b.low >= 0n
        ? hull([0n, (1n << BigInt(larger(a.high, b.high).toString(2).length)) - 1n])
        : undefined;
    case "ShiftLeft":
    case "ShiftRight":
      return b.low >= 0n && b.high < 32n
        ? corners(a, b, (x, y) => (name === "ShiftLeft" ? x << y : x >> y))
        : undefined;
    default:
      return undefined;
  }
}

function narrowerSpan(value: Expression, wideInt: boolean): Interval | undefined {
  switch (value.kind) {
    case "literal":
      return typeof value.value === "bigint" ? { low: value.value, high: value.value } : undefined;
    case "variable":
      return value.variable.span;
    case "initial":
      return underlying(value.type).kind === "int" && !value.defaults ? { low: 0n, high: 0n } : undefined;
    case "intrinsic":
      return exactSpan(value.name, value.operands, wideInt);
    case "convert":
      return isOrdinal(value.operands[0].type) ? spanOf(value.operands[0], wideInt) : undefined;
    case "choice":
      return spanOfBoth(spanOf(value.operands[1], wideInt), spanOf(value.operands[2], wideInt));
    default:
      return undefined;
  }
}

/** Bounds on the value of an ordinal expression. */
export function spanOf(value: Expression, wideInt: boolean): Interval {
  const whole = spanOfType(value.type, wideInt);
  const span = narrowerSpan(value, wideInt);
  if (!span || covers(whole, span)) return span ?? whole;
  // What a check lets through lies in both.
  const stops = "checked" in value && value.checked && whole.low < 0n;
  return stops ? { low: larger(whole.low, span.low), high: smaller(whole.high, span.high) } : whole;
}
