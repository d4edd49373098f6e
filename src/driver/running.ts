import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeStatements } from "../codegen/typescript/print-statements.js";
import type { ImportList, SourceModule } from "../codegen/typescript/tree.js";
import { printed } from "../codegen/typescript/writer.js";
import { builtRuntimeFolder } from "./installation.js";

/** The script runs elsewhere, so a `header` is resolved here, as if the output stood beside the `entry`. */
function foreignSpecifier(specifier: string, entry: string): string {
  if (specifier.startsWith(".")) return new URL(specifier, pathToFileURL(entry)).href;
  try {
    const found = createRequire(entry).resolve(specifier);
    return isAbsolute(found) ? pathToFileURL(found).href : specifier;
  } catch {
    // Node names the missing package when the script runs.
    return specifier;
  }
}

function importLine({ module, names, foreign }: ImportList, entry: string): string {
  const values = names
    .filter(({ typeOnly }) => !typeOnly)
    .map(({ exported, binding }) => `${exported} as ${binding.name}`);
  const specifier = foreign
    ? foreignSpecifier(module, entry)
    : pathToFileURL(join(builtRuntimeFolder, `${module}.js`)).href;
  return `import { ${values.join(", ")} } from ${JSON.stringify(specifier)};\n`;
}

/** Runs a program in a process of its own, and gives its exit code. Nobody reads the code, so it has no types. */
export function runModule({ imports, statements }: SourceModule, args: readonly string[], entry: string): number {
  const folder = mkdtempSync(join(tmpdir(), "nim2ts-"));
  const script = join(folder, "main.mjs");
  try {
    writeFileSync(
      script,
      imports.map((each) => importLine(each, entry)).join("") +
        printed(false, (out) => writeStatements(out, statements)),
    );
    return spawnSync(process.execPath, [script, ...args], { stdio: "inherit" }).status ?? 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
