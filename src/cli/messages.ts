import type { MessagePort } from "node:worker_threads";
import type { Job } from "../emit/printer.js";
import type { Runnable } from "./reporter.js";

/** What the compiler's thread asks of the main one.  */
export type Message =
  | { readonly kind: "write"; readonly descriptor: 1 | 2; readonly data: string | Uint8Array }
  | { readonly kind: "progress"; readonly step: string | undefined }
  | { readonly kind: "run"; readonly program: Runnable }
  | { readonly kind: "prepare" }
  | { readonly kind: "print"; readonly jobs: readonly Job[]; readonly taken: Int32Array; readonly reply: MessagePort };
