// What C's mathematical library has and `Math` lacks, or answers differently.

import { floatToBits } from "./floats.js";

/** Halves go away from zero. */
export function round(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

export function pow(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

export function signbit(x: number): boolean {
  return Number.isNaN(x) ? floatToBits(x) >> 63n === 1n : x < 0 || 1 / x < 0;
}

export function frexp(x: number): [fraction: number, exponent: number] {
  if (x === 0 || !Number.isFinite(x)) return [x, 0];
  const stored = Number((floatToBits(x) >> 52n) & 0x7ffn);
  if (stored !== 0) return [x / 2 ** (stored - 1023) / 2, stored - 1022];
  const [fraction, exponent] = frexp(x * 2 ** 64);
  return [fraction, exponent - 64];
}

/** What rounding takes from `x * x`. */
function squareError(x: number): number {
  const spread = x * (2 ** 27 + 1);
  const high = spread - (spread - x);
  const low = x - high;
  return high * high - x * x + 2 * high * low + low * low;
}

/** `Math.hypot` is often a unit off in the last place, so the root gets one step of correction. */
export function hypot(x: number, y: number): number {
  const large = Math.max(Math.abs(x), Math.abs(y));
  const small = Math.min(Math.abs(x), Math.abs(y));
  if (!(large < 1e150 && small > 1e-140)) return Math.hypot(x, y);
  const root = Math.sqrt(x * x + y * y);
  const missing = large * large - root * root + small * small + (squareError(x) + squareError(y) - squareError(root));
  return root + missing / (2 * root);
}

const rootPi = 1.772453850905516;
const gaussian = (x: number): number => Math.exp(-x * x) * (1 - squareError(x));

export function erf(x: number): number {
  if (!(Math.abs(x) < 1)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  // The Taylor series, from its small end.
  let sum = 0;
  for (let n = 20; n > 0; n--) sum = ((1 / (2 * n + 1) + sum) * -x * x) / n;
  return x + x * (0.1283791670955126 + 1.1283791670955126 * sum);
}

export function erfc(x: number): number {
  if (Math.abs(x) < 1) return 1 - erf(x);
  if (x < 0) return 2 - erfc(-x);
  if (x > 28) return 0;
  // Laplace's continued fraction.
  let fraction = x;
  for (let n = 12 + Math.ceil(220 / (x * x)); n > 0; n--) fraction = x + n / 2 / fraction;
  return gaussian(x) / (rootPi * fraction);
}

const stirlingTerms = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156, -3617 / 122400];
const stirlingFrom = 10;
const stirlingTail = (x: number): number => stirlingTerms.reduceRight((sum, term) => term + sum / (x * x)) / x;

function sinPi(x: number): number {
  const nearest = Math.round(x);
  return Math.sin(Math.PI * (x - nearest)) * (nearest % 2 === 0 ? 1 : -1);
}

export function gamma(x: number): number {
  if (x === 0) return 1 / x;
  if (x < 0) return Number.isInteger(x) ? NaN : Math.PI / (sinPi(x) * -x * gamma(-x));
  if (!(x < 172)) return x * Infinity;
  if (Number.isInteger(x)) {
    let factorial = 1n;
    for (let factor = 2; factor < x; factor++) factorial *= BigInt(factor);
    return Number(factorial);
  }
  if (x % 1 === 0.5 && x < 30) return x === 0.5 ? rootPi : (x - 1) * gamma(x - 1);
  if (x < stirlingFrom) return gamma(x + 1) / x;
  // The power comes in two halves, since the whole would overflow before the result does.
  const half = x ** (x / 2 - 0.25);
  return half * Math.exp(-x) * half * Math.SQRT2 * rootPi * Math.exp(stirlingTail(x));
}

export function lgamma(x: number): number {
  if (Math.abs(x) === Infinity || (x <= 0 && Number.isInteger(x))) return Infinity;
  if (Math.abs(x) < 170) return Math.log(Math.abs(gamma(x)));
  if (x < 0) return Math.log(Math.PI / Math.abs(x * sinPi(x))) - lgamma(-x);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirlingTail(x);
}
