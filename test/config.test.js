import { expect, test } from "@jest/globals";
import { execute, launcher, project } from "./support/projects.js";

const showing = (...names) =>
  names.map((name) => `const ${name} {.strdefine.} = "-"\n`).join("") + `echo ${names.join(', " ", ')}\n`;

test("config files apply in Nim's order, and the command line comes last", async () => {
  const set = (names, value) => [...names].map((name) => `-d:${name}=${value}\n`).join("");
  const switched = (names, value) => [...names].map((name) => `switch("define", "${name}=${value}")\n`).join("");
  const folder = project({
    "user/nim/nim.cfg": set("abcdefgh", "user"),
    "nim.cfg": set("bcdefgh", "parent"),
    "config.nims": switched("cdefgh", "parentScript"),
    "app/nim.cfg": set("defgh", "own"),
    "app/config.nims": switched("efgh", "ownScript"),
    "app/main.nim.cfg": set("fgh", "named"),
    "app/main.nims": switched("gh", "namedScript"),
    "app/main.nim": showing(..."abcdefgh"),
  });
  const run = async (...flags) => {
    const env = { XDG_CONFIG_HOME: folder.path("user") };
    return (await execute(process.execPath, [launcher, "run", folder.path("app/main.nim"), ...flags], { env })).stdout;
  };
  expect(await run("-d:h=command")).toBe("user parent parentScript own ownScript named namedScript command\n");
  expect(await run("--skipParentCfg", "--skipUserCfg", "-u:h")).toBe("- - - own ownScript named namedScript -\n");
  expect(await run("--skipProjCfg")).toBe(`user parent${" parentScript".repeat(6)}\n`);
});

test("nim.cfg has conditions, quoted values and path variables", async () => {
  const folder = project({
    "tests/nim.cfg": `# comment
path = "$projectDir/../my lib"
--mm:orc --opt:speed
hint[XDeclaredButNotUsed] = off
gcc.options.always %= "-w"
@if js and not (windows or extra):
  define: "a=x y"
  @if nim2ts: -d:b=nested @end
@elif extra:
  --define:a=extra
@else:
  -d:a=other
@end
`,
    "my lib/helper.nim": "const answer* = 42",
    "tests/main.nim": `import helper\n${showing("a", "b")}echo answer`,
  });
  expect(await folder.nim2ts("run", "tests/main.nim")).toEqual({ code: 0, stdout: "x y nested\n42\n", stderr: "" });
  expect((await folder.nim2ts("run", "tests/main.nim", "-d:extra")).stdout).toBe("extra -\n42\n");
});

test("config.nims has flags, conditions, variables and includes", async () => {
  const folder = project({
    "config.nims": `import std/os
const base = thisDir() / "libs"
for name in ["one", "two"]:
  switch "path", base / name
--define:a=flag
--overflowChecks: off
when (NimMajor, NimMinor) >= (2, 0) and defined(js):
  switch("d", "b=" & projectName())
else:
  --d:b=old
if withDir(thisDir(), system.fileExists("more.nims")):
  include "more.nims"
task test, "Runs the tests":
  exec "false"
`,
    "more.nims": '--define:"c=included"',
    "libs/one/first.nim": "const x* = 1",
    "libs/two/second.nim": "const y* = 2",
    "main.nim": `import first, second\n${showing("a", "b", "c")}var n = high(int32)\ninc n\necho x + y, " ", n`,
  });
  expect(await folder.nim2ts("run", "main.nim")).toEqual({
    code: 0,
    stdout: "flag main included\n3 -2147483648\n",
    stderr: "",
  });
});

test("what a config file holds beyond that is a warning that names it", async () => {
  const folder = project({
    "nim.cfg": "--frobnicate:on\n-d:a=kept\n@if js:\n",
    "config.nims": 'exec "touch ran"\n--wibble\n--d:b=kept',
    "main.nims": "when (",
    "main.nim": showing("a", "b"),
  });
  const { code, stdout, stderr } = await folder.nim2ts("run", "main.nim");
  expect({ code, stdout }).toEqual({ code: 0, stdout: "kept kept\n" });
  expect(stderr.match(/^\S.*/gm)).toEqual([
    expect.stringMatching(/^nim\.cfg\(1, 1\) Warning: .*'--frobnicate'/),
    expect.stringMatching(/^nim\.cfg\(3, \d+\) Warning: .*'@end'/),
    expect.stringMatching(/^config\.nims\(1, 1\) Warning: 'exec'/),
    expect.stringMatching(/^config\.nims\(2, 1\) Warning: .*'--wibble'/),
    expect.stringMatching(/^main\.nims\(1, \d+\) Warning: /),
  ]);
  expect(folder.has("ran")).toBe(false);
});

test("a flag is left out if a statement that is left out may have changed its value", async () => {
  const folder = project({
    "config.nims": 'var level = "low"\nlevel.add "er"\nswitch("d", "a=" & level)\n--d:b=kept',
    "main.nim": showing("a", "b"),
  });
  const { stdout, stderr } = await folder.nim2ts("run", "main.nim");
  expect(stdout).toBe("- kept\n");
  expect(stderr).toMatch(/^config\.nims\(3, \d+\) Warning: 'level'/m);
});

test("a Nimble package gives its srcDir and nimble.paths", async () => {
  const folder = project({
    "app/app.nimble": 'version = "1.0"\nsrcDir        = "src"\n',
    "app/src/app/core.nim": "const own* = 1",
    "app/tests/t.nim": "import app/core, dependency\necho own + other",
    "packages/dependency-1.0/dependency.nim": "const other* = 2",
  });
  folder.write({
    "app/nimble.paths": `--noNimblePath\n--path:${JSON.stringify(folder.path("packages/dependency-1.0"))}\n`,
  });
  expect(await folder.nim2ts("run", "app/tests/t.nim")).toEqual({ code: 0, stdout: "3\n", stderr: "" });
});

test("--lib supplies the standard modules that are not bundled, and only those", async () => {
  const folder = project({
    "lib/pure/shouting.nim": "import strutils\nproc shout*(text: string): string = text.toUpperAscii",
    "lib/pure/strutils.nim": '{.error: "not the bundled one".}',
    "main.nim": 'import std/shouting\necho shout("hi")',
  });
  expect((await folder.nim2ts("run", "main.nim")).stderr).toMatch(/Error: .*std\/shouting[^]*--lib/);
  expect((await folder.nim2ts("run", "main.nim", "--lib", "lib")).stdout).toBe("HI\n");
  expect((await folder.nim2ts("run", "main.nim", "--lib", "nowhere")).code).toBe(2);
});
