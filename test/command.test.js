import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { execute, launcher, project, repository } from "./support/projects.js";

const overflowing = "var n = high(int32)\ninc n\necho n";

test("--help and --version", async () => {
  const { version } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
  expect(await project().nim2ts("--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
  expect(await project().nim2ts("--help")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/--out-dir[^]*--define/),
  });
});

test.each([
  [[], "Nim file"],
  [["a.nim", "b.nim"], "b.nim"],
  [["js", "a.nim"], "no command 'js'"],
  [["run", "a.nim", "first"], "go after '--'"],
  [["a.nim", "--frobnicate:on"], "--frobnicate"],
  [["a.nim", "--checks:maybe"], "maybe"],
  [["a.nim", "--floatChecks:on"], "not supported"],
  [["a.nim", "--import-ext", "mjs"], "mjs"],
  [["a.nim", "--max-expansions", "many"], "--max-expansions"],
  [["a.nim", "-o"], "o"],
  [["a.nim", "-o", "a.ts", "--out-dir", "gen"], "--out-dir"],
  [["check", "a.nim", "--watch"], "--watch"],
])("%j is wrong usage", async (args, word) => {
  const folder = project({ "a.nim": "echo 1" });
  expect(await folder.nim2ts(...args)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(word) });
  expect(folder.list()).toEqual(["a.nim"]);
});

test("Nim's spellings work, and flags for a C build are accepted", async () => {
  const folder = project({
    "a.nim": 'import b\nconst s {.strdefine.} = ""\necho s, defined(gone), defined(back), defined(js), n',
    "lib/b.nim": "const n* {.intdefine.} = 0",
  });
  const flags =
    "-d:s=x=y:z --define n=3 -d:gone -u:gone -u:back -d=back --PATH:lib --mm:orc --opt:speed --hint[Conf]:off";
  expect((await folder.nim2ts("a", "-o:b.ts", ...flags.split(" "))).stderr).toBe("");
  expect((await folder.run("b.ts")).stdout).toBe("x=y:zfalsetruetrue3\n");
});

test("the last flag about a check wins", async () => {
  const folder = project({ "a.nim": overflowing });
  const codeWith = async (...flags) => (await folder.nim2ts("run", "a.nim", ...flags)).code;
  expect(await codeWith("-d:release")).toBe(1);
  expect(await codeWith("--overflowChecks:on", "--checks:off")).toBe(0);
  expect(await codeWith("-d:danger", "--overflow_checks")).toBe(1);
});

test("--int, --import and --warnings", async () => {
  const folder = project({
    "a.nim": '{.warning: "careful".}\necho high(int), extra',
    "more.nim": 'const extra* = "!"',
  });
  expect(await folder.nim2ts("run", "a.nim", "--int", "bigint", "--import:more", "--warnings:off")).toEqual({
    code: 0,
    stdout: "9223372036854775807!\n",
    stderr: "",
  });
});

test("run passes on arguments, input and the exit code, and leaves nothing behind", async () => {
  const folder = project({
    "a.nim": "import std/os\necho commandLineParams(), stdin.readLine\nquit 3",
    "tmp/keep": "",
  });
  const args = [launcher, "run", "a.nim", "--", "-d:x", "007", "--help"];
  const options = { cwd: folder.root, input: "line\n", env: { TMPDIR: folder.path("tmp") } };
  expect(await execute(process.execPath, args, options)).toEqual({
    code: 3,
    stdout: '@["-d:x", "007", "--help"]line\n',
    stderr: "",
  });
  expect(folder.list()).toEqual(["a.nim", "tmp/keep"]);
});

test("check reports in Nim's form, and parse prints the tree", async () => {
  const folder = project({ "a.nim": "echo nothing" });
  const { code, stderr } = await folder.nim2ts("check", "a.nim");
  expect(code).toBe(1);
  expect(stderr).toMatch(/^a\.nim\(1, 6\) Error: .*nothing.*\n.*echo nothing\n.*\^/);
  expect((await folder.nim2ts("parse", "a.nim")).stdout).toBe(
    'StmtList\n  Command\n    Ident "echo"\n    Ident "nothing"\n',
  );
  expect(await folder.nim2ts("missing.nim")).toMatchObject({ code: 1, stderr: expect.stringContaining("missing.nim") });
});

test("--diagnostics json prints one object a line, also for what came before the error", async () => {
  const folder = project({ "a.nim": '{.warning: "careful".}\nproc f[T](x: T) = x.nothing\nf(1)' });
  const { code, stderr } = await folder.nim2ts("a.nim", "--diagnostics", "json");
  expect(code).toBe(1);
  expect(
    stderr
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { severity: "warning", line: 1, message: expect.stringContaining("careful") },
    { severity: "error", file: folder.path("a.nim"), line: 2, chain: [{ name: "f", line: 3 }] },
  ]);
});

test("staticExec runs only with --allow-exec", async () => {
  const folder = project({ "a.nim": 'const said = staticExec("echo hello")\necho said' });
  expect(await folder.nim2ts("run", "a.nim")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("--allow-exec"),
  });
  expect((await folder.nim2ts("run", "a.nim", "--allow-exec")).stdout).toBe("hello\n");
});

test("a fault in nim2ts is reported at the Nim code, without a JavaScript stack", async () => {
  const folder = project({
    "a.nim": 'echo 1\nconst text = staticRead("data.txt")',
    "data.txt": "fault",
    "sabotage.cjs": `const { toString } = Buffer.prototype;
      Buffer.prototype.toString = function (...args) {
        if (toString.apply(this, args) === "fault") throw new Error("sabotaged");
        return toString.apply(this, args);
      };`,
  });
  const env = { NODE_OPTIONS: "--require ./sabotage.cjs" };
  const { code, stderr } = await execute(process.execPath, [launcher, "a.nim"], { cwd: folder.root, env });
  expect(code).toBe(70);
  expect(stderr).toMatch(/^a\.nim\(2, \d+\) Error: internal error in nim2ts: sabotaged/);
  expect(stderr).not.toMatch(/^\s+at /m);
});
