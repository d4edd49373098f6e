import { isIntrinsic, someExpression } from "../../ir/queries.js";
import { exactSpan, spanOf } from "../../ir/spans.js";
import type { Expression as Ir } from "../../ir/tree.js";
import { bounds, covers, isNativeInt, underlying, usableBounds, withoutDistinct } from "../../model/type-queries.js";
import { charType, integerType, type Interval, type IntType } from "../../model/types.js";
import { type Generator, isBig, runtime } from "../context.js";
import { atom, binary, call, prefix } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { modular, represented, wrapped } from "../values/conversions.js";
import { generate } from "../values/expressions.js";
import { asNumber } from "../values/places.js";
import type { Intrinsics, Use } from "./table.js";

const asBig = (g: Generator, value: Ir): Expression =>
  value.kind === "literal"
    ? atom(`${value.value}n`)
    : represented(g, generate(g, value), value.type, { kind: "int", signed: true, bits: 64, native: false });
const operand = ({ g, type }: Use, value: Ir): Expression => {
  if (isBig(g, value.type)) return isBig(g, type) ? generate(g, value) : asNumber(g, value);
  if (isBig(g, type)) return asBig(g, value);
  const keepsSpelling = value.kind === "literal" && underlying(value.type).kind === "int";
  return keepsSpelling || underlying(type).kind === "float" ? generate(g, value) : asNumber(g, value);
};

const spanIn = (g: Generator, value: Ir): Interval => spanOf(value, g.program.settings.wideInt);
const isNonNegative = (g: Generator, value: Ir): boolean => spanIn(g, value).low >= 0n;
const isSmall = (g: Generator, value: Ir): boolean => covers(bounds(integerType(true, 32)), spanIn(g, value));

/** The operands are such that the result needs neither a check nor wrapping. */
function staysInType({ g, name, type, operands }: Use): boolean {
  const { wideInt } = g.program.settings;
  const span = underlying(type).kind === "int" ? exactSpan(name, operands, wideInt) : undefined;
  return span !== undefined && covers(usableBounds(type, wideInt), span);
}

/** The exact result of an operation, brought into its type: checked, wrapped or rounded. */
function fitted(use: Use, value: Expression): Expression {
  const { g, type, checked } = use;
  if (staysInType(use)) return value;
  const [base, declared] = [underlying(type), withoutDistinct(type)];
  if (base.kind === "float") return base.bits === 32 ? call("Math.fround", value) : value;
  if (declared.kind !== "int") {
    const { low, high } = bounds(declared);
    const limit = (end: bigint): Expression => atom(isBig(g, type) ? `${end}n` : String(end));
    return represented(
      g,
      checked ? runtime(g, "checkedWithin", value, limit(low), limit(high)) : value,
      isBig(g, type) ? type : charType,
      type,
    );
  }
  if (!declared.signed || !checked) return wrapped(g, value, declared);
  return runtime(g, isNativeInt(declared) && !isBig(g, declared) ? "checked" : `checkedInt${declared.bits}`, value);
}

const infix =
  (operator: string) =>
  (use: Use): Expression =>
    binary(operand(use, use.first), operator, operand(use, use.second));
const integerOf = ({ type }: Use): IntType => underlying(type) as IntType;
const constantOf = (value: Ir): bigint | undefined =>
  value.kind === "literal" && typeof value.value === "bigint" ? value.value : undefined;

/** `int` as a number: too wide for JavaScript's bit operators. */
const isWideNumber = (use: Use): boolean => !isBig(use.g, use.type) && integerOf(use).bits === 64;

function multiply(use: Use): Expression {
  const type = underlying(use.type);
  if (type.kind !== "int") return fitted(use, infix("*")(use));
  const wraps = type.bits === 32 && (!type.signed || !use.checked) && !staysInType(use);
  if (wraps) return wrapped(use.g, call("Math.imul", operand(use, use.first), operand(use, use.second)), type);
  const product = infix("*")(use);
  const lows = use.operands.map((each) => spanIn(use.g, each).low);
  const mayBeMinusZero = !isBig(use.g, type) && lows.some((low) => low < 0n) && !lows.some((low) => low > 0n);
  if (!mayBeMinusZero) return fitted(use, product);
  if (isWideNumber(use) && use.checked && !staysInType(use) && withoutDistinct(use.type).kind === "int")
    return runtime(use.g, "checkedProduct", product);
  const plain = staysInType(use) || isWideNumber(use) || withoutDistinct(use.type).kind !== "int";
  return fitted(use, plain ? binary(product, "+", atom(0)) : product);
}

const asInt32 = (value: Expression): Expression => binary(value, "|", atom(0));

/** JavaScript's own operators, if the divisor is positive. `| 0` drops -0, and lets the engine store an integer. */
function byPositive({ g, type, first, second }: Use, a: Expression, b: Expression, helper: "div" | "mod"): Expression {
  const value = binary(a, helper === "div" ? "/" : "%", b);
  if (isBig(g, type)) return value;
  if (helper === "div") {
    if (isSmall(g, first)) return asInt32(value);
    return isNonNegative(g, first) ? call("Math.floor", value) : runtime(g, helper, a, b);
  }
  const mayBeWide = !isSmall(g, first) && someExpression(first, (each) => isIntrinsic(each, "Multiply"));
  if (isNonNegative(g, first) && !mayBeWide) return value;
  return isSmall(g, second) ? asInt32(value) : runtime(g, helper, a, b);
}

function divide(use: Use, helper: "div" | "mod"): Expression {
  const { g, first, second } = use;
  const positive = spanIn(g, second).low > 0n;
  const [a, b] = [operand(use, first), operand(use, second)];
  if (helper === "mod" && isWideNumber(use) && isIntrinsic(first, "Multiply") && !staysInType({ ...use, ...first })) {
    return runtime(g, "mulMod", ...first.operands.map((each) => generate(g, each)), b);
  }
  if (positive) return byPositive(use, a, b, helper);
  const value = runtime(g, isBig(g, use.type) ? `${helper}Big` : helper, a, b);
  return helper === "div" && integerOf(use).signed && !isWideNumber(use) ? fitted(use, value) : value;
}

function bitwise(use: Use, operator: string, helper: string): Expression {
  const type = integerOf(use);
  const { g, operands } = use;
  const masks =
    operands.every((each) => isSmall(g, each)) ||
    (operator === "&" && operands.some((each) => isSmall(g, each) && isNonNegative(g, each)));
  if (isWideNumber(use) && !masks) return runtime(use.g, helper, operand(use, use.first), operand(use, use.second));
  const value = infix(operator)(use);
  if (type.bits !== 32) return value;
  return type.signed || masks ? modular(value) : wrapped(g, value, type);
}

function shiftCount(use: Use): Expression {
  const known = constantOf(use.second);
  if (!isBig(use.g, use.type)) return asNumber(use.g, use.second);
  return known === undefined ? binary(asBig(use.g, use.second), "&", atom("63n")) : atom(`${known & 63n}n`);
}

function shift(use: Use, left: boolean): Expression {
  const type = integerOf(use);
  const [value, count] = [operand(use, use.first), shiftCount(use)];
  const span = exactSpan(use.name, use.operands, use.g.program.settings.wideInt);
  const small = span && isSmall(use.g, use.first) && covers(bounds(integerType(true, 32)), span);
  if (small && staysInType(use)) return binary(value, left ? "<<" : ">>", count);
  if (isWideNumber(use)) return runtime(use.g, left ? "shiftLeft" : "shiftRight", value, count);
  if (left) return wrapped(use.g, binary(value, "<<", count), type);
  if (!isBig(use.g, type)) return binary(value, type.signed ? ">>" : ">>>", count);
  // The optimiser of Node 20 aborts the process if it shifts by a constant what has come by two ways, as in a loop.
  const isFresh =
    value.kind === "binary" ? value.operator !== "??" : value.kind === "call" && value.callee.kind === "atom";
  return binary(count.kind === "atom" && !isFresh ? wrapped(use.g, value, type) : value, ">>", count);
}

function extreme(use: Use, name: "min" | "max"): Expression {
  const [a, b] = [operand(use, use.first), operand(use, use.second)];
  return isBig(use.g, use.type) || underlying(use.type).kind === "float"
    ? runtime(use.g, name === "min" ? "smaller" : "larger", a, b)
    : call(`Math.${name}`, a, b);
}

function negate(use: Use): Expression {
  const value = operand(use, use.first);
  // Bundlers fold `-NaN` to `NaN`.
  if (value.kind === "atom" && value.text === "NaN")
    return runtime(use.g, "floatFromBits", atom("0xfff8000000000000n"));
  if (underlying(use.type).kind === "float") return prefix("-", value);
  return fitted(use, isBig(use.g, use.type) ? prefix("-", value) : binary(atom(0), "-", value));
}

function absolute(use: Use): Expression {
  const value = operand(use, use.first);
  if (isBig(use.g, use.type)) return fitted(use, runtime(use.g, "absBig", value));
  return underlying(use.type).kind === "float" || isWideNumber(use)
    ? call("Math.abs", value)
    : fitted(use, call("Math.abs", value));
}

function complement(use: Use): Expression {
  const value = operand(use, use.first);
  if (isWideNumber(use)) return runtime(use.g, "checked", binary(atom(-1), "-", value));
  return integerOf(use).signed ? prefix("~", value) : wrapped(use.g, prefix("~", value), integerOf(use));
}

function word({ g, first }: Use): Expression {
  const value = generate(g, first);
  return value.kind === "binary" && value.operator === ">>>" ? value : binary(value, ">>>", atom(0));
}

export const arithmetic: Intrinsics = {
  Add: (use) => fitted(use, infix("+")(use)),
  Subtract: (use) => fitted(use, infix("-")(use)),
  Successor: (use) => fitted(use, infix("+")(use)),
  Predecessor: (use) => fitted(use, infix("-")(use)),
  Multiply: multiply,
  Divide: (use) =>
    isBig(use.g, use.first.type)
      ? binary(asNumber(use.g, use.first), "/", asNumber(use.g, use.second))
      : fitted(use, infix("/")(use)),
  Div: (use) => divide(use, "div"),
  Mod: (use) => divide(use, "mod"),
  CheckNan: ({ g, first }) => runtime(g, "checkedNumber", generate(g, first)),
  CheckInf: ({ g, first }) => runtime(g, "checkedFinite", generate(g, first)),
  Negate: negate,
  Abs: absolute,
  Min: (use) => extreme(use, "min"),
  Max: (use) => extreme(use, "max"),
  BitAnd: (use) => bitwise(use, "&", "bitAnd"),
  BitOr: (use) => bitwise(use, "|", "bitOr"),
  BitXor: (use) => bitwise(use, "^", "bitXor"),
  BitNot: complement,
  Word: word,
  ShiftLeft: (use) => shift(use, true),
  ShiftRight: (use) => shift(use, false),
};
