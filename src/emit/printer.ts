import type { Options } from "prettier";
import type { Structure } from "./structures.js";

export type Style = Options;

/** Plain data, so that it can go to another thread. */
export interface Job {
  readonly source: readonly Structure[] | string;
  /** prettier's settings; without them the text stays unformatted. */
  readonly style: Style | undefined;
}

/** Another thread that prints. */
export interface Helper {
  /** Has it load ts-morph and prettier, which takes as long as checking a small program. */
  prepare(): void;
  /** `taken` counts the jobs that either thread has started. */
  print(jobs: readonly Job[], taken: Int32Array): Promise<(string | undefined)[]>;
}

export type Printer = (job: Job) => Promise<string>;

/** With less text than this, the helper is done before this thread has loaded ts-morph. */
const worthSharing = 150_000;

async function printShared(jobs: readonly Job[], helper: Helper): Promise<(string | undefined)[]> {
  const taken = new Int32Array(new SharedArrayBuffer(4));
  const theirs = helper.print(jobs, taken);
  if (JSON.stringify(jobs).length < worthSharing) return theirs;
  const own = await (await import("./printing.js")).printShare(jobs, taken, () => undefined);
  const others = await theirs;
  return jobs.map((_, index) => own[index] ?? others[index]);
}

/** The jobs that are asked for together are shared with the helper. One that fails there is done again here. */
export function createPrinter(helper: Helper | undefined): Printer {
  let round: { readonly jobs: Job[]; readonly texts: Promise<(string | undefined)[]> } | undefined;
  let turn: Promise<unknown> = Promise.resolve();

  async function ask(job: Job, thread: Helper): Promise<string | undefined> {
    const jobs: Job[] = [];
    round ??= { jobs, texts: new Promise(setImmediate).then(() => ((round = undefined), printShared(jobs, thread))) };
    const index = round.jobs.push(job) - 1;
    return (await round.texts)[index];
  }

  /** One at a time, so that the trees of only one are in memory. */
  function printHere(job: Job): Promise<string> {
    const text = turn.then(async () => (await import("./printing.js")).printJob(job));
    turn = text.catch(() => undefined);
    return text;
  }

  return async (job) => {
    if (job.source.length === 0) return "";
    return (helper && (await ask(job, helper))) ?? printHere(job);
  };
}
