import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { project } from "./support/projects.js";
import { inThread } from "./support/threads.js";

const main = `import shapes
const known = folded(2)
func pure(): int = quiet(1)
echo first(1), second(2), known, pure(), checkedOnce(3), wrap(4).item
`;

/** A module in which each of the four bodies can be given. */
const shapes = (bodies = {}) => {
  const { first = "x + 1", second = "x * 2", folded = "x - 1", quiet = "x" } = bodies;
  return `import std/[strformat, sequtils, tables]
type Box*[T] = object
  item*: T
var calls = 0
proc wrap*[T](item: T): Box[T] = Box[T](item: item)
proc old(): int {.deprecated.} = 1

proc first*(x: int): int =
  ${first}

proc folded*(x: int): int =
  ${folded}

proc quiet*(x: int): int =
  ${quiet}

proc checkedOnce*(x: int): int =
  doAssert x > 0
  wrap(x).item

proc second*(x: int): int =
  ${second}
`;
};

async function rebuilds(versions) {
  const folder = project({ "main.nim": main, "shapes.nim": shapes() });
  const edits = versions.map((bodies) => [folder.path("shapes.nim"), shapes(bodies)]);
  const outcomes = await inThread("rebuilds", folder.path("main.nim"), edits, { sourceMap: true, skipUserCfg: true });
  for (const { watched, fresh } of outcomes) expect(watched).toEqual(fresh);
  return outcomes.map(({ isRevision }) => isRevision);
}

test("an edit inside plain routines checks only those, also where it moves the lines below", async () => {
  const versions = [
    { first: "x + 2" },
    { first: "# More lines.\n  inc calls\n  x + calls" },
    { first: 'wrap("text").item.len', second: '(&"{x:>3}").len' },
    { second: "wrap(1.5).item.int + @[x].mapIt(it + 1)[0]", quiet: "x + 5" },
  ];
  expect(await rebuilds(versions)).toEqual([true, true, true, true]);
});

test.each([
  ["a routine that a constant has called", { folded: "x + 40" }],
  ["a side effect that a func must not have", { quiet: "inc calls\n  x" }],
  ["a warning", { first: "old()" }],
  ["a local type", { first: "type Local = enum a, b\n  ord(b)" }],
  ["a routine that is defined further down", { first: "second(x)" }],
])("%s takes a whole build", async (_, bodies) => {
  expect(await rebuilds([bodies, {}])).toEqual([false, false]);
});

test("any sequence of edits to bodies gives what a fresh build does", async () => {
  const body = fc.constantFrom(
    "x",
    "\n\n  x + 7",
    "assert x != 9\n  x",
    "inc calls\n  calls",
    "wrap('c').item.ord + wrap(true).item.ord",
    "wrap(true).item.ord",
    "var seen = {x: @[x]}.toTable\n  seen[x].add 1\n  seen.len",
    "let pair: tuple[a, b: int] = (x, x)\n  let list: seq[(int, int)] = @[pair]\n  list.len",
    "let next = proc (): int = x + 1\n  next()",
    "undeclared",
  );
  const versions = fc.sample(fc.record({ first: body, second: body }), { seed: 3, numRuns: 20 });
  expect((await rebuilds(versions)).filter(Boolean).length).toBeGreaterThan(8);
});
