import { isatty } from "node:tty";
import { writeNow } from "../driver/descriptors.js";

/** A build that is done sooner shows nothing. */
const patienceMilliseconds = 2000;
const redrawMilliseconds = 100;

/** One line on the terminal that says what a slow build is doing. */
export interface Progress {
  /** `undefined` ends the build. */
  enter(step: string | undefined): void;
  /** Makes way for other output. */
  clear(): void;
}

export function createProgress(): Progress {
  let timer: NodeJS.Timeout | undefined;
  let [current, started, isShown] = ["", 0, false];

  function clear(): void {
    if (isShown) writeNow(2, "\r\x1b[K");
    isShown = false;
  }

  function draw(): void {
    const elapsed = performance.now() - started;
    if (elapsed < patienceMilliseconds || !isatty(2) || process.env["TERM"] === "dumb") return;
    const line = `nim2ts: ${Math.floor(elapsed / 1000)} s, ${current}`;
    // A line that wraps could not be erased.
    writeNow(2, `\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    isShown = true;
  }

  function enter(step: string | undefined): void {
    current = step ?? "";
    if (step === undefined) {
      clearInterval(timer);
      timer = undefined;
      clear();
    } else if (!timer) {
      started = performance.now();
      timer = setInterval(draw, redrawMilliseconds);
    }
  }

  return { enter, clear };
}
