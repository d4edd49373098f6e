import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "@jest/globals";
import { ownConfigOnly } from "./support/programs.js";
import { repository, runTypeScript, scratch } from "./support/projects.js";
import { inThread } from "./support/threads.js";

const folder = join(repository, "fixtures");
const names = readdirSync(folder, { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".nim") && !path.split("/").includes("parts") && !path.startsWith("bench/"))
  .map((path) => path.replace(/\.nim$/, ""))
  .sort();

function sideFile(name, extension, encoding = "latin1") {
  const path = join(folder, name + extension);
  return existsSync(path) ? readFileSync(path, encoding) : undefined;
}

/** All outputs lie in one folder, so they share one runtime. */
const outputName = (name) => name.replaceAll("/", "--");
const outputPath = (name) => join(scratch, `${outputName(name)}.ts`);

function transpile(name) {
  const flags = (sideFile(name, ".flags", "utf8") ?? "")
    .split(/\s+/)
    .filter(Boolean)
    .map((flag) => flag.replace(/(?<=^(--path|-p|--lib)[:=]).*/, (path) => join(folder, dirname(name), path)));
  return inThread("command", [join(folder, `${name}.nim`), "-o", outputPath(name), ...ownConfigOnly, ...flags]);
}

/** The fixture's TypeScript caller, placed beside the output; without one, the output itself. */
function entryOf(name) {
  const caller = sideFile(name, ".use.ts", "utf8");
  if (caller === undefined) return outputPath(name);
  const path = outputPath(name).replace(/\.ts$/, ".use.ts");
  writeFileSync(path, caller.replaceAll(`"./${basename(name)}.js"`, `"./${outputName(name)}.js"`));
  return path;
}

const typeChecked = new Set();
const fullyTyped = [];

async function expectRefusal(name) {
  const [line, word = ""] = sideFile(name, ".err", "utf8").trim().split(/\r?\n/);
  const { code, stderr } = await transpile(name);
  const [, at, message] = /^.*\((\d+), \d+\) Error: (.*)$/m.exec(stderr) ?? [];
  expect({ code, line: at, message: message?.toLowerCase() ?? stderr }).toEqual({
    code: 1,
    line,
    message: expect.stringContaining(word.toLowerCase()),
  });
}

async function expectBehaviour(name) {
  const expected = sideFile(name, ".out");
  if (expected === undefined) throw new Error(`${name}.nim has neither a .out nor a .err file`);
  const built = await transpile(name);
  if (built.code !== 0) throw new Error(built.stderr);
  const entry = entryOf(name);
  typeChecked.add(outputPath(name)).add(entry);
  if (!/jsffi|importjs|importc|\bemit\b|\basm\b/.test(sideFile(name, ".nim"))) fullyTyped.push(outputPath(name));
  const input = Buffer.from(sideFile(name, ".stdin") ?? "", "latin1");
  const { code, stdout, stderr } = await runTypeScript(entry, {
    cwd: join(folder, dirname(name)),
    input,
    encoding: "latin1",
  });
  const wanted = Number(sideFile(name, ".exit") ?? 0);
  // Standard error is no part of the result, but explains a wrong exit code.
  const shown = code === wanted ? "" : stderr;
  expect(`${stdout}\nexit ${code}\n${shown}`).toBe(`${expected}\nexit ${wanted}\n`);
}

const running = [];

test.concurrent.each(names)("%s", (name) => {
  running.push(sideFile(name, ".err") === undefined ? expectBehaviour(name) : expectRefusal(name));
  return running.at(-1);
});

test("the outputs of the fixtures pass strict TypeScript", async () => {
  await Promise.allSettled(running);
  expect(await inThread("typeErrors", [...typeChecked])).toEqual([]);
  expect(await inThread("escapingTypes", fullyTyped)).toEqual([]);
});
