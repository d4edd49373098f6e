import { setFlagsFromString } from "node:v8";

/**
 * A build is over before V8's optimizer repays what it spends on inlining, and on two cores that work delays the
 * printing. The flags are the whole process's, so only the command sets them. Later versions of V8 count otherwise.
 */
const flags = [
  { tuned: "--no-turbo-inlining", usual: "--turbo-inlining" },
  ...(process.versions.v8.startsWith("11.")
    ? [{ tuned: "--ticks-before-optimization=6", usual: "--ticks-before-optimization=3" }]
    : []),
];

export function tuneEngine(setting: "tuned" | "usual"): void {
  for (const flag of flags) setFlagsFromString(flag[setting]);
}
