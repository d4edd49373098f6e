import { digestOf } from "./cache-folder.js";
import type { Host } from "./host.js";

export type Question =
  readonly ["readFile" | "kindOf" | "environment", string] | readonly ["list", string, string] | readonly ["now"];

/** Something that a build asked its host, with a digest of the answer. Empty means that there was no such thing. */
export interface Fact {
  readonly question: Question;
  readonly answer: string;
}

const summary = (answer: Uint8Array | string | string[] | undefined): string =>
  answer === undefined ? "" : digestOf(answer instanceof Uint8Array ? answer : JSON.stringify(answer));

/** A host that notes each answer, which gives the depfile, the watch list and the cache key. */
export function recording(base: Host): { readonly host: Host; readonly facts: Fact[] } {
  const facts: Fact[] = [];
  const seen = new Set<string>();
  const noted = <T extends Parameters<typeof summary>[0]>(question: Question, value: T): T => {
    const answer = summary(value);
    const key = [...question, answer].join("\0");
    if (!seen.has(key)) facts.push({ question, answer });
    seen.add(key);
    return value;
  };
  const host: Host = {
    ...base,
    readFile: (path) => noted(["readFile", path], base.readFile(path)),
    kindOf: (path) => noted(["kindOf", path], base.kindOf(path)),
    list: (folder, suffix) => noted(["list", folder, suffix], base.list(folder, suffix)),
    environment: (name) => noted(["environment", name], base.environment(name)),
    now: () => (noted(["now"], ""), base.now()),
    print(bytes) {
      // A build that prints must run again to do so.
      host.now();
      base.print(bytes);
    },
    execute(...args) {
      // Like the time, what a command prints cannot be known to be the same in the next build.
      host.now();
      return base.execute(...args);
    },
  };
  return { host, facts };
}

export function stillHolds(host: Host, { question, answer }: Fact): boolean {
  if (question[0] === "now") return false;
  return (
    answer === summary(question[0] === "list" ? host.list(question[1], question[2]) : host[question[0]](question[1]))
  );
}

export const filesRead = (facts: readonly Fact[]): string[] => [
  ...new Set(facts.flatMap(({ question, answer }) => (question[0] === "readFile" && answer ? [question[1]] : []))),
];
