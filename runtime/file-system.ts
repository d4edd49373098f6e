// The host's file system, declared here so that the runtime needs no `@types` package.

import { IOError } from "./exceptions.js";
import { hostModule } from "./host.js";

/** Node's `Buffer`. Paths are passed as such, since a name need not be UTF-8. */
export interface Bytes extends Uint8Array {
  toString(encoding?: "latin1", start?: number, end?: number): string;
}

export type Status = Readonly<
  Record<"dev" | "ino" | "mode" | "nlink" | "size" | "blksize" | "atimeNs" | "mtimeNs" | "ctimeNs", bigint>
>;

interface FileSystem {
  openSync(path: Bytes, flags: string): number;
  closeSync(descriptor: number): void;
  readSync(descriptor: number, into: Bytes, offset: number, length: number, position: number | null): number;
  writeSync(descriptor: number, data: Bytes, offset: number, length: number, position: number | null): number;
  fstatSync(descriptor: number, options: { bigint: true }): Status;
  statSync(path: Bytes, options: { bigint: true }): Status;
  lstatSync(path: Bytes, options: { bigint: true }): Status;
  readdirSync(path: Bytes, encoding: "latin1"): string[];
  readlinkSync(path: Bytes, encoding: "latin1"): string;
  realpathSync: { native(path: Bytes, encoding: "latin1"): string };
  mkdirSync(path: Bytes): void;
  rmdirSync(path: Bytes): void;
  unlinkSync(path: Bytes): void;
  renameSync(from: Bytes, to: Bytes): void;
  linkSync(from: Bytes, to: Bytes): void;
  symlinkSync(from: Bytes, to: Bytes): void;
  chmodSync(path: Bytes, mode: number): void;
  utimesSync(path: Bytes, accessed: number, modified: number): void;
  readFileSync(path: Bytes): Bytes;
  writeFileSync(path: Bytes, data: Bytes): void;
}

interface Buffers {
  Buffer: { from(text: string, encoding: "latin1"): Bytes; alloc(size: number): Bytes };
}

/** A module of Node's that the program cannot do without. */
export function needed<T>(name: string): T {
  const module = hostModule<T>(name);
  if (!module) throw new IOError("this host has no files, standard input or environment");
  return module;
}

export const fileSystem = (): FileSystem => needed("fs");
export const bytes = (text: string): Bytes => needed<Buffers>("buffer").Buffer.from(text, "latin1");
export const blankBytes = (size: number): Bytes => needed<Buffers>("buffer").Buffer.alloc(size);

export const isRegular = ({ mode }: Status): boolean => (mode & 0o170000n) === 0o100000n;
export const isFolder = ({ mode }: Status): boolean => (mode & 0o170000n) === 0o040000n;

/** C's `errno` for a failed system call. Any other error goes on its way. */
export function errorNumber(error: unknown): number {
  const { errno } = error as { errno?: unknown };
  if (typeof errno !== "number") throw error;
  return Math.abs(errno);
}

const errorTexts: Readonly<Record<string, string>> = {
  EBUSY: "Device or resource busy",
  EEXIST: "File exists",
  EIO: "Input/output error",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  ENAMETOOLONG: "File name too long",
  ESPIPE: "Illegal seek",
  EXDEV: "Invalid cross-device link",
};

/** C's `strerror`. Node's own texts are the same but for their first letter and the few above. */
export function errorText(number: number): string {
  const texts = hostModule<{ getSystemErrorMap(): Map<number, [string, string]> }>("util")?.getSystemErrorMap();
  const [name, text] = texts?.get(-number) ?? ["", `unknown error ${number}`];
  return errorTexts[name] ?? text.charAt(0).toUpperCase() + text.slice(1);
}

/** Blocks the program. A browser's main thread may not wait, and has to spin. */
export function sleep(milliseconds: number): void {
  if (hostModule("fs")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  else for (const end = Date.now() + milliseconds; Date.now() < end;);
}
