import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Output, runtimeFolderName } from "./build.js";
import { runtimeFiles, writeAtomically } from "./writing.js";

/** Runs a program in a process of its own, and gives its exit code. Nothing is left on disk. */
export async function runOutput({ text, runtimeModules }: Output, args: readonly string[]): Promise<number> {
  const { ts } = await import("ts-morph");
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022, verbatimModuleSyntax: true };
  const folder = mkdtempSync(join(tmpdir(), "nim2ts-"));
  const write = (name: string, source: string): void => writeAtomically(join(folder, `${name}.js`), ts.transpileModule(source, { compilerOptions }).outputText);
  try {
    writeAtomically(join(folder, "package.json"), '{ "type": "module" }');
    write("main", text);
    for (const [name, source] of runtimeFiles(runtimeModules)) write(join(runtimeFolderName, name), source);
    return spawnSync(process.execPath, [join(folder, "main.js"), ...args], { stdio: "inherit" }).status ?? 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
