// What the compiler's thread runs: one command, or the requests of the library API.
import { join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { createLoader } from "../driver/code-cache.js";
import { writeNow } from "../driver/descriptors.js";
import { packageRoot } from "../driver/installation.js";
import type { Request } from "../driver/requests.js";
import type * as Compiler from "./compiler.js";
import type { Terminal } from "./reporter.js";

const loader = createLoader();
const { answer, main } = loader.load(join(packageRoot, "dist", "compiler.cjs")) as typeof Compiler;

if (workerData) {
  const terminal: Terminal = {
    run: (program) => parentPort?.postMessage(program),
    out: (data) => writeNow(1, data),
    error: (text) => writeNow(2, text),
  };
  void main(workerData as string[], terminal).then((code) => {
    loader.save();
    process.exitCode = code;
  });
} else {
  parentPort?.on("message", (request: Request) => void answer(request).then((reply) => parentPort?.postMessage(reply)));
}
