// Nim's `File`: a descriptor with a buffer for each direction. Text holds one byte in each unit.

import { EOFError, IOError } from "./exceptions.js";
import {
  blankBytes,
  type Bytes,
  bytes,
  errorNumber,
  errorText,
  fileSystem,
  isFolder,
  isRegular,
  sleep,
} from "./file-system.js";
import { errorCode, hostProcess, writeBytes } from "./host.js";

type Printable = string | number | bigint | boolean;

const chunkSize = 65536;
/** In the order of Nim's `FileMode`. */
const openFlags = ["r", "w", "w+", "r+", "a"];
let chunk: Bytes | undefined;
let unflushed: Set<NimFile> | undefined;

function failure(error: unknown): IOError {
  const number = errorNumber(error);
  return new IOError(`errno: ${number} \`${errorText(number)}\``);
}

const badDescriptor = (): IOError => failure({ errno: 9 });

function flushAtExit(file: NimFile): void {
  if (!unflushed) hostProcess?.on("exit", () => unflushed?.forEach((each) => each.flush()));
  (unflushed ??= new Set()).add(file);
}

export class NimFile {
  descriptor: number;
  #flags: string;
  /** Where the next system call reads or writes. Null leaves that to the system, as pipes and terminals need. */
  #offset: number | null;
  #input = "";
  #used = 0;
  #output = "";

  constructor(descriptor: number, flags: string, offset: number | null = null) {
    this.descriptor = descriptor;
    this.#flags = flags;
    this.#offset = offset;
  }

  /** Reads on, and says whether there was more. */
  #refill(): boolean {
    this.flush();
    if (this.descriptor < 0) throw badDescriptor();
    chunk ??= blankBytes(chunkSize);
    for (;;) {
      try {
        const count = fileSystem().readSync(this.descriptor, chunk, 0, chunkSize, this.#offset);
        if (this.#offset !== null) this.#offset += count;
        this.#input = chunk.toString("latin1", 0, count);
        this.#used = 0;
        return count > 0;
      } catch (error) {
        if (errorCode(error) === "EOF") return false;
        if (errorCode(error) !== "EAGAIN") throw failure(error);
        sleep(5);
      }
    }
  }

  #hasInput(): boolean {
    return this.#used < this.#input.length || this.#refill();
  }

  atEnd(): boolean {
    return this.#flags === "w" || this.#flags === "a" || !this.#hasInput();
  }

  /** Up to `count` bytes. */
  read(count = Infinity): string {
    let result = "";
    while (result.length < count && this.#hasInput()) {
      const part = this.#input.slice(this.#used, this.#used + count - result.length);
      this.#used += part.length;
      result += part;
    }
    return result;
  }

  readChar(): number {
    if (!this.#hasInput()) throw new EOFError("EOF reached");
    return this.#input.charCodeAt(this.#used++);
  }

  readLine(): string {
    if (!this.#hasInput()) throw new EOFError("EOF reached");
    let line = "";
    do {
      const end = this.#input.indexOf("\n", this.#used);
      line += this.#input.slice(this.#used, end < 0 ? undefined : end);
      this.#used = end < 0 ? this.#input.length : end + 1;
      if (end >= 0) return line.endsWith("\r") ? line.slice(0, -1) : line;
    } while (this.#refill());
    return line;
  }

  write(...parts: readonly Printable[]): void {
    if (this.#flags === "r" || this.descriptor < 0) throw badDescriptor();
    if (this.#offset === null) return writeBytes(this.descriptor, parts.join(""));
    if (this.#input !== "") this.seek(this.position());
    if (this.#output === "") flushAtExit(this);
    this.#output += parts.join("");
    if (this.#output.length >= chunkSize) this.flush();
  }

  writeLine(...parts: readonly Printable[]): void {
    this.write(...parts, "\n");
  }

  flush(): void {
    unflushed?.delete(this);
    if (this.#output === "" || this.#offset === null) return;
    const data = bytes(this.#output);
    this.#output = "";
    try {
      for (let done = 0; done < data.length;) {
        const position = this.#flags === "a" ? null : this.#offset + done;
        done += fileSystem().writeSync(this.descriptor, data, done, data.length - done, position);
      }
    } catch (error) {
      throw failure(error);
    }
    this.#offset = this.#flags === "a" ? this.size() : this.#offset + data.length;
  }

  position(): number {
    if (this.#offset === null) throw new IOError("cannot retrieve file position");
    return this.#offset - (this.#input.length - this.#used) + this.#output.length;
  }

  seek(position: number): void {
    if (this.#offset === null || position < 0) throw new IOError("cannot set file position");
    this.flush();
    this.#offset = position;
    this.#input = "";
    this.#used = 0;
  }

  size(): number {
    this.flush();
    if (this.descriptor < 0) throw badDescriptor();
    return Number(fileSystem().fstatSync(this.descriptor, { bigint: true }).size);
  }

  close(): void {
    this.flush();
    if (this.descriptor > 2) fileSystem().closeSync(this.descriptor);
    this.descriptor = -1;
    this.#input = "";
    this.#used = 0;
  }

  /** Goes on as the file at `path`. */
  reopen(path: string, mode: number): boolean {
    this.close();
    const other = tryOpen(path, mode);
    if (other) [this.descriptor, this.#flags, this.#offset] = [other.descriptor, other.#flags, other.#offset];
    return other !== null;
  }
}

export const stdin = /* @__PURE__ */ new NimFile(0, "r");
export const stdout = /* @__PURE__ */ new NimFile(1, "w");
export const stderr = /* @__PURE__ */ new NimFile(2, "w");

/** Nil if the file cannot be opened. */
export function tryOpen(path: string, mode: number): NimFile {
  const flags = openFlags[mode] ?? "r";
  try {
    const descriptor = fileSystem().openSync(bytes(path), flags);
    const status = fileSystem().fstatSync(descriptor, { bigint: true });
    const start = flags === "a" ? Number(status.size) : 0;
    if (!isFolder(status)) return new NimFile(descriptor, flags, isRegular(status) ? start : null);
    fileSystem().closeSync(descriptor);
  } catch (error) {
    if (error instanceof IOError) throw error;
  }
  return null!;
}

/** Nil if the descriptor is not open. */
export function tryAdopt(descriptor: number, mode: number): NimFile {
  try {
    fileSystem().fstatSync(descriptor, { bigint: true });
    return new NimFile(descriptor, openFlags[mode] ?? "r");
  } catch (error) {
    if (error instanceof IOError) throw error;
    return null!;
  }
}

export function openFile(path: string, mode: number): NimFile {
  const file = tryOpen(path, mode);
  if (file === null) throw new IOError(`cannot open: ${path}`);
  return file;
}

export function closeFile(file: NimFile): void {
  file?.close();
}

export function readFile(path: string): string {
  const file = openFile(path, 0);
  try {
    return file.read();
  } finally {
    file.close();
  }
}

export function writeFile(path: string, content: string): void {
  const file = openFile(path, 1);
  try {
    file.write(content);
  } finally {
    file.close();
  }
}
