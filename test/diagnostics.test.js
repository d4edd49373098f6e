import { expect, test } from "@jest/globals";
import { check, transpile } from "../dist/index.js";
import { project } from "./support/projects.js";

async function linesOf(source, action = check) {
  const { diagnostics } = await action(project({ "a.nim": source }).path("a.nim"));
  return diagnostics.map(({ severity, line }) => `${severity} ${line}`);
}

const faulty = `proc total(items: seq[int]): int =
  let first: int = "one"
  echo first + 1
  for item in items:
    result += itme
let count = totl(@[1])
echo count + 1
const early = total(@[1])
type Box = object
  size: Missing
proc grow(box: Box): int = box.size
echo grow(Box())
echo compiles(1 + "a")
echo total("x")
`;

test("check reports the independent errors, and none that follow from them", async () => {
  expect(await linesOf(faulty)).toEqual(["error 2", "error 5", "error 6", "error 10", "error 14"]);
});

test("a build stops at the first error", async () => {
  expect(await linesOf(faulty, transpile)).toEqual(["error 2"]);
});

test("check stops at an import that fails", async () => {
  expect(await linesOf("echo 1 + true\nimport missing\necho fromMissing")).toEqual(["error 1", "error 2"]);
});

const hooked = "type Lease = object\n  id: int\nproc `=destroy`(lease: Lease) = echo lease.id\n";

test.each([
  ["behind a ref", "type Box = ref object\n  lease: Lease\nlet box = Box()\nlet other = Box()"],
  ["in a table", "import std/tables\nvar leases: Table[int, Lease]\nleases[1] = Lease()"],
  ["in a closure", "proc make(): proc () =\n  let lease = Lease(id: 1)\n  (proc () = echo lease.id)\nmake()()"],
  ["in a global of a library", "var lease = Lease(id: 1)\nproc current*(): int = lease.id"],
])("a destructor that cannot run %s is a warning at the type", async (_, source) => {
  expect(await linesOf(hooked + source)).toEqual(["warning 1"]);
});

test("a destructor that runs is no warning", async () => {
  expect(await linesOf(`${hooked}let leases = @[Lease(id: 1)]`)).toEqual([]);
});

test.each([
  ["quit", "echo 1\nstatic: quit(0)"],
  ["a pointer read as another", "var a {.compileTime.} = 1\nconst b = cast[ptr bool](cast[pointer](addr a))[]"],
  ["a noreturn routine that returns", "proc f() {.noreturn.} = discard\nconst a = (if false: 1 else: f())"],
])("%s at compile time is an error at its line", async (_, source) => {
  expect(await linesOf(source)).toEqual(["error 2"]);
});
