import { statSync } from "node:fs";
import { type Fact, recording, stillHolds } from "./facts.js";
import type { Host } from "./host.js";

/** Some file systems keep times no finer than this. */
const clockStepMilliseconds = 2000;

/** Changes whenever the file or folder does. Undefined while it is too new for its times to prove that. */
function stampOf(path: string): string | undefined {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    if (!found) return "";
    const isSettled = Math.abs(Date.now() - found.ctimeMs) > clockStepMilliseconds;
    return isSettled ? `${found.ino} ${found.size} ${found.mtimeMs} ${found.ctimeMs}` : undefined;
  } catch {
    return "";
  }
}

export interface Watching {
  readonly host: Host;
  hasChanged(this: void): boolean;
}

/**
 * A host that can tell whether it would now answer anything differently. It asks again instead of waiting for events,
 * which also works for files that are renamed into place or do not exist yet, behind links and on shared mounts.
 */
export function watching(base: Host): Watching {
  const { host, facts } = recording(base);
  const confirmed = new Map<Fact, string | undefined>();
  const isOutdated = (fact: Fact): boolean => {
    const { question } = fact;
    if (question[0] === "now" || question[0] === "environment") return false;
    const stamp = stampOf(question[1]);
    if (stamp !== undefined && stamp === confirmed.get(fact)) return false;
    if (!stillHolds(base, fact)) return true;
    confirmed.set(fact, stamp);
    return false;
  };
  return { host, hasChanged: () => facts.some(isOutdated) };
}
