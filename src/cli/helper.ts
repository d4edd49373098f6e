import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { createLoader } from "../driver/code-cache.js";
import { packageRoot } from "../driver/installation.js";
import type { Helper, Job } from "../emit/printer.js";
import type * as Printing from "../emit/printing.js";
import type { Progress } from "./progress.js";

/** Printing this first has V8 compile the common paths while the other thread is still checking. */
const sample: Job = {
  source: [
    { kind: "Function", name: "f", statements: ["for (const a of b) { if (c[a] < 1) return g(`${a}`, { a }); }"] },
  ],
  style: {},
};

/** The main thread prints, since the compiler's thread leaves it nothing else to do. */
export function createHelper(progress: Progress): Helper & { finish(): void } {
  const loader = createLoader(1);
  const printing = (): typeof Printing => loader.load(join(packageRoot, "dist", "printing.cjs")) as typeof Printing;
  let hasPrinted = false;
  return {
    prepare: () => void printing().printJob(sample),
    print: (jobs, taken) =>
      printing().printShare(jobs, taken, (index) => {
        hasPrinted = true;
        progress.enter(`formatting, ${Math.floor((100 * index) / jobs.length)}%`);
        return nextTurn();
      }),
    finish: () => hasPrinted && loader.save(),
  };
}
