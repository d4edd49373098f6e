import { startThread } from "../driver/thread.js";
import { ExitCode } from "./exit-codes.js";

export function launch(args: readonly string[]): void {
  startThread(args)
    .on("error", (error) => {
      process.stderr.write(`nim2ts: internal error: ${error.message}\n`);
      process.exit(ExitCode.fault);
    })
    .on("exit", (code) => (process.exitCode = code));
}
