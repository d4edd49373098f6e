import { project } from "./projects.js";
import { inThread } from "./threads.js";

export const ownConfigOnly = ["--skipParentCfg", "--skipUserCfg"];

async function transpiled(source, flags) {
  const folder = project({ "main.nim": source });
  return { folder, ...(await inThread("command", [folder.path("main.nim"), ...ownConfigOnly, ...flags])) };
}

async function built(source, flags) {
  const { folder, code, stderr } = await transpiled(source, flags);
  if (code !== 0) throw new Error(stderr);
  return folder;
}

/** The TypeScript for a Nim program. */
export const typeScriptOf = async (source, ...flags) => (await built(source, flags)).read("main.ts");

/** What a Nim program prints when its TypeScript runs: `expect(await outputOf("echo 1")).toBe("1\n")`. */
export async function outputOf(source, ...flags) {
  const { code, stdout, stderr } = await (await built(source, flags)).run("main.ts");
  if (code !== 0) throw new Error(`exit ${code}: ${stderr}`);
  return stdout;
}

/** The first error of a Nim program as `(line, column) Error: message`, or undefined if it has none. */
export async function errorOf(source, ...flags) {
  const { code, stderr } = await transpiled(source, flags);
  if (code > 1) throw new Error(`exit ${code}: ${stderr}`);
  return /\(\d+, \d+\) Error: .*/.exec(stderr)?.[0];
}
