/** Lays out the digits of `exponential`, such as "1.5e+3", as Nim does: plainly up to `plainDigits` places. */
function layOut(exponential: string, plainDigits: number, smallest: number): string {
  const [mantissa = "", power = ""] = exponential.split("e");
  const exponent = Number(power);
  if (exponent < smallest || exponent >= plainDigits) return exponential;
  const sign = mantissa.startsWith("-") ? "-" : "";
  const digits = mantissa.replace(/[-.]/g, "");
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, "0");
  return `${sign}${whole}.${digits.slice(exponent + 1) || "0"}`;
}

function formatSpecial(value: number): string | undefined {
  if (value === 0) return 1 / value < 0 ? "-0.0" : "0.0";
  if (Number.isFinite(value)) return undefined;
  if (Number.isNaN(value)) return "nan";
  return value < 0 ? "-inf" : "inf";
}

/** The shortest text that reads back as the same `float`. */
export function formatFloat(value: number): string {
  return formatSpecial(value) ?? layOut(value.toExponential(), 17, -7);
}

/** The shortest text that reads back as the same `float32`. */
export function formatFloat32(value: number): string {
  const special = formatSpecial(value);
  if (special !== undefined) return special;
  let decimals = 0;
  while (decimals < 8 && Math.fround(Number(value.toExponential(decimals))) !== value) decimals++;
  return layOut(value.toExponential(decimals), 9, -5);
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function floatToBits(value: number): bigint {
  bits.setFloat64(0, value);
  return bits.getBigUint64(0);
}

export function floatFromBits(pattern: bigint): number {
  bits.setBigUint64(0, pattern);
  return bits.getFloat64(0);
}

export function float32ToBits(value: number): number {
  bits.setFloat32(0, value);
  return bits.getUint32(0);
}

export function float32FromBits(pattern: number): number {
  bits.setUint32(0, pattern);
  return bits.getFloat32(0);
}
