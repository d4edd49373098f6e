import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { afterAll } from "@jest/globals";

const script = fileURLToPath(new URL("jobs.js", import.meta.url));
const [started, idle] = [[], []];

afterAll(() => Promise.all(started.map((worker) => worker.terminate())));

function start() {
  const worker = new Worker(script, { execArgv: [], resourceLimits: { stackSizeMb: 64 } });
  started.push(worker);
  return worker;
}

/** Runs one of the functions of jobs.js in a warm thread. */
export async function inThread(job, ...args) {
  const worker = idle.pop() ?? start();
  worker.postMessage({ job, args });
  const [{ value, failure }] = await once(worker, "message");
  idle.push(worker);
  if (failure) throw new Error(failure);
  return value;
}
