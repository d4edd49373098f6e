import { DivByZeroDefect, OverflowDefect } from "./exceptions.js";

const largest = Number.MAX_SAFE_INTEGER;

function overflow(): never {
  throw new OverflowDefect("over- or underflow");
}

function inexact(): never {
  throw new OverflowDefect(
    "over- or underflow: an int is exact only up to 2^53 - 1; use int64, or build with --int=bigint",
  );
}

// Adding zero turns -0, which no integer is, into 0.

export function checked(value: number): number {
  return Number.isSafeInteger(value) ? value + 0 : inexact();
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
  return checked(Math.trunc(value));
}

export function truncateBig(value: number): bigint {
  return Number.isFinite(value) ? BigInt(Math.trunc(value)) : -(2n ** 63n);
}

function divisionByZero(): never {
  throw new DivByZeroDefect("division by zero");
}

export function div(a: number, b: number): number {
  return b === 0 ? divisionByZero() : Math.trunc(a / b) + 0;
}

export function mod(a: number, b: number): number {
  return b === 0 ? divisionByZero() : (a % b) + 0;
}

export function divBig(a: bigint, b: bigint): bigint {
  return b === 0n ? divisionByZero() : a / b;
}

export function modBig(a: bigint, b: bigint): bigint {
  return b === 0n ? divisionByZero() : a % b;
}

/** `a * b mod m`, exact even where the product is not. */
export function mulMod(a: number, b: number, m: number): number {
  const product = a * b;
  return Math.abs(product) <= largest
    ? mod(product, m)
    : Number(modBig(checkedInt64(BigInt(a) * BigInt(b)), BigInt(m)));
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
const bothSmall = (a: number, b: number): boolean => (a | 0) === a && (b | 0) === b;

export function bitAnd(a: number, b: number): number {
  return bothSmall(a, b) ? a & b : checked((upper(a) & upper(b)) * half + ((a & b) >>> 0));
}

export function bitOr(a: number, b: number): number {
  return bothSmall(a, b) ? a | b : (upper(a) | upper(b)) * half + ((a | b) >>> 0);
}

export function bitXor(a: number, b: number): number {
  return bothSmall(a, b) ? a ^ b : checked((upper(a) ^ upper(b)) * half + ((a ^ b) >>> 0));
}

const powerOfTwo = (count: number): number => (count >= 0 && count < 31 ? 1 << count : 2 ** (count & 63));

export function shiftLeft(value: number, count: number): number {
  const shifted = value * powerOfTwo(count);
  return Math.abs(shifted) <= largest ? shifted : exactInt(BigInt.asIntN(64, BigInt(value) << BigInt(count & 63)));
}

export function shiftRight(value: number, count: number): number {
  return (value | 0) === value && count >= 0 && count < 32 ? value >> count : Math.floor(value / powerOfTwo(count));
}
