import { writeNow } from "../driver/descriptors.js";
import { createHelper } from "./helper.js";
import type { Message } from "./messages.js";
import { createProgress } from "./progress.js";
import type { Runnable } from "./reporter.js";

/** The main thread's side of a command. */
export interface Server {
  serve(message: Message): Promise<void>;
  /** Gives the program that `run` has left to start. */
  finish(): Runnable | undefined;
}

export function createServer(): Server {
  const progress = createProgress();
  const helper = createHelper(progress);
  let program: Runnable | undefined;

  async function serve(message: Message): Promise<void> {
    switch (message.kind) {
      case "write":
        progress.clear();
        return writeNow(message.descriptor, message.data);
      case "progress":
        return progress.enter(message.step);
      case "run":
        program = message.program;
        return;
      case "prepare":
        return helper.prepare();
      case "print":
        message.reply.postMessage(await helper.print(message.jobs, message.taken));
        return message.reply.close();
    }
  }

  function finish(): Runnable | undefined {
    progress.enter(undefined);
    helper.finish();
    return program;
  }

  return { serve, finish };
}
