// Nim's stack traces. A program that asks for them keeps a frame for each call of one of its routines.

import { Exception } from "./exceptions.js";
import { hostProcess, writeBytes } from "./host.js";
import { type Place, traceText } from "./trace-text.js";

export { type Place, traceText };

export interface Frame extends Place {
  readonly caller: Frame | undefined;
}

let running: Frame | undefined;

/** The running calls, outermost first. */
export function currentTrace(): Place[] {
  const places: Place[] = [];
  for (let frame = running; frame; frame = frame.caller)
    places.push({ procname: frame.procname, filename: frame.filename, line: frame.line });
  return places.reverse();
}

export function enterFrame(procname: string, filename: string, line: number): Frame {
  return (running = { procname, filename, line, caller: running });
}

export function leaveFrame(frame: Frame): void {
  running = frame.caller;
}

/** Notes the statement that comes next. It also finds the frame again after a `yield` or an `await`. */
export function atLine(frame: Frame, filename: string, line: number): void {
  frame.filename = filename;
  frame.line = line;
  running = frame;
}

export function atModuleLine(procname: string, filename: string, line: number): void {
  running = { procname, filename, line, caller: undefined };
}

const origins = new WeakMap<object, Place[]>();

Exception.created = (error) => void origins.set(error, currentTrace());

/** The calls that were running when `error` was made. */
export function traceOf(error: Exception): Place[] {
  return origins.get(error) ?? [];
}

hostProcess?.prependListener("uncaughtExceptionMonitor", (error) => {
  if (error instanceof Exception && !hostProcess?.listenerCount("uncaughtException"))
    writeBytes(2, traceText(traceOf(error)));
});
