import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { faultMessages } from "../diagnostics/driver-messages.js";
import { startThread } from "../driver/thread.js";
import { ExitCode } from "./exit-codes.js";
import type { Runnable } from "./reporter.js";

/** The program takes over this process, so its signals and its exit code need no passing on. */
async function run({ script, args }: Runnable): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "nim2ts-"));
  const path = join(folder, "main.mjs");
  // The script removes itself as it starts, since nothing runs after a signal has ended it.
  const removal = `globalThis.process.getBuiltinModule("fs").rmSync(${JSON.stringify(folder)}, { recursive: true });`;
  try {
    writeFileSync(path, removal + script);
    process.argv = [process.execPath, path, ...args];
    await import(pathToFileURL(path).href);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function launch(args: readonly string[]): Promise<void> {
  let program: Runnable | undefined;
  const code = await new Promise<number>((finish) => {
    startThread(args)
      .on("message", (message: Runnable) => (program = message))
      .on("error", (error) => {
        process.stderr.write(`nim2ts: ${faultMessages.internal(error.message).text}\n`);
        finish(ExitCode.fault);
      })
      .on("exit", finish);
  });
  if (program) await run(program);
  else process.exitCode = code;
}
