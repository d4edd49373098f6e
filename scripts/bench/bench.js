// `npm run bench -- [MEASURE [PROGRAM...]]`: takes the figures of docs/performance.md, by default all of them.
import { measureBuilds } from "./builds.js";
import { measureGrowth } from "./growth.js";
import { measureRuns } from "./runs.js";

/** Each takes the names of the programs to time, prints its rows, and gives its figures with their limits. */
const measures = { run: measureRuns, growth: measureGrowth, build: measureBuilds };

const [chosen, ...programs] = process.argv.slice(2);
if (chosen !== undefined && !Object.hasOwn(measures, chosen)) {
  console.error(`usage: npm run bench -- [${Object.keys(measures).join(" | ")} [PROGRAM...]]`);
  process.exit(2);
}

for (const name of chosen ? [chosen] : Object.keys(measures)) {
  console.log(`\n${name}\n`);
  for (const { label, value, limit } of await measures[name](programs)) {
    console.log(`${label}: ${value.toFixed(2)} (${value > limit ? "OVER the limit of" : "at most"} ${limit})`);
    if (value > limit) process.exitCode = 1;
  }
}
