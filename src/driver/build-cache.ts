import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "./build.js";
import { digestOf, isCacheOn, readCached, writeCached } from "./cache-folder.js";
import { type Fact, recording, stillHolds } from "./facts.js";
import type { Host } from "./host.js";
import { packageRoot } from "./installation.js";
import type { BuildOptions } from "./options.js";
import type { Output } from "./output.js";
import type { Diagnostic } from "./public-types.js";
import { publicDiagnostic } from "./reporting.js";

interface Result {
  readonly output: Output | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

interface Entry extends Result {
  readonly facts: readonly Fact[];
}

const digestLength = digestOf("").length;

function storedEntry(key: string): Entry | undefined {
  const stored = readCached("builds", key);
  const body = stored?.subarray(digestLength);
  if (!body || stored?.toString("latin1", 0, digestLength) !== digestOf(body)) return undefined;
  return JSON.parse(body.toString()) as Entry;
}

/** The files that say which code does the building. */
const toolFiles = (): string[] => [
  join(packageRoot, "dist", "compiler.cjs"),
  ...["prettier", "ts-morph"].map((name) => createRequire(import.meta.url).resolve(`${name}/package.json`)),
];

/** A build, or the result of an earlier one if the host still gives every answer that it gave then. */
export async function cachedBuild(base: Host, input: string, options: BuildOptions): Promise<Result> {
  const isUsed = options.cache !== false && isCacheOn();
  const key = JSON.stringify([packageRoot, process.cwd(), input, options]);
  const known = isUsed ? storedEntry(key) : undefined;
  if (known?.facts.every((fact) => stillHolds(base, fact))) return known;
  const { host, facts } = recording(base);
  if (isUsed) for (const path of toolFiles()) host.readFile(path);
  const { value, diagnostics } = await build(host, input, options);
  const result = { output: value, diagnostics: diagnostics.map(publicDiagnostic) };
  if (isUsed && value && facts.every(({ question }) => question[0] !== "now")) {
    const body = JSON.stringify({ ...result, facts } satisfies Entry);
    writeCached("builds", key, () => digestOf(body) + body);
  }
  return result;
}
