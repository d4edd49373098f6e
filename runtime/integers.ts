import { DivByZeroDefect, OverflowDefect } from "./exceptions.js";

function overflow(): never {
  throw new OverflowDefect("over- or underflow");
}

function inexact(): never {
  throw new OverflowDefect(
    "over- or underflow: an int is exact only up to 2^53 - 1; use int64, or build with --int=bigint",
  );
}

// V8 always inlines a function of up to 27 bytes of bytecode. The checks here are that small, with nothing to spare.

export function checked(value: number): number {
  if (Number.isSafeInteger(value)) return value;
  return inexact();
}

/** For a value that may be -0, which no integer is. */
export function checkedProduct(value: number): number {
  if (value === (value | 0)) return value | 0;
  return checked(value);
}

export function checkedInt8(value: number): number {
  return (value << 24) >> 24 === value ? value + 0 : overflow();
}

export function checkedInt16(value: number): number {
  return (value << 16) >> 16 === value ? value + 0 : overflow();
}

export function checkedInt32(value: number): number {
  return (value | 0) === value ? value | 0 : overflow();
}

export function checkedInt64(value: bigint): bigint {
  return BigInt.asIntN(64, value) === value ? value : overflow();
}

export function checkedWithin(value: number, low: number, high: number): number;
export function checkedWithin(value: bigint, low: bigint, high: bigint): bigint;
export function checkedWithin(value: number | bigint, low: number | bigint, high: number | bigint): number | bigint {
  return value >= low && value <= high ? value : overflow();
}

/** A 64-bit integer as an `int`. */
export function exactInt(value: bigint): number {
  return checked(Number(value));
}

export function truncate(value: number): number {
  return checkedProduct(Math.trunc(value));
}

export function truncateBig(value: number): bigint {
  return Number.isFinite(value) ? BigInt(Math.trunc(value)) : -(2n ** 63n);
}

function divisionByZero(): never {
  throw new DivByZeroDefect("division by zero");
}

// All callers share what an engine learns about these, so the 32-bit case is spelled out. Adding zero turns -0 into 0.

function wideDiv(a: number, b: number): number {
  return b === 0 ? divisionByZero() : Math.trunc(a / b) + 0;
}

export function div(a: number, b: number): number {
  return a === (a | 0) && b > 0 ? (a / b) | 0 : wideDiv(a, b);
}

/** As exact as `%`, and several times faster. */
function wideMod(a: number, b: number): number {
  const rest = a - wideDiv(a, b) * b;
  return rest === (rest | 0) ? rest | 0 : rest;
}

export function mod(a: number, b: number): number {
  return a === (a | 0) && b === (b | 0) && b > 0 ? ((a | 0) % (b | 0)) | 0 : wideMod(a, b);
}

export function divBig(a: bigint, b: bigint): bigint {
  return b === 0n ? divisionByZero() : a / b;
}

export function modBig(a: bigint, b: bigint): bigint {
  return b === 0n ? divisionByZero() : a % b;
}

function wideMulMod(a: number, b: number, m: number): number {
  const splits = Math.max(Math.abs(a), Math.abs(b), Math.abs(m)) < 2 ** 34 && Math.abs(a * b) < 9e18;
  if (!splits) return Number(modBig(checkedInt64(BigInt(a) * BigInt(b)), BigInt(m)));
  const high = Math.trunc(b / 2 ** 17);
  return wideMod(wideMod(a * high, m) * 2 ** 17 + a * (b - high * 2 ** 17), m);
}

/** `a * b mod m`, exact even where the product is not. */
export function mulMod(a: number, b: number, m: number): number {
  const product = a * b;
  return Number.isSafeInteger(product) ? mod(product, m) : wideMulMod(a, b, m);
}

export function absBig(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function smaller(a: number, b: number): number;
export function smaller(a: bigint, b: bigint): bigint;
export function smaller(a: number | bigint, b: number | bigint): number | bigint {
  return a <= b || b !== b ? a : b;
}

export function larger(a: number, b: number): number;
export function larger(a: bigint, b: bigint): bigint;
export function larger(a: number | bigint, b: number | bigint): number | bigint {
  return b <= a || b !== b ? a : b;
}

// JavaScript's bit operators see 32 bits, so an `int` beyond them is handled in two halves.

const half = 2 ** 32;
const upper = (value: number): number => Math.floor(value / half);
const bothSmall = (a: number, b: number): boolean => a === (a | 0) && b === (b | 0);
const joined = (high: number, low: number): number => checked(high * half + (low >>> 0));
const wideAnd = (a: number, b: number): number => joined(upper(a) & upper(b), a & b);
const wideOr = (a: number, b: number): number => joined(upper(a) | upper(b), a | b);
const wideXor = (a: number, b: number): number => joined(upper(a) ^ upper(b), a ^ b);

export function bitAnd(a: number, b: number): number {
  return bothSmall(a, b) ? a & b : wideAnd(a, b);
}

export function bitOr(a: number, b: number): number {
  return bothSmall(a, b) ? a | b : wideOr(a, b);
}

export function bitXor(a: number, b: number): number {
  return bothSmall(a, b) ? a ^ b : wideXor(a, b);
}

const powerOfTwo = (count: number): number => (count >= 0 && count < 31 ? 1 << count : 2 ** (count & 63));

function wideShiftLeft(value: number, count: number): number {
  const shifted = value * powerOfTwo(count);
  return Number.isSafeInteger(shifted) ? shifted : exactInt(BigInt.asIntN(64, BigInt(value) << BigInt(count & 63)));
}

export function shiftLeft(value: number, count: number): number {
  return count >>> 5 === 0 && value === (value << count) >> count ? value << count : wideShiftLeft(value, count);
}

export function shiftRight(value: number, count: number): number {
  return count >>> 5 === 0 && value === (value | 0) ? value >> count : Math.floor(value / powerOfTwo(count));
}
