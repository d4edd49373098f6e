import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { ownConfigOnly } from "./support/programs.js";
import { project, repository } from "./support/projects.js";
import { inThread } from "./support/threads.js";

// Snapshots show how the output looks; what it does is checked against each program's .out file, like any fixture.

const folder = join(repository, "fixtures/snapshots");
const read = (name) => readFileSync(join(folder, name), "utf8");
const names = readdirSync(folder).flatMap((name) => (name.endsWith(".nim") ? name.replace(/\.nim$/, "") : []));

test.concurrent.each(names)("snapshots/%s.ts is up to date (`npm run snapshots` rewrites it)", async (name) => {
  const target = project({ ".prettierrc": read(".prettierrc") });
  const flags = ["-o", target.path(`${name}.ts`), "--runtime", "nim2ts/runtime", ...ownConfigOnly];
  expect(await inThread("command", [join(folder, `${name}.nim`), ...flags])).toMatchObject({ code: 0 });
  expect(target.read(`${name}.ts`)).toBe(read(`${name}.ts`));
});
