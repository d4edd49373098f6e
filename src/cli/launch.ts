import { faultMessages } from "../diagnostics/driver-messages.js";
import { writeNow } from "../driver/descriptors.js";
import { startThread } from "../driver/thread.js";
import { ExitCode } from "./exit-codes.js";
import type { Message } from "./messages.js";

/** The compiler's thread takes longest, so it starts before anything else is loaded. */
export async function launch(args: readonly string[]): Promise<void> {
  const thread = startThread(args);
  const server = import("./serving.js").then(({ createServer }) => createServer());
  const code = await new Promise<number>((finish) => {
    const giveUp = (error: Error): void => {
      writeNow(2, `nim2ts: ${faultMessages.internal(error.message).text}\n`);
      finish(ExitCode.fault);
    };
    thread.on("message", (message: Message) => void server.then(({ serve }) => serve(message)).catch(giveUp));
    thread.on("error", giveUp).on("exit", finish);
  });
  const program = (await server).finish();
  // All output is written by now, and ending by hand spares taking a large heap apart.
  if (!program) process.exit(code);
  await (await import("./program.js")).startProgram(program);
}
