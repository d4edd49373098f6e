import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { hasNim, nim2tsCommand, nimJsCommand } from "./compilers.js";
import { editRoutine, writeProject } from "./projects.js";
import { medians, printRow, time } from "./timing.js";

const outputOf = (entry, extension = "ts") => entry.replace(/nim$/, extension);
const transpile = (entry) => time(nim2tsCommand(entry, outputOf(entry)));
const compileWithNim = (entry) => time(nimJsCommand(entry, outputOf(entry, "cjs")));

async function timeFresh(label, lines, options) {
  const compilers = hasNim ? [transpile, compileWithNim] : [transpile];
  const times = await medians(compilers.map((compile) => () => compile(writeProject(lines, options))));
  printRow(label, times);
  return times;
}

async function timeEdit(entry) {
  const [mark, start] = [String(editRoutine(entry)), performance.now()];
  while (!readFileSync(outputOf(entry), "latin1").includes(mark)) {
    if (performance.now() - start > 60_000) throw new Error("watch mode did not notice an edit");
    await sleep(10);
  }
  return performance.now() - start;
}

async function timeWatching(entry) {
  const [program, ...args] = nim2tsCommand(entry, outputOf(entry), "--watch");
  const watcher = spawn(program, args, { stdio: "ignore" });
  try {
    await timeEdit(entry);
    const [latency] = await medians([() => sleep(1000).then(() => timeEdit(entry))]);
    return latency;
  } finally {
    watcher.kill();
  }
}

/** The transpiler itself, on generated programs, beside `nim js`. */
export async function measureBuilds() {
  // The first run of a new nim2ts fills V8's code cache.
  transpile(writeProject(100));
  printRow("", ["nim2ts", ...(hasNim ? ["nim js"] : [])]);
  const [small, smallPeer] = await timeFresh("100 new lines", 100);
  const [large, largePeer] = await timeFresh("10,000 new lines", 10_000);
  await timeFresh("the same, varied", 10_000, { varied: true });
  const huge = transpile(writeProject(100_000));
  printRow("100,000 new lines", [huge]);

  const entry = writeProject(10_000);
  transpile(entry);
  const [unchanged] = await medians([() => transpile(entry)]);
  printRow("10,000 unchanged lines", [unchanged]);
  const edited = await timeWatching(entry);
  printRow("one routine edited", [edited]);

  const growth = { label: "100,000 new lines, to 10,000", value: huge / large, limit: 11 };
  if (!hasNim) return [growth];
  return [
    { label: "100 new lines, to nim js", value: small / smallPeer, limit: 1.25 },
    { label: "10,000 new lines, to nim js", value: large / largePeer, limit: 2.5 },
    growth,
    { label: "10,000 unchanged lines, to nim js", value: unchanged / largePeer, limit: 0.25 },
    { label: "one routine edited under --watch, to nim js", value: edited / largePeer, limit: 0.3 },
  ];
}
