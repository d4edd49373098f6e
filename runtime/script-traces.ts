// Under `nim2ts run`, what ends a program is shown with Nim's places, at no cost to the program until then.

import { isNilAccess, isStackOverflow } from "./engine-errors.js";
import { Exception } from "./exceptions.js";
import { hostProcess, writeBytes } from "./host.js";
import { type Place, traceText } from "./trace-text.js";
import { utf8 } from "./utf8.js";

type Origins = Readonly<Record<number, readonly [procname: string, filename: string, line: number]>>;

function placesIn(stack: string, url: string, origins: Origins): Place[] {
  const [, ...frames] = stack.split(`${url}:`);
  return frames.reverse().flatMap((frame) => {
    const origin = origins[parseInt(frame)];
    return origin ? [{ procname: origin[0], filename: origin[1], line: origin[2] }] : [];
  });
}

/** An error that is no Nim exception, in Nim's terms. One from foreign code keeps its JavaScript stack. */
function crashText(error: Error, url: string): string | undefined {
  if (isStackOverflow(error)) return "the call stack is full; look for an endless recursion";
  const innermost = /^ +at .*:\d+:\d+\)?$/m.exec(error.stack ?? "")?.[0] ?? "";
  const isOwn = innermost.includes(url) || innermost.includes(new URL(".", import.meta.url).href);
  if (!isOwn || error instanceof Exception) return undefined;
  const message = utf8(error.message);
  if (!isNilAccess(error)) return `unhandled exception: ${message} [${error.name}]`;
  return message.includes("null")
    ? `attempt to use nil; give the ref a value first, or test it with isNil (${message})`
    : `attempt to call a proc that is nil, or a JavaScript function that is not there (${message})`;
}

/** `origins` goes by the lines of the script at `url`. A program that `keepsFrames` traces its own exceptions. */
export function traceScript(url: string, origins: Origins, keepsFrames: boolean): void {
  Reflect.set(Error, "stackTraceLimit", 40);
  hostProcess?.prependListener("uncaughtExceptionMonitor", (error) => {
    if (!(error instanceof Error) || hostProcess?.listenerCount("uncaughtException")) return;
    if (keepsFrames && error instanceof Exception) return;
    writeBytes(2, traceText(placesIn(error.stack ?? "", url, origins)));
    const crash = crashText(error, url);
    if (crash === undefined) return;
    writeBytes(2, `Error: ${crash}\n`);
    hostProcess?.exit(1);
  });
}
