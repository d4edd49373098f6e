import { Exception, ReraiseDefect } from "./exceptions.js";
import { hostProcess, writeBytes } from "./host.js";

/** The exceptions whose handlers are running, innermost last. Kept only by programs that ask for them. */
const handled: unknown[] = [];

export function enterHandler(error: unknown): void {
  handled.push(error);
}

export function leaveHandler(): void {
  handled.pop();
}

export function currentException(): Exception {
  const error = handled.at(-1);
  return error instanceof Exception ? error : null!;
}

export function setCurrentException(error: Exception): void {
  handled.splice(-1, 1, error);
}

export function currentMessage(): string {
  return currentException()?.msg ?? "";
}

/** What a bare `raise` throws. */
export function reraised(): unknown {
  return handled.at(-1) ?? new ReraiseDefect("no exception to reraise");
}

export function overwriteException<T extends Exception>(target: T, source: T): T {
  return Object.assign(target, source, { msg: source.msg });
}

export function copyException<T extends Exception>(source: T): T {
  return overwriteException(new (source.constructor as new () => T)(), source);
}

export function quit(code: number): never {
  // As natively, a code that a signed byte cannot hold saturates, so that 256 does not pass for success.
  if (hostProcess) hostProcess.exit(Math.max(-128, Math.min(127, code)));
  throw new Error(`quit(${code})`);
}

// A program that nobody else watches over ends as a native one does.
hostProcess?.on("uncaughtExceptionMonitor", (error) => {
  if (!(error instanceof Exception) || hostProcess?.listenerCount("uncaughtException")) return;
  writeBytes(2, `Error: unhandled exception: ${error.msg} [${error.name}]\n`);
  quit(1);
});
