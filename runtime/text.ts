// What the library's text modules need of JavaScript. Strings here hold one UTF-8 byte in each unit.

import { checkRange } from "./checks.js";

export function lowerAscii(text: string): string {
  return /[\x80-\xff]/.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}

export function upperAscii(text: string): string {
  return /[\x80-\xff]/.test(text) ? text.replace(/[a-z]+/g, (run) => run.toUpperCase()) : text.toUpperCase();
}

const floatNumeral = /[+-]?(?:(?:nan|inf)(?!\w)|(?=[\d.])(?:\d[\d_]*)?(?:\.(?:\d[\d_]*)?)?(e[+-]?\d[\d_]*)?)/iy;

/** The length of the float that is written at `start`, or 0. */
export function floatLength(text: string, start: number): number {
  floatNumeral.lastIndex = start;
  const [numeral = "", exponent] = floatNumeral.exec(text) ?? [];
  const end = start + numeral.length;
  // In Nim an exponent without digits spoils the numeral, unless the text ends with its `e`.
  return exponent === undefined && end + 1 < text.length && /e/i.test(text.charAt(end)) ? 0 : numeral.length;
}

/** The value of a numeral that `floatLength` accepts. */
export function floatValue(numeral: string): number {
  const value = Number(numeral);
  if (!Number.isNaN(value) || /nan/i.test(numeral)) return value;
  return Number(
    numeral
      .replaceAll("_", "")
      .replace(/inf/i, "Infinity")
      .replace(/^([+-]?)\./, "$10."),
  );
}

/** JavaScript rounds an exact half away from zero, and C to the even digit. */
function roundToEven(print: (decimals: number) => string, decimals: number): string {
  const half = /([02468])\.?5(e.*)?$/;
  const longer = print(decimals + 1);
  const exact = half.test(longer) && print(100).replace(/0+(?=e|$)/, "") === longer;
  return exact ? longer.replace(half, "$1$2") : print(decimals);
}

function fixed(size: number, decimals: number): string {
  if (size >= 1e21) return `${BigInt(size)}.${"0".repeat(decimals)}`;
  return roundToEven((count) => size.toFixed(count), decimals) + (decimals === 0 ? "." : "");
}

function scientific(size: number, decimals: number): string {
  return roundToEven((count) => size.toExponential(count), decimals)
    .replace(/^(\d)e/, "$1.e")
    .replace(/([+-])(\d)$/, "$10$2");
}

function general(size: number, digits: number): string {
  const text = scientific(size, digits - 1);
  const exponent = Number(text.slice(text.indexOf("e") + 1));
  return exponent < -4 || exponent >= digits ? text : fixed(size, digits - 1 - exponent);
}

/** C's `%#.*g`, `%#.*f` and `%#.*e`; with a negative precision, its `%g`, `%f` and `%e`. */
export function printFloat(value: number, style: string, precision: number): string {
  checkRange(precision, -1, 32);
  if (Number.isNaN(value)) return "nan";
  if (value < 0 || Object.is(value, -0)) return `-${printFloat(-value, style, precision)}`;
  if (value === Infinity) return "inf";
  if (style !== "g") return (style === "f" ? fixed : scientific)(value, precision < 0 ? 6 : precision);
  return precision < 0 ? general(value, 6).replace(/\.?0*(?=e|$)/, "") : general(value, precision || 1);
}
