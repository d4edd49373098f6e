import { resolve } from "node:path";
import type { Worker } from "node:worker_threads";
import type { CheckResult, Options, TranspileResult } from "./driver/public-types.js";
import type { Reply, Request } from "./driver/requests.js";
import { startThread } from "./driver/thread.js";

export type { CheckResult, Diagnostic, Options, OutputFile, Place, TranspileResult } from "./driver/public-types.js";

let thread: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** The thread stays warm between calls, and keeps the process alive only while it works. */
function send(request: Request): Promise<TranspileResult> {
  const worker = (thread ??= startThread());
  return new Promise<TranspileResult>((fulfil, reject) => {
    worker.ref();
    worker.once("message", (reply: Reply) =>
      "result" in reply ? fulfil(reply.result) : reject(new Error(reply.failure)),
    );
    worker.once("error", (error) => {
      thread = undefined;
      reject(error);
    });
    worker.postMessage(request);
  }).finally(() => worker.removeAllListeners("message").removeAllListeners("error").unref());
}

function ask(action: Request["action"], input: string, options: Options): Promise<TranspileResult> {
  const request = { action, input, options, folder: resolve(), environment: { ...process.env } };
  const result = queue.then(() => send(request));
  queue = result.catch(() => undefined);
  return result;
}

/** Reports the errors of a Nim program, as `nim2ts check` does. */
export async function check(input: string, options: Options = {}): Promise<CheckResult> {
  const { ok, diagnostics } = await ask("check", input, options);
  return { ok, diagnostics };
}

/** Transpiles a Nim program and gives the files of its output. Writes nothing. */
export function transpile(input: string, options: Options = {}): Promise<TranspileResult> {
  return ask("transpile", input, options);
}

/** Transpiles a Nim program and writes the output, as the command does. Rejects where that would exit with 2. */
export function build(input: string, options: Options = {}): Promise<TranspileResult> {
  return ask("build", input, options);
}
