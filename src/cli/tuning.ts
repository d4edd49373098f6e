import { setFlagsFromString } from "node:v8";

type Flag = readonly [tuned: string, usual: string];

/** Later versions of V8 count otherwise, and print a warning for a flag that they do not know. */
const flagsOfNode20: readonly Flag[] = [
  ["--ticks-before-optimization=10", "--ticks-before-optimization=3"],
  ["--max-bytecode-size-for-early-opt=0", "--max-bytecode-size-for-early-opt=81"],
  ["--no-parallel-scavenge", "--parallel-scavenge"],
  ["--no-incremental-marking", "--incremental-marking"],
];

const flags: readonly Flag[] = [
  ["--no-turbo-inlining", "--turbo-inlining"],
  ["--no-allocation-site-pretenuring", "--allocation-site-pretenuring"],
  ...(process.versions.v8.startsWith("11.") ? flagsOfNode20 : []),
];

/**
 * A build is over before V8 gains what it spends on eager optimizing and on short pauses, and on two cores that work
 * delays the printing. The flags are the whole process's, so only the command sets them.
 */
export function tuneEngine(setting: "tuned" | "usual"): void {
  for (const [tuned, usual] of flags) setFlagsFromString(setting === "tuned" ? tuned : usual);
}
