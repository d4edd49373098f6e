import { expect, test } from "@jest/globals";
import { outputOf } from "./support/programs.js";
import { project } from "./support/projects.js";

const shop = `proc take(count: int) =
  if count > 2:
    raise newException(ValueError, "only 2 left")

proc checkOut[T](count: T) =
  take(count)

checkOut(1)
checkOut(3)
`;

const trace = "shop.nim(9)              shop\nshop.nim(6)              checkOut\nshop.nim(3)              take\n";
const unhandled = "Error: unhandled exception: only 2 left [ValueError]\n";

test("run shows the Nim calls behind an unhandled exception", async () => {
  const { code, stderr } = await project({ "shop.nim": shop }).nim2ts("run", "shop.nim");
  expect({ code, stderr }).toEqual({ code: 1, stderr: trace + unhandled });
});

const nilUses = {
  "a field": "type Node = ref object\n  next: Node\nproc follow(node: Node): Node = node.next\necho follow(nil).isNil",
  "a proc value": "var action: proc ()\n\nproc follow() = action()\nfollow()",
};

test.each(Object.entries(nilUses))("run explains a use of nil through %s", async (_, source) => {
  const { code, stderr } = await project({ "a.nim": source }).nim2ts("run", "a.nim", "--stackTrace:on");
  expect(stderr).toMatch(/^a.nim\(4\) +a\na.nim\(3\) +follow\nError: attempt to .* nil.*\n$/);
  expect(code).toBe(1);
});

test("run explains an endless recursion", async () => {
  const source = "proc descend(depth: int): int = 1 + descend(depth + 1)\necho descend(0)";
  const { code, stderr } = await project({ "a.nim": source }).nim2ts("run", "a.nim");
  expect(stderr).toMatch(/a.nim\(1\) +descend\n.*Error: the call stack is full; .*\n$/s);
  expect(code).toBe(1);
});

test("output has code for traces only if it asks for them", async () => {
  const folder = project({ "shop.nim": shop });
  await folder.nim2ts("shop.nim", "-o", "plain.ts");
  await folder.nim2ts("shop.nim", "-o", "traced.ts", "--stackTrace:on");
  expect(folder.read("plain.ts")).not.toMatch(/traces|frame/i);
  expect((await folder.run("plain.ts")).stderr).toBe(unhandled);
  expect((await folder.run("traced.ts")).stderr).toBe(trace + unhandled);
});

const documented = `proc twice*[T](value: T): T =
  ## Doubles.
  runnableExamples:
    import std/strutils
    # Any number will do.
    echo twice(parseInt("2"))
  value + value

proc half*(value: int): int =
  ## Halves.
  runnableExamples("-r:off"):
    echo "not run"
  runnableExamples:
    assert half(4) == 3
  value div 2

when isMainModule: echo "main"
`;

test("examples become TSDoc, and run with --examples", async () => {
  const folder = project({ "numbers.nim": documented });
  await folder.nim2ts("numbers.nim", "-o", "numbers.ts");
  expect(folder.read("numbers.ts")).toContain(" * @example\n * ```nim\n * assert half(4) == 3\n * ```\n */\nexport");
  const { code, stdout, stderr } = await folder.nim2ts("run", "--examples", "numbers.nim");
  expect({ code, stdout }).toEqual({ code: 1, stdout: "4\n" });
  expect(stderr).toContain("numbers.nim(14, 5) `half(4) == 3`");
});

const profiled = `import std/nimprof

proc spin(rounds: int): int =
  for round in 0 ..< rounds: result = result xor round
proc measured(): int = spin(20_000)
proc unmeasured(): int = spin(20_000)

setSamplingFrequency(0)
discard measured()
disableProfiling()
discard unmeasured()
enableProfiling()
`;

test("std/nimprof reports the traces that it saw while enabled", async () => {
  const folder = project({ "work.nim": profiled });
  expect((await folder.nim2ts("check", "work.nim")).stderr).toContain("--profiler:on");
  const { stdout } = await folder.nim2ts("run", "--profiler:on", "work.nim");
  expect(stdout).toBe("writing profile_results.txt...\n... done\n");
  const report = folder.read("profile_results.txt");
  expect(report).toMatch(/^total executions of each stack trace:\nEntry: 1\/1 Calls: (\d+)\/\1 = 100.00% \[sum: /);
  expect(report).toMatch(/ {2}work.nim: spin .*\n {2}work.nim: measured .*\n {2}work.nim: work /);
  expect(report).not.toContain("unmeasured");
});

const asserting = `try:
  assert 1 > 2, "never"
  echo "no assert"
except AssertionDefect as e: echo e.msg
try: doAssert false
except AssertionDefect: echo "doAssert stays"
`;

test("assert names its place and its expression, and can be turned off", async () => {
  expect(await outputOf(asserting)).toBe("main.nim(2, 3) `1 > 2` never\ndoAssert stays\n");
  for (const flag of ["-d:danger", "--assertions:off"]) {
    expect(await outputOf(asserting, flag)).toBe("no assert\ndoAssert stays\n");
  }
});

test("names on the command line select unit tests", async () => {
  const source = 'import std/unittest\ntest "kept": check true\ntest "left out": check false\n';
  const { code, stdout } = await project({ "all.nim": source }).nim2ts("run", "all.nim", "--", "kept");
  expect({ code, stdout }).toEqual({ code: 0, stdout: "[OK] kept\n" });
});

test("cpuTime and epochTime read the clocks", async () => {
  const source = "import std/times\nlet start = cpuTime()\necho cpuTime() >= start\necho int(epochTime())\n";
  const before = Math.floor(Date.now() / 1000);
  const [rises, seconds] = (await outputOf(source)).split("\n");
  expect(rises).toBe("true");
  expect(Number(seconds)).toBeGreaterThanOrEqual(before);
  expect(Number(seconds)).toBeLessThanOrEqual(Date.now() / 1000);
});
