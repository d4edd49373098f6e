import { setTimeout as sleep } from "node:timers/promises";
import { build } from "../driver/build.js";
import type { Host } from "../driver/host.js";
import { type Memory, newMemory } from "../driver/memory.js";
import type { BuildOptions } from "../driver/options.js";
import { publicDiagnostic, shownPath } from "../driver/reporting.js";
import { watching, type Watching } from "../driver/watching.js";
import { writeOutput } from "../driver/writing.js";
import { type Reporter, reportFailure, type Terminal } from "./reporter.js";

const pollMilliseconds = 25;
/** Some editors remove a file before they write it again. */
const settleMilliseconds = 15;
/** After this long without an edit, a build that checked only the edited routines is confirmed by a whole one. */
const quietMilliseconds = 3000;

interface Watcher {
  readonly input: string;
  readonly options: BuildOptions;
  readonly reporter: Reporter;
  readonly terminal: Terminal;
  readonly memory: Memory;
}

/**
 * Builds and reports; a build that only `confirms` the last one says nothing if it agrees. Tells if it was a revision.
 */
async function rebuild(watcher: Watcher, { host, hasChanged }: Watching, confirms: boolean): Promise<boolean> {
  const { input, options, reporter, terminal, memory } = watcher;
  const started = performance.now();
  const summarize = (summary: string): void =>
    terminal.out(
      `${new Date().toTimeString().slice(0, 8)} ${summary} (${Math.round(performance.now() - started)} ms)\n`,
    );
  try {
    if (confirms) memory.kept = undefined;
    const { value, diagnostics, isRevision } = await build(host, input, options, memory).finally(() =>
      terminal.progress?.(undefined),
    );
    // Nothing is made of files that were read while they were being saved.
    if (hasChanged()) return isRevision;
    if (!confirms || !value) reporter.diagnostics(diagnostics.map(publicDiagnostic));
    if (value) {
      const target = shownPath(options.outDir ?? value.files[0]?.path ?? input);
      if (writeOutput(value, options.force ?? false).length > 0) summarize(`wrote ${target}`);
      else if (!confirms) summarize(`${target} is up to date`);
      if (!isRevision) memory.trim();
      return isRevision;
    }
  } catch (error) {
    reportFailure(reporter, error);
  }
  summarize("failed; the output stays as it was");
  return false;
}

/** Builds whenever something that the last build depended on has changed, until the process is ended. */
export async function watch(base: Host, job: Omit<Watcher, "memory">): Promise<never> {
  const watcher = { ...job, memory: newMemory() };
  for (let confirms = false; ;) {
    const watched = watching(base);
    const isRevision = await rebuild(watcher, watched, confirms);
    const deadline = isRevision ? performance.now() + quietMilliseconds : Infinity;
    while (!watched.hasChanged() && performance.now() < deadline) await sleep(pollMilliseconds);
    confirms = !watched.hasChanged() && isRevision;
    await sleep(settleMilliseconds);
  }
}
