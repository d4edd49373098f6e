import { fromUtf8 } from "./utf8.js";

interface HostProcess {
  getBuiltinModule?(name: string): unknown;
  exit(code: number): never;
  on(event: string, listener: (error: unknown) => void): void;
  prependListener(event: string, listener: (error: unknown) => void): void;
  listenerCount(event: string): number;
}

interface Descriptors {
  writeSync(descriptor: number, data: Uint8Array, offset: number): number;
}

/** Node's `process`, where there is one. It is looked up so that bundlers and browsers need nothing in its place. */
export const hostProcess = Reflect.get(globalThis, "process") as HostProcess | undefined;

export function hostModule<T>(name: string): T | undefined {
  return hostProcess?.getBuiltinModule?.(name) as T | undefined;
}

/** The code of a failed system call, such as "ENOENT". */
export const errorCode = (error: unknown): string => String((error as { code?: unknown } | null)?.code);

const descriptors = hostModule<Descriptors>("fs");
const unfinishedLines = new Map<number, string>();

/** A console takes whole lines only. */
function writeToConsole(descriptor: number, bytes: string): void {
  const lines = ((unfinishedLines.get(descriptor) ?? "") + bytes).split("\n");
  unfinishedLines.set(descriptor, lines.pop() ?? "");
  for (const line of lines) console[descriptor === 2 ? "error" : "log"](fromUtf8(line));
}

/** Writes at once, so that output keeps its order with `console.log` and survives `quit`. */
export function writeBytes(descriptor: number, bytes: string): void {
  if (!descriptors) return writeToConsole(descriptor, bytes);
  const data = new Uint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) data[index] = bytes.charCodeAt(index);
  for (let written = 0; written < data.length;) {
    try {
      written += descriptors.writeSync(descriptor, data, written);
    } catch (error) {
      if (errorCode(error) === "EPIPE") hostProcess?.exit(1);
      if (errorCode(error) !== "EAGAIN") throw error;
    }
  }
}

export function echo(...parts: readonly (string | number | bigint | boolean)[]): void {
  writeBytes(1, `${parts.join("")}\n`);
}
