import { expect, test } from "@jest/globals";
import { project } from "./support/projects.js";
import { inThread } from "./support/threads.js";

const ownFiles = (folder) => folder.list("gen").filter((name) => !/^nim-(runtime|std)\/|\.mjs$/.test(name));

/** Expects the same output from one file and from many. */
async function expectOutput(folder, expected, ...flags) {
  for (const [target, entry] of [
    [["-o", "one/main.ts"], "one/main.ts"],
    [["--out-dir", "gen"], "gen/main.ts"],
  ]) {
    expect(await folder.nim2ts("src/main.nim", ...target, ...flags)).toMatchObject({ code: 0 });
    expect(await folder.run(entry)).toEqual({ code: 0, stdout: expected, stderr: "" });
  }
  expect(await inThread("typeErrors", [folder.path("gen/main.ts")])).toEqual([]);
}

test("the files mirror the modules, and run in Nim's order", async () => {
  const folder = project({
    "src/main.nim": `echo "main"
import std/strutils, effects, model/stack, counter
type Item = object
  name: string
var items: Stack[Item]
items.push Item(name: "a")
count += 2
bump()
swap count, limit
echo items, count, limit, " x ".strip
`,
    "src/effects.nim": 'echo "effects"',
    "src/model/stack.nim":
      "type Stack*[T] = object\n  all: seq[T]\nproc push*[T](stack: var Stack[T], item: T) = stack.all.add item",
    "vendor/counter.nim": 'var count*, limit*: int\nproc bump*() = inc count\necho "counter"',
  });
  await expectOutput(folder, 'effects\ncounter\nmain\n(all: @[(name: "a")])03x\n', "--path:vendor");
  expect(ownFiles(folder)).toEqual(expect.arrayContaining(["effects.ts", "main.ts", "nim-packages/counter.ts"]));
  expect(folder.read("gen/nim-packages/counter.ts")).toContain("export function bump");
});

test("modules may import each other and assign each other's variables", async () => {
  const folder = project({
    "src/main.nim": 'import first, last\necho isEven(10), " ", calls, " ", Shape(Square()).sides, " ", made.size',
    "src/first.nim": `type Shape* = ref object of RootObj
  size*: int
method sides*(shape: Shape): int {.base.} = 0
var calls* = 5
proc isEven*(n: int): bool
import second
export second
proc isEven*(n: int): bool = n == 0 or isOdd(n - 1)
echo "first"
`,
    "src/second.nim": `import first
proc isOdd*(n: int): bool =
  inc calls
  n != 0 and isEven(n - 1)
let made* = Shape(size: calls)
echo "second"
`,
    "src/last.nim":
      'import first\ntype Square* = ref object of Shape\nmethod sides*(shape: Square): int = 4\necho "last"',
  });
  await expectOutput(folder, "second\nfirst\nlast\ntrue 10 4 5\n");
  expect(ownFiles(folder)).toEqual(["first.ts", "last.ts", "main.ts", "second.ts"]);
});

test("stale files of the program are removed, and no others", async () => {
  const folder = project({
    "main.nim": "import deep/old",
    "deep/old.nim": "echo 1",
    "other.nim": "import shared",
    "shared.nim": "echo 2",
    "gen/mine.ts": "// mine",
  });
  await folder.nim2ts("main.nim", "--out-dir", "gen", "--source-map");
  await folder.nim2ts("other.nim", "--out-dir", "gen");
  folder.write({ "main.nim": "echo 3", "gen/copy.ts": folder.read("gen/deep/old.ts") });
  expect(await folder.nim2ts("main.nim", "--out-dir", "gen", "--verify")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("deep/old.ts"),
  });
  await folder.nim2ts("main.nim", "--out-dir", "gen");
  expect(ownFiles(folder)).toEqual(["copy.ts", "main.ts", "mine.ts", "other.ts", "shared.ts"]);
  expect(folder.has("gen/deep")).toBe(false);

  folder.write({ "main.nim": "import shared" });
  expect(await folder.nim2ts("main.nim", "--out-dir", "gen")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("other.nim"),
  });
});
