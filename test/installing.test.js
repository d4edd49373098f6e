import { chmodSync, cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { execute, project, repository } from "./support/projects.js";
import { inThread } from "./support/threads.js";

const minutes = 60_000;

async function must(cwd, program, ...args) {
  const { code, stdout, stderr } = await execute(program, args, { cwd });
  if (code !== 0) throw new Error(`${program} ${args.join(" ")}: exit ${code}\n${stderr}`);
  return stdout;
}

/** The working tree without what a build or an installation adds. */
function copyOfSources() {
  const copy = project();
  for (const name of readdirSync(repository).filter(
    (each) => !/^(\.git|node_modules|dist|fixtures|coverage)$/.test(each),
  ))
    cpSync(join(repository, name), copy.path(name), { recursive: true });
  return copy;
}

async function installed(specifier) {
  const user = project({ "package.json": '{ "type": "module" }', "a.nim": 'import std/strutils\necho "a b".split' });
  await must(user.root, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", specifier);
  return user;
}

async function expectWorking(user) {
  await must(user.root, "npx", "--no", "--", "nim2ts", "a.nim", "-o", "out.ts");
  expect((await user.run("out.ts")).stdout).toBe('@["a", "b"]\n');
}

test(
  "the packed file works, also from a read-only folder",
  async () => {
    const copy = copyOfSources();
    cpSync(join(repository, "dist"), copy.path("dist"), { recursive: true });
    const file = (await must(copy.root, "npm", "pack", "--ignore-scripts", "--silent")).trim().split("\n").at(-1);
    const user = await installed(copy.path(file));
    const folder = user.path("node_modules/nim2ts");
    const paths = () => [".", ...readdirSync(folder, { recursive: true })].map((name) => join(folder, name));
    const setWritable = (bit) => paths().forEach((path) => chmodSync(path, (statSync(path).mode & ~0o222) | bit));
    const stamps = () => paths().map((path) => [path, statSync(path).mtimeMs]);
    const before = stamps();
    setWritable(0);
    try {
      await expectWorking(user);
    } finally {
      setWritable(0o200);
    }
    // Permissions do not hold back root.
    expect(stamps()).toEqual(before);

    const script =
      'import { build } from "nim2ts";\nawait build("a.nim", { out: "lean/a.ts", runtime: "nim2ts/runtime" });';
    user.write({ "script.js": script, "script.ts": script });
    await must(user.root, process.execPath, "script.js");
    expect(existsSync(user.path("lean/nim-runtime"))).toBe(false);
    expect((await user.run("lean/a.ts")).stdout).toBe('@["a", "b"]\n');
    expect(await inThread("typeErrors", [user.path("script.ts"), user.path("lean/a.ts")])).toEqual([]);
  },
  5 * minutes,
);

test(
  "a git URL works",
  async () => {
    const copy = copyOfSources();
    await must(copy.root, "git", "init", "--quiet");
    await must(copy.root, "git", "add", "--all");
    await must(
      copy.root,
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@localhost",
      "commit",
      "--quiet",
      "--message=Test",
    );
    await expectWorking(await installed(`git+file://${copy.root}`));
  },
  5 * minutes,
);
