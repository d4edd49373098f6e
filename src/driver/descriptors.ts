import { writeSync } from "node:fs";

/** A worker's own streams wait for its event loop, so warnings would come after what `run` prints. */
export function writeNow(descriptor: number, data: string | Uint8Array): void {
  const bytes = Buffer.from(data);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
    }
  }
}
