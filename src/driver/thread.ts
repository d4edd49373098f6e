import { Worker } from "node:worker_threads";
import { join } from "node:path";
import { packageRoot } from "./installation.js";

/** Starts the compiler. Checking recurses as deeply as templates nest, and only a worker can have a larger stack. */
export const startThread = (args?: readonly string[]): Worker =>
  new Worker(join(packageRoot, "dist", "worker.cjs"), {
    workerData: args,
    execArgv: [],
    resourceLimits: { stackSizeMb: 64, maxOldGenerationSizeMb: 4096, maxYoungGenerationSizeMb: 96 },
  });
