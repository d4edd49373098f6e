// What the compiler's thread runs: one command, or the requests of the library API.
import { join } from "node:path";
import { MessageChannel, parentPort, workerData } from "node:worker_threads";
import { createLoader } from "../driver/code-cache.js";
import { packageRoot } from "../driver/installation.js";
import type { Request } from "../driver/requests.js";
import type { Helper } from "../emit/printer.js";
import type { Message } from "./messages.js";
import type { Terminal } from "./reporter.js";
import { tuneEngine } from "./tuning.js";
import type * as Compiler from "./compiler.js";

// V8 accepts cached code only under the flags that it was compiled with, and that goes for Node's own too.
if (workerData) tuneEngine("tuned");
const loader = createLoader(3);
const { answer, main } = loader.load(join(packageRoot, "dist", "compiler.cjs")) as typeof Compiler;

const send = (message: Message): void => parentPort?.postMessage(message, "reply" in message ? [message.reply] : []);

const helper: Helper = {
  prepare: () => send({ kind: "prepare" }),
  print(jobs, taken) {
    const { port1: reply, port2: answers } = new MessageChannel();
    send({ kind: "print", jobs, taken, reply });
    return new Promise((done) => answers.once("message", done));
  },
};

const terminal: Terminal = {
  run: (program) => send({ kind: "run", program }),
  out: (data) => send({ kind: "write", descriptor: 1, data }),
  error: (data) => send({ kind: "write", descriptor: 2, data }),
  progress: (step) => send({ kind: "progress", step }),
  helper,
};

if (workerData) {
  void main(workerData as string[], terminal).then((code) => {
    loader.save();
    process.exitCode = code;
  });
} else {
  parentPort?.on("message", (request: Request) => void answer(request).then((reply) => parentPort?.postMessage(reply)));
}
