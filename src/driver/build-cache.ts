import { statSync } from "node:fs";
import { join } from "node:path";
import { build } from "./build.js";
import { digestOf, isCacheOn, readCached, writeCached } from "./cache-folder.js";
import { type Fact, recording, stillHolds } from "./facts.js";
import type { Host } from "./host.js";
import { packageRoot } from "./installation.js";
import { newMemory, type Notes } from "./memory.js";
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

function stored<T>(key: string): T | undefined {
  const bytes = readCached("builds", key);
  const body = bytes?.subarray(digestLength);
  if (!body || bytes?.toString("latin1", 0, digestLength) !== digestOf(body)) return undefined;
  return JSON.parse(body.toString()) as T;
}

function store(key: string, value: Entry | Notes): void {
  const body = JSON.stringify(value);
  writeCached("builds", key, () => digestOf(body) + body);
}

/** Differs for each build of nim2ts itself. */
function toolVersion(): string[] {
  return ["compiler.cjs", "printing.cjs"].map((name) => {
    const { size, mtimeMs, ctimeMs } = statSync(join(packageRoot, "dist", name));
    return `${size} ${mtimeMs} ${ctimeMs}`;
  });
}

/**
 * A build, or the result of an earlier one if the host still gives every answer that it gave then. Otherwise the
 * statements that have not changed are at least neither matched nor formatted again.
 */
export async function cachedBuild(base: Host, input: string, options: BuildOptions): Promise<Result> {
  const isUsed = options.cache !== false && isCacheOn();
  const key = JSON.stringify([packageRoot, toolVersion(), process.cwd(), input, options]);
  const known = isUsed ? stored<Entry>(key) : undefined;
  if (known?.facts.every((fact) => stillHolds(base, fact))) return known;

  const { host, facts } = recording(base);
  const memory = newMemory(isUsed ? stored<Notes>(`notes ${key}`) : undefined);
  const { value, diagnostics } = await build(host, input, options, memory);
  const result = { output: value, diagnostics: diagnostics.map(publicDiagnostic) };
  if (isUsed && value) {
    store(key, { ...result, facts });
    store(`notes ${key}`, memory.notes());
  }
  return result;
}
