import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { ImportList, SourceModule } from "../codegen/typescript/tree.js";
import type { Program } from "../model/program.js";
import { builtRuntimeFolder } from "./installation.js";
import { scriptOf } from "./script-lines.js";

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
  return `import { ${values.join(", ")} } from ${JSON.stringify(specifier)};`;
}

/** A program as a JavaScript module that can run from any folder. Nobody reads the code, so it has no types. */
export function runnableScript(program: Program, { imports, statements }: SourceModule): string {
  const { text, origins } = scriptOf(program, statements);
  const head = imports.map((each) => importLine(each, program.entry.path));
  const keepsFrames = imports.some(({ module, foreign }) => module === "traces" && !foreign);
  const tracer = JSON.stringify(pathToFileURL(join(builtRuntimeFolder, "script-traces.js")).href);
  head.push(`import { traceScript as $trace } from ${tracer};`);
  head.push(`$trace(import.meta.url, ${JSON.stringify(origins)}, ${keepsFrames});`);
  return `${head.join("")}\n${text}`;
}
