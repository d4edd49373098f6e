import { readFileSync } from "node:fs";
import { buildWithNim2ts, nodeCommand } from "./compilers.js";
import { programsIn } from "./programs.js";
import { medians, printRow, time } from "./timing.js";

/** Each program takes its size from `const n {.intdefine.}`. */
function usualSize(source) {
  const [, digits] = /\bn \{\.intdefine\.\} = ([\d_]+)/.exec(readFileSync(source, "utf8"));
  return Number(digits.replaceAll("_", ""));
}

async function growthOf({ name, source, expected }) {
  const [usual, tenfold] = [buildWithNim2ts(source), buildWithNim2ts(source, `-d:n=${10 * usualSize(source)}`)];
  const times = await medians([() => time(nodeCommand(usual), expected), () => time(nodeCommand(tenfold))]);
  printRow(name, times);
  return times[1] / times[0];
}

/** Programs that a careless translation makes quadratic, at their usual size and at ten times that. */
export async function measureGrowth(wanted) {
  const programs = programsIn("growth", wanted);
  printRow("", ["usual size", "ten times"]);
  const ratios = [];
  for (const program of programs) ratios.push(await growthOf(program));
  return [{ label: "at ten times the input, worst program", value: Math.max(...ratios), limit: 15 }];
}
