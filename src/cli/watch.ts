import { setTimeout as sleep } from "node:timers/promises";
import { build } from "../driver/build.js";
import type { Host } from "../driver/host.js";
import { newMemory } from "../driver/memory.js";
import type { BuildOptions } from "../driver/options.js";
import { publicDiagnostic, shownPath } from "../driver/reporting.js";
import { watching } from "../driver/watching.js";
import { writeOutput } from "../driver/writing.js";
import { type Reporter, reportFailure, type Terminal } from "./reporter.js";

const pollMilliseconds = 40;
/** Some editors remove a file before they write it again. */
const settleMilliseconds = 15;

/** Builds whenever something that the last build depended on has changed, until the process is ended. */
export async function watch(
  base: Host,
  input: string,
  options: BuildOptions,
  reporter: Reporter,
  terminal: Terminal,
): Promise<never> {
  const memory = newMemory();
  for (;;) {
    const started = performance.now();
    const { host, hasChanged } = watching(base);
    let summary = "failed; the output stays as it was";
    try {
      const { value, diagnostics } = await build(host, input, options, memory);
      // Nothing is made of files that were read while they were being saved.
      if (hasChanged()) continue;
      reporter.diagnostics(diagnostics.map(publicDiagnostic));
      if (value) {
        const changed = writeOutput(value, options.force ?? false);
        const target = shownPath(options.outDir ?? value.files[0]?.path ?? input);
        summary = changed.length > 0 ? `wrote ${target}` : `${target} is up to date`;
        memory.trim();
      }
    } catch (error) {
      reportFailure(reporter, error);
    }
    terminal.progress?.(undefined);
    terminal.out(
      `${new Date().toTimeString().slice(0, 8)} ${summary} (${Math.round(performance.now() - started)} ms)\n`,
    );
    while (!hasChanged()) await sleep(pollMilliseconds);
    await sleep(settleMilliseconds);
  }
}
