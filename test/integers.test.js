import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { outputOf } from "./support/programs.js";

const signed = (bits) => [-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n];
const unsigned = (bits) => [0n, 2n ** BigInt(bits) - 1n];
const ranges = {
  int: [1n - 2n ** 53n, 2n ** 53n - 1n],
  ...Object.fromEntries(
    [8, 16, 32, 64].flatMap((bits) => [
      [`int${bits}`, signed(bits)],
      [`uint${bits}`, unsigned(bits)],
    ]),
  ),
};

const operators = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
};

test.each(Object.entries(ranges))("arithmetic on %s agrees with BigInt", async (type, [min, max]) => {
  const scaled = fc
    .tuple(fc.bigInt({ min, max }), fc.nat(max.toString(2).length))
    .map(([value, shift]) => value >> BigInt(shift));
  const number = fc.oneof(scaled, scaled, fc.constantFrom(min, max, 1n));
  const pairs = fc.sample(fc.tuple(number, number), { seed: 3, numRuns: 300 }).filter(([, b]) => b !== 0n && b !== -1n);
  const literal = (value) => (type === "int" ? `int(${value})` : `${value}'${type[0]}${type.replace(/\D/g, "")}`);
  const attempts = Object.keys(operators).map(
    (name) => `  try: echo a ${name} b\n  except OverflowDefect: echo "overflow"\n`,
  );
  const table = pairs.map((pair) => `(${pair.map(literal)})`);
  const program = `let pairs = [${table}]\nfor (a, b) in pairs:\n${attempts.join("")}`;
  const signed = (value) => (value < min || value > max ? "overflow" : value);
  const fitted = (value) => (min === 0n ? value & max : signed(value));
  const expected = pairs.flatMap(([a, b]) => Object.values(operators).map((operate) => `${fitted(operate(a, b))}\n`));
  expect(await outputOf(program)).toBe(expected.join(""));
});
