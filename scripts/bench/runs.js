import { buildWithNim2ts, buildWithNimJs, hasNim, nodeCommand } from "./compilers.js";
import { programsIn } from "./programs.js";
import { geometricMean, medians, printRow, time } from "./timing.js";

async function timesOf({ name, source, twin, expected }) {
  const scripts = [buildWithNim2ts(source, "-d:release"), twin];
  if (hasNim) scripts.push(buildWithNimJs(source, "-d:release"));
  const times = await medians(scripts.map((script) => () => time(nodeCommand(script), expected)));
  printRow(name, times);
  return times;
}

/** Generated code with its checks on, beside the same work in plain JavaScript and the output of `nim js`. */
export async function measureRuns(wanted) {
  const programs = programsIn("run", wanted);
  printRow("", ["nim2ts", "JavaScript", ...(hasNim ? ["nim js"] : [])]);
  const rows = [];
  for (const program of programs) rows.push(await timesOf(program));
  const toPlain = rows.map(([ours, plain]) => ours / plain);
  const toNim = rows.map(([ours, , nimJs]) => ours / nimJs);
  const figures = [{ label: "to plain JavaScript, geometric mean", value: geometricMean(toPlain), limit: 1.3 }];
  if (!hasNim) return figures;
  return [
    ...figures,
    { label: "to nim js, geometric mean", value: geometricMean(toNim), limit: 0.33 },
    { label: "to nim js, worst program", value: Math.max(...toNim), limit: 1.15 },
  ];
}
