// std/nimprof: samples the stack at calls and in loops, and writes what it saw when the program ends.

import { hostModule, hostProcess, writeBytes } from "./host.js";
import { currentTrace } from "./traces.js";

const reportName = "profile_results.txt";
const longestTrace = 20;
const mostEntries = 100;
/** Reading the clock costs more than a step, so it is read only this often. */
const stepsBetweenLooks = 200;

const samples = new Map<string, number>();
let interval = 5;
let disabled = 0;
let steps = 0;
let lastSample = 0;

export function setSamplingFrequency(microseconds: number): void {
  interval = Math.max(0, microseconds) / 1000;
}

export function disableProfiling(): void {
  disabled++;
}

export function enableProfiling(): void {
  disabled--;
}

export function profileStep(): void {
  if (disabled > 0 || ++steps < stepsBetweenLooks) return;
  steps = 0;
  const now = performance.now();
  if (now - lastSample < interval) return;
  lastSample = now;
  const calls = currentTrace()
    .map(({ filename, procname }) => `${filename}: ${procname}`)
    .reverse();
  if (calls.length > longestTrace) calls.splice(longestTrace - 4, calls.length - longestTrace + 1, "...: ...");
  const key = calls.join("\n");
  samples.set(key, (samples.get(key) ?? 0) + 1);
}

function report(): string {
  const entries = [...samples].sort(([, a], [, b]) => b - a);
  const total = entries.reduce((sum, [, count]) => sum + count, 0);
  const share = (count: number): string => `${count}/${total} = ${((100 * count) / total).toFixed(2)}%`;
  const byCall = new Map<string, number>();
  for (const [trace, count] of entries)
    for (const call of new Set(trace.split("\n"))) byCall.set(call, (byCall.get(call) ?? 0) + count);
  let sum = 0;
  const lines = entries
    .slice(0, mostEntries)
    .flatMap(([trace, count], index) => [
      `Entry: ${index + 1}/${entries.length} Calls: ${share(count)} [sum: ${(sum += count)}; ${share(sum)}]`,
      ...trace.split("\n").map((call) => `  ${call} ${share(byCall.get(call) ?? 0)}`),
    ]);
  return ["total executions of each stack trace:", ...lines, ""].join("\n");
}

export function startProfiling(): void {
  const files = hostModule<{ writeFileSync(path: string, text: string, encoding: string): void }>("fs");
  hostProcess?.on("exit", () => {
    writeBytes(1, `writing ${reportName}...\n`);
    files?.writeFileSync(reportName, report(), "latin1");
    writeBytes(1, "... done\n");
  });
}
