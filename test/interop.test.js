import { expect, test } from "@jest/globals";
import { project } from "./support/projects.js";

const caller = `proc basename(path: string): string {.importc, header: "node:path".}
proc shout(text: string): string {.importc, header: "./helpers.mjs".}
proc answer(): int {.importjs: "default()", header: "./helpers.mjs".}
let motto {.importc, header: "./helpers.mjs".}: cstring
echo shout(basename("a/größe")), " ", answer(), " ", motto
`;

const helpers = `export const shout = (text) => text.toUpperCase();
export const motto = "né";
export default () => 42;
`;

test("a header becomes an import, in a build and under run", async () => {
  const folder = project({ "caller.nim": caller, "helpers.mjs": helpers });
  await folder.nim2ts("caller.nim", "-o", "caller.ts");
  expect(folder.read("caller.ts")).toContain('import { basename } from "node:path";');
  expect((await folder.run("caller.ts")).stdout).toBe("GRÖSSE 42 né\n");
  expect((await folder.nim2ts("run", "caller.nim")).stdout).toBe("GRÖSSE 42 né\n");
});

test("an export has a wrapper only where inside and outside differ", async () => {
  const source = "proc sum*(a, b: int): int = a + b\nproc size*(text: string): int = text.len\n";
  const folder = project({ "api.nim": source });
  await folder.nim2ts("api.nim", "-o", "api.ts");
  expect(folder.read("api.ts").match(/^(export )?function \w+/gm)).toEqual([
    "export function sum",
    "export function size",
    "function _size",
  ]);
});

test("a hint names a generic that is exported only by its instances", async () => {
  const folder = project({ "api.nim": "proc larger*[T](a, b: T): T = max(a, b)\ndiscard larger(1, 2)\n" });
  const { code, stderr } = await folder.nim2ts("api.nim", "-o", "api.ts");
  expect(code).toBe(0);
  expect(stderr).toContain("api.nim(1, 6) Hint: 'larger' depends on its generic arguments");
  expect(folder.read("api.ts")).toContain("export function larger_int(");
});

test("with --out-dir, another module's enum that the API mentions stays there and is passed on", async () => {
  const folder = project({
    "levels.nim": "type Level* = enum quiet, loud\nvar usual* = loud\n",
    "api.nim": "import levels\nproc isUsual*(level: Level): bool = level == usual\n",
    "gen/use.ts": 'import { isUsual, Level } from "./api.js";\nconsole.log(isUsual(Level.loud));\n',
  });
  await folder.nim2ts("api.nim", "--out-dir", "gen");
  expect(folder.read("gen/levels.ts")).toContain("export const Level");
  expect((await folder.run("gen/use.ts")).stdout).toBe("true\n");
});
