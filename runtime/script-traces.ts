// Under `nim2ts run`, an unhandled exception is shown with Nim's places, at no cost to the program until then.

import { hostProcess, writeBytes } from "./host.js";

type Origin = readonly [procname: string, filename: string, line: number];

/** `origins` goes by the lines of the script at `url`. */
export function traceScript(url: string, origins: Readonly<Record<number, Origin>>): void {
  Reflect.set(Error, "stackTraceLimit", 40);
  hostProcess?.prependListener("uncaughtExceptionMonitor", (error) => {
    if (!(error instanceof Error) || hostProcess?.listenerCount("uncaughtException")) return;
    const lines = (error.stack ?? "")
      .split(`${url}:`)
      .slice(1)
      .map((rest) => origins[parseInt(rest)]);
    for (const [procname, filename, line] of lines.filter((each) => each !== undefined).reverse())
      writeBytes(2, `${`${filename}(${line})`.padEnd(24)} ${procname}\n`);
  });
}
