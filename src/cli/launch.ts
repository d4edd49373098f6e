import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { faultMessages } from "../diagnostics/driver-messages.js";
import { writeNow } from "../driver/descriptors.js";
import { startThread } from "../driver/thread.js";
import { ExitCode } from "./exit-codes.js";
import { createHelper } from "./helper.js";
import type { Message } from "./messages.js";
import { createProgress } from "./progress.js";
import type { Runnable } from "./reporter.js";
import { tuneEngine } from "./tuning.js";

/** The program takes over this process, so its signals and its exit code need no passing on. */
async function run({ script, args }: Runnable): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "nim2ts-"));
  const path = join(folder, "main.mjs");
  // The script removes itself as it starts, since nothing runs after a signal has ended it.
  const removal = `globalThis.process.getBuiltinModule("fs").rmSync(${JSON.stringify(folder)}, { recursive: true });`;
  tuneEngine("usual");
  try {
    writeFileSync(path, removal + script);
    process.argv = [process.execPath, path, ...args];
    await import(pathToFileURL(path).href);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function launch(args: readonly string[]): Promise<void> {
  const thread = startThread(args);
  const progress = createProgress();
  const helper = createHelper(progress);
  let program: Runnable | undefined;

  function write(descriptor: number, data: string | Uint8Array): void {
    progress.clear();
    writeNow(descriptor, data);
  }

  async function serve(message: Message): Promise<void> {
    if (message.kind === "write") write(message.descriptor, message.data);
    else if (message.kind === "progress") progress.enter(message.step);
    else if (message.kind === "run") program = message.program;
    else if (message.kind === "prepare") helper.prepare();
    else {
      message.reply.postMessage(await helper.print(message.jobs, message.taken));
      message.reply.close();
    }
  }

  const code = await new Promise<number>((finish) => {
    const giveUp = (error: Error): void => {
      write(2, `nim2ts: ${faultMessages.internal(error.message).text}\n`);
      finish(ExitCode.fault);
      void thread.terminate();
    };
    thread.on("message", (message: Message) => void serve(message).catch(giveUp));
    thread.on("error", giveUp).on("exit", finish);
  });
  progress.enter(undefined);
  helper.finish();
  if (program) await run(program);
  else process.exitCode = code;
}
