#!/usr/bin/env node
import { Worker } from "node:worker_threads";

// Checking recurses as deeply as templates nest, and only a worker can be given a larger stack.
const worker = new Worker(new URL("../dist/main.js", import.meta.url), {
  argv: process.argv.slice(2),
  resourceLimits: { stackSizeMb: 256, maxOldGenerationSizeMb: 4096 },
});
worker.on("exit", (code) => (process.exitCode = code));
