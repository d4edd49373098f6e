import { writeSync } from "node:fs";
import type { Terminal } from "./reporter.js";

/** A worker's own streams wait for its event loop, so warnings would come after what `run` prints. */
function write(descriptor: number, data: string | Uint8Array): void {
  const bytes = Buffer.from(data);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
    }
  }
}

export const processTerminal: Terminal = { out: (data) => write(1, data), error: (text) => write(2, text) };
