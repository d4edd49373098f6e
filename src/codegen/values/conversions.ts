import { literal } from "../../ir/build.js";
import { spanOf } from "../../ir/spans.js";
import { isText, isWideSet } from "../../ir/storage.js";
import type { ExpressionOf } from "../../ir/tree.js";
import { inheritanceDistance, objectBehind } from "../../model/objects.js";
import { isForeign } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import {
  bounds,
  covers,
  isOrdinal,
  lengthOf,
  underlying,
  usableBounds,
  withoutDistinct,
} from "../../model/type-queries.js";
import type { Interval, IntType, ObjectType, Type } from "../../model/types.js";
import { type Generator, isBig, runtime } from "../context.js";
import { isRoot, objectBinding } from "../declarations/objects.js";
import { comparable } from "../intrinsics/logic.js";
import { isKnownInstance } from "../narrowing.js";
import { typeText } from "../types.js";
import { atom, binary, call, cast, method, name, quoted } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { generate } from "./expressions.js";
import { foreignClass } from "./foreign.js";
import { generatePointer } from "./pointers.js";

const isComputed = (value: Expression): boolean =>
  value.kind === "prefix" ||
  (value.kind === "binary" && value.operator !== "??") ||
  (value.kind === "call" && value.callee.kind === "atom" && value.callee.text === "Math.imul");

/** The same low 32 bits, without the inner wrapping that only the final result needs. */
export function modular(value: Expression): Expression {
  if (value.kind !== "binary") return value;
  const { left, operator, right } = value;
  if (operator === ">>>" && right.kind === "atom" && right.text === "0")
    return isComputed(left) ? modular(left) : value;
  return ["+", "-", "&", "|", "^"].includes(operator)
    ? { ...value, left: modular(left), right: modular(right) }
    : value;
}

/** Cuts an integer down to the width of `type`, whose representation it already has. */
export function wrapped(g: Generator, value: Expression, type: IntType): Expression {
  const { bits, signed } = type;
  if (isBig(g, type)) return call(signed ? "BigInt.asIntN" : "BigInt.asUintN", atom(64), value);
  if (bits === 64) return value;
  if (bits === 32) return binary(modular(value), signed ? "|" : ">>>", atom(0));
  return signed
    ? binary(binary(value, "<<", atom(32 - bits)), ">>", atom(32 - bits))
    : binary(value, "&", atom(bits === 8 ? "0xff" : "0xffff"));
}

/** An ordinal of type `from` in the representation of `to`, which can hold it. */
export function represented(g: Generator, value: Expression, from: Type, to: Type): Expression {
  const target = underlying(to);
  if (target.kind === "bool") return underlying(from).kind === "bool" ? value : call("Boolean", value);
  const number =
    isBig(g, from) !== isBig(g, to) || underlying(from).kind === "bool"
      ? call(isBig(g, to) ? "BigInt" : "Number", value)
      : value;
  return target.kind === "enum" ? cast(number, typeText(g, target)) : number;
}

/** The low bits of an ordinal as an integer of type `to`. */
export function truncated(g: Generator, value: Expression, from: Type, to: IntType): Expression {
  const { wideInt } = g.program.settings;
  if (covers(usableBounds(to, wideInt), usableBounds(from, wideInt))) return represented(g, value, from, to);
  if (!isBig(g, from) || isBig(g, to)) return wrapped(g, represented(g, value, from, to), to);
  const low = call(to.signed ? "BigInt.asIntN" : "BigInt.asUintN", atom(to.bits), value);
  return to.bits === 64 ? runtime(g, "exactInt", low) : call("Number", low);
}

function fromFloat(g: Generator, value: Expression, to: Type, checked: boolean): Expression {
  const target = withoutDistinct(to);
  const big = isBig(g, target);
  // Nim checks no conversion to an unsigned type.
  if (target.kind === "int" && !target.signed)
    return wrapped(g, big ? runtime(g, "truncateBig", value) : call("Math.trunc", value), target);
  const whole: IntType = { kind: "int", signed: true, bits: 64, native: !big };
  const integer = runtime(g, isBig(g, whole) ? "truncateBig" : "truncate", value);
  return big && target.kind === "int" ? integer : toOrdinal(g, integer, whole, to, checked);
}

function toOrdinal(
  g: Generator,
  value: Expression,
  from: Type,
  to: Type,
  checked: boolean,
  span?: Interval,
): Expression {
  const [source, target] = [underlying(from), withoutDistinct(to)];
  const { wideInt } = g.program.settings;
  // `Boolean` would take NaN for false.
  if (target.kind === "bool" && source.kind === "float") return binary(value, "!==", atom(0));
  if (target.kind === "bool") return represented(g, value, source, target);
  if (source.kind === "float") return fromFloat(g, value, to, checked);
  const { low, high } = usableBounds(target, wideInt);
  if (covers({ low, high }, usableBounds(from, wideInt)) || (span && covers({ low, high }, span)))
    return sameType(source, underlying(to)) ? value : represented(g, value, from, to);
  if (target.kind === "int" && (!target.signed || !checked)) return truncated(g, value, from, target);
  if (target.kind === "int" && target.native && !wideInt) return runtime(g, "exactInt", value);
  if (!checked) return represented(g, value, from, to);
  const limit = (end: bigint): Expression => atom(isBig(g, from) ? `${end}n` : String(end));
  const open =
    high === usableBounds({ kind: "int", signed: true, bits: 64, native: true }, wideInt).high && !isBig(g, from);
  const number = source.kind === "bool" ? call("Number", value) : value;
  const inRange = open
    ? runtime(g, "checkAtLeast", number, limit(low))
    : runtime(g, "checkRange", number, limit(low), limit(high));
  return represented(g, inRange, source.kind === "bool" ? { kind: "char" } : from, to);
}

function toFloat(g: Generator, value: Expression, from: Type, to: Type, checked: boolean): Expression {
  const [source, target, range] = [underlying(from), underlying(to), withoutDistinct(to)];
  const number = isBig(g, source) || source.kind === "bool" ? call("Number", value) : value;
  const exact =
    (source.kind === "float" && source.bits === 32) || (source.kind !== "float" && lengthOf(source) <= 1 << 24);
  const rounded = target.kind === "float" && target.bits === 32 && !exact ? call("Math.fround", number) : number;
  return range.kind === "range" && checked
    ? runtime(g, "checkFloatRange", rounded, atom(Number(range.low)), atom(Number(range.high)))
    : rounded;
}

export function classOf(g: Generator, type: ObjectType): Expression {
  if (isForeign(type.symbol)) return foreignClass(g, type);
  return isRoot(type) ? atom("Object") : name(objectBinding(g, type, true));
}

function toObject(
  g: Generator,
  value: Expression,
  source: ObjectType,
  target: ObjectType,
  checked: boolean,
): Expression {
  if (inheritanceDistance(source, target) >= 0) return value;
  return checked && !isForeign(target.symbol)
    ? runtime(g, "downcast", value, classOf(g, target))
    : cast(value, typeText(g, target));
}

function toSet(
  g: Generator,
  value: Expression,
  source: Type & { element: Type },
  target: Type & { element: Type },
): Expression {
  const shift = bounds(source.element).low - bounds(target.element).low;
  if (shift === 0n && (isWideSet(source) ? lengthOf(source.element) === lengthOf(target.element) : !isWideSet(target)))
    return value;
  const words = runtime(g, "rebased", value, atom(String(shift)), atom(lengthOf(target.element)));
  return isWideSet(target) ? words : runtime(g, "firstWord", words);
}

/** In Nim's compile-time code a `cstring` ends at its first zero, whatever the target. */
const toCString = (g: Generator, bytes: Expression): Expression =>
  runtime(g, "fromUtf8", g.compileTime ? method(bytes, "replace", atom("/\\0.*/s"), quoted("")) : bytes);

export function generateConversion(
  g: Generator,
  { operands: [operand], type, checked }: ExpressionOf<"convert">,
): Expression {
  const [source, target] = [underlying(operand.type), underlying(type)];
  if (target.kind === "pointer" && source.kind !== "pointer") return generatePointer(g, operand);
  const isCompared = target.kind === "bool" && source.kind === "float";
  const value = isCompared ? comparable(g, operand, [literal(0, source)]) : generate(g, operand);
  if (isOrdinal(target))
    return toOrdinal(
      g,
      value,
      operand.type,
      type,
      checked,
      isOrdinal(source) ? spanOf(operand, g.program.settings.wideInt) : undefined,
    );
  if (target.kind === "float") return toFloat(g, value, operand.type, type, checked);
  if (target.kind === "cstring") return source.kind === "cstring" ? value : toCString(g, value);
  if (isText(target))
    return isText(source) ? value : runtime(g, source.kind === "cstring" ? "fromCString" : "fromBytes", value);
  if (isText(source)) return runtime(g, "toBytes", value);
  if (source.kind === "set" && target.kind === "set") return toSet(g, value, source, target);
  const [from, to] = [objectBehind(source), objectBehind(target)];
  return from && to && !isKnownInstance(g.narrowing, operand, to) ? toObject(g, value, from, to, checked) : value;
}
