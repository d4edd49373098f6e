import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { outputOf, ownConfigOnly } from "./support/programs.js";
import { repository, runTypeScript, scratch } from "./support/projects.js";
import { inThread } from "./support/threads.js";

/** Fixtures that hand `int` to the runtime in many ways: as an index, a length, a key, a hash and a sort order. */
const names = [
  "core/sets_and_ranges",
  "core/sized_integers",
  "collections/tables",
  "stdlib/algorithm_sorting",
  "stdlib/math_and_bits",
  "text/strutils",
];

const fixture = (name, extension) => join(repository, "fixtures", name + extension);
const outputPath = (name) => join(scratch, `wide--${name.replace("/", "--")}.ts`);

async function runWide(name) {
  const flags = ["-o", outputPath(name), "--int=bigint", ...ownConfigOnly];
  const built = await inThread("command", [fixture(name, ".nim"), ...flags]);
  if (built.code !== 0) throw new Error(built.stderr);
  return (await runTypeScript(outputPath(name), { encoding: "latin1" })).stdout;
}

const running = [];

test.concurrent.each(names)("%s prints the same under --int=bigint", async (name) => {
  running.push(runWide(name));
  expect(await running.at(-1)).toBe(readFileSync(fixture(name, ".out"), "latin1"));
});

test("the outputs under --int=bigint pass strict TypeScript", async () => {
  await Promise.allSettled(running);
  expect(await inThread("typeErrors", names.map(outputPath))).toEqual([]);
});

test("--int=bigint gives int all of its 64 bits", async () => {
  const program = `
var top = high(int)
echo top, " ", low(int), " ", top div 3 * 2, " ", 1 shl 62
try: inc top
except OverflowDefect: echo "overflow"`;
  expect(await outputOf(program, "--int=bigint")).toBe(
    "9223372036854775807 -9223372036854775808 6148914691236517204 4611686018427387904\noverflow\n",
  );
});
