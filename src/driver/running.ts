import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeStatements } from "../codegen/typescript/print-statements.js";
import type { ImportList, SourceModule } from "../codegen/typescript/tree.js";
import { printed } from "../codegen/typescript/writer.js";
import { builtRuntimeFolder } from "./installation.js";

function importLine({ module, names }: ImportList): string {
  const values = names
    .filter(({ typeOnly }) => !typeOnly)
    .map(({ exported, binding }) => `${exported} as ${binding.name}`);
  return `import { ${values.join(", ")} } from "${pathToFileURL(join(builtRuntimeFolder, `${module}.js`)).href}";\n`;
}

/** Runs a program in a process of its own, and gives its exit code. Nobody reads the code, so it has no types. */
export function runModule({ imports, statements }: SourceModule, args: readonly string[]): number {
  const folder = mkdtempSync(join(tmpdir(), "nim2ts-"));
  const script = join(folder, "main.mjs");
  try {
    writeFileSync(script, imports.map(importLine).join("") + printed(false, (out) => writeStatements(out, statements)));
    return spawnSync(process.execPath, [script, ...args], { stdio: "inherit" }).status ?? 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
