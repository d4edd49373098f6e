import { expect, test } from "@jest/globals";
import { build, check, transpile } from "../dist/index.js";
import { project } from "./support/projects.js";

test("transpile works on text in memory and writes nothing", async () => {
  const folder = project();
  const files = {
    [folder.path("a.nim")]: "import b\necho twice(4)",
    [folder.path("b.nim")]: "proc twice*(x: int): int = x * 2",
  };
  const result = await transpile(folder.path("a.nim"), { files });
  expect(result).toMatchObject({ ok: true, diagnostics: [] });
  expect(result.files[0]).toEqual({ path: folder.path("a.ts"), text: expect.stringContaining("function twice") });
  expect(folder.list()).toEqual([]);
});

test("build writes what the command writes", async () => {
  const folder = project({ "a.nim": "const n {.intdefine.} = 1\necho n" });
  await build(folder.path("a.nim"), { out: folder.path("api.ts"), defines: ["n=7"] });
  await folder.nim2ts("a.nim", "-o", "command.ts", "-d:n=7");
  expect(folder.read("api.ts")).toBe(folder.read("command.ts"));
  expect((await folder.run("api.ts")).stdout).toBe("7\n");
});

test("calls may overlap, and each gets its own answer", async () => {
  const folder = project({ "good.nim": "echo 1", "bad.nim": "echo 1\necho größe", "mine.ts": "// mine" });
  const refused = build(folder.path("good.nim"), { out: folder.path("mine.ts") }).catch(({ message }) => message);
  const [bad, good] = await Promise.all([check(folder.path("bad.nim")), check(folder.path("good.nim"))]);
  expect(await refused).toContain("did not generate");
  expect(good).toEqual({ ok: true, diagnostics: [] });
  expect(bad.diagnostics).toMatchObject([
    { severity: "error", file: folder.path("bad.nim"), line: 2, column: 6, message: expect.stringContaining("größe") },
  ]);
});
