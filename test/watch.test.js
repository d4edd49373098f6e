import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, expect, test } from "@jest/globals";
import fc from "fast-check";
import { environment, launcher, project } from "./support/projects.js";
import { inThread } from "./support/threads.js";

const children = [];
afterEach(() => children.splice(0).forEach((child) => child.kill("SIGKILL")));

function watch(folder, ...flags) {
  const child = spawn(process.execPath, [launcher, "main.nim", "--watch", ...flags], {
    cwd: folder.root,
    env: environment,
  });
  children.push(child);
  const watcher = { child, stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (chunk) => (watcher[stream] += chunk));
  return watcher;
}

/** Waits until the expectations in `check` hold. */
async function eventually(check) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(25)) {
    try {
      return check();
    } catch {
      continue;
    }
  }
  return check();
}

function saveByRenaming(folder, name, text) {
  folder.write({ [`${name}.new`]: text });
  renameSync(folder.path(`${name}.new`), folder.path(name));
}

test("watch follows everything that a build reads, survives errors, and leaves on Ctrl-C", async () => {
  const main = 'import a\ninclude b\nconst c {.strdefine.} = ""\nconst d = staticRead("d.txt")\necho c, d\n';
  const folder = project({ "main.nim": main, "a.nim": 'echo "a1"', "b.nim": 'echo "b1"', "d.txt": "d1" });
  const watcher = watch(folder, "-o", "out.ts");
  const shows = (text) => eventually(() => expect(folder.read("out.ts")).toContain(text));
  await shows("a1");
  for (const [name, text, mark] of [
    ["a.nim", 'echo "a2"', "a2"],
    ["a.nim", 'echo "a3"', "a3"],
    ["b.nim", 'echo "b2"', "b2"],
    ["nim.cfg", "-d:c=c2", "c2"],
    ["d.txt", "d2", "d2"],
    [".prettierrc", "singleQuote: true", "'a3'"],
    [".prettierrc", "singleQuote: false", '"a3"'],
  ]) {
    saveByRenaming(folder, name, text);
    await shows(mark);
  }

  const good = folder.read("out.ts");
  folder.write({ "main.nim": `import not/yet/here\n${main}`.replace("not/", "still/") });
  await eventually(() => expect(watcher.stderr).toMatch(/main\.nim\(1, \d+\) Error: .*here/));
  expect(folder.read("out.ts")).toBe(good);
  folder.write({ "still/yet/here.nim": 'echo "arrived"' });
  await shows("arrived");

  await eventually(() => expect(watcher.stdout).toMatch(/^(\d\d:\d\d:\d\d .{1,50} \(\d+ ms\)\n){10,}$/));
  watcher.child.kill("SIGINT");
  expect(await once(watcher.child, "exit")).toEqual([null, "SIGINT"]);
});

test("after any sequence of edits, the output equals that of a fresh build", async () => {
  const versions = {
    "main.nim": [
      "import a, b\necho f(1), g(2)",
      "import b, a\necho g(f(3))",
      "import a\necho f(4)",
      "import a\necho f(",
    ],
    "a.nim": [
      "proc f*(x: int): int = x + 1",
      "import b\nproc f*[T](x: T): T = g(x)",
      "template f*(x): int = x * n\nconst n* = 2",
      null,
    ],
    "b.nim": [
      "var calls = 0\nproc g*(x: int): int = (inc calls; x)",
      "proc g*(x: int): int = (when defined(k): 7 else: 8)\nproc f*(x: float) = discard",
    ],
    "nim.cfg": ["-d:k", "--checks:off", null],
  };
  const edit = fc.constantFrom(
    ...Object.entries(versions).flatMap(([name, texts]) => texts.map((text) => [name, text])),
  );
  const folder = project(Object.fromEntries(Object.entries(versions).map(([name, [first]]) => [name, first])));
  const filesIn = (under) =>
    folder
      .list(under)
      .filter((name) => !name.startsWith("nim-runtime"))
      .map((name) => [name, folder.read(`${under}/${name}`)]);
  watch(folder, "--out-dir", "watched");
  let compared = 0;
  for (const burst of fc.sample(fc.array(edit, { minLength: 1, maxLength: 3 }), { seed: 5, numRuns: 40 })) {
    for (const [name, text] of burst) {
      if (text === null) rmSync(folder.path(name), { force: true });
      else folder.write({ [name]: text });
      await sleep(20);
    }
    rmSync(folder.path("fresh"), { force: true, recursive: true });
    const fresh = await inThread("command", [
      folder.path("main.nim"),
      "--out-dir",
      folder.path("fresh"),
      "--skipUserCfg",
      "--no-cache",
    ]);
    if (fresh.code !== 0) continue;
    await eventually(() => expect(filesIn("watched")).toEqual(filesIn("fresh")));
    compared++;
  }
  expect(compared).toBeGreaterThan(10);
});
