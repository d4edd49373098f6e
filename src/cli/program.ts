import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Runnable } from "./reporter.js";
import { tuneEngine } from "./tuning.js";

/** The program takes over this process, so its signals and its exit code need no passing on. */
export async function startProgram({ script, args }: Runnable): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "nim2ts-"));
  const path = join(folder, "main.mjs");
  // The script removes itself as it starts, since nothing runs after a signal has ended it.
  const removal = `globalThis.process.getBuiltinModule("fs").rmSync(${JSON.stringify(folder)}, { recursive: true });`;
  tuneEngine("usual");
  try {
    writeFileSync(path, removal + script);
    process.argv = [process.execPath, path, ...args];
    await import(pathToFileURL(path).href);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
