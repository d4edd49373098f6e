import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { generatedMark } from "../emit/emit.js";
import { type Output, runtimeFolderName } from "./build.js";
import { diskHost } from "./host.js";
import { runtimeFolder } from "./installation.js";

/** Readers see the old text or the new, never a part; and a file that would not change is not touched. */
export function writeAtomically(path: string, text: string): void {
  const existing = diskHost.readFile(path);
  if (existing && Buffer.from(text).equals(existing)) return;
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, text);
  renameSync(draft, path);
}

/** The runtime's files that `modules` need, by name without extension. */
export function runtimeFiles(modules: readonly string[]): Map<string, string> {
  const files = new Map<string, string>();
  const add = (name: string): void => {
    if (files.has(name)) return;
    const text = readFileSync(join(runtimeFolder, `${name}.ts`), "utf8");
    files.set(name, `${generatedMark}. Do not edit.\n\n${text}`);
    for (const [, imported = ""] of text.matchAll(/from "\.\/([\w-]+)\.js"/g)) add(imported);
  };
  modules.forEach(add);
  return files;
}

export function writeOutput(path: string, { text, runtimeModules }: Output): void {
  for (const [name, source] of runtimeFiles(runtimeModules))
    writeAtomically(join(dirname(path), runtimeFolderName, `${name}.ts`), source);
  writeAtomically(path, text);
}
