import { spawnSync } from "node:child_process";

const rounds = 3;

/** Runs `[program, ...args]` and gives the milliseconds that it took. It must succeed, and print what is `expected`. */
export function time([program, ...args], expected) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: "latin1", maxBuffer: Infinity });
  const elapsed = performance.now() - start;
  const command = [program, ...args].join(" ");
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stdout + stderr}`);
  if (expected !== undefined && stdout !== expected) throw new Error(`${command} printed something else:\n${stdout}`);
  return elapsed;
}

/** The median result of each timer. They take turns, so that a busy spell slows them alike. */
export async function medians(timers) {
  const samples = timers.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, timer] of timers.entries()) samples[index].push(await timer());
  }
  return samples.map((values) => values.sort((a, b) => a - b)[Math.floor(rounds / 2)]);
}

export const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);

/** Prints a name, and cells in columns behind it. A number is taken for milliseconds. */
export function printRow(name, cells) {
  const texts = cells.map((cell) => (typeof cell === "number" ? `${Math.round(cell)} ms` : cell));
  console.log(name.padEnd(24) + texts.map((text) => text.padStart(14)).join(""));
}
