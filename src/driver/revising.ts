import { revise } from "../semantics/revising.js";
import type { Checked } from "./build.js";
import { type Fact, stillHolds } from "./facts.js";
import type { Host } from "./host.js";
import type { Memory } from "./memory.js";
import { loadFile } from "./sources.js";

/** The program of the last build, with what it was made from. */
export interface Kept {
  readonly checked: Checked;
  readonly facts: readonly Fact[];
  /** Grows if checking asks the host of the first build for anything new. */
  readonly asked: readonly Fact[];
}

/** The kept program, brought up to date, if the edits since then allow that. */
export function revised(host: Host, { checked, facts, asked }: Kept, memory: Memory): Checked | undefined {
  const before = asked.length;
  for (const { question } of facts.filter((fact) => !stillHolds(host, fact))) {
    const [kind, path = ""] = question;
    if (kind !== "readFile" || !revise(checked.program, path, () => loadFile(host, path, memory))) return undefined;
  }
  return asked.length === before ? checked : undefined;
}
