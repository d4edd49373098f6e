import { isAscii } from "node:buffer";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { readCached, writeCached } from "./cache-folder.js";

export interface Loader {
  /** The exports of a CommonJS file. */
  load(path: string): unknown;
  /** Stores what V8 has compiled, for the next run. */
  save(): void;
}

/** The number of runs and a checksum. V8 copies data that does not start at a multiple of eight. */
const headerSize = 8;

/** V8 checks little more than the length of the source, so an entry's checksum starts from this. */
function identityOf(path: string): number {
  const { size, mtimeMs, ctimeMs } = statSync(path);
  return crc32(`${size} ${mtimeMs} ${ctimeMs}`);
}

const escaped = (bytes: string): string =>
  Buffer.from(bytes, "latin1")
    .toString()
    .replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** A module's code as a function. Decoding megabytes of UTF-8 is slow, so the little that is not ASCII is escaped. */
function wrapped(path: string): string {
  const [head, tail] = ["(function (exports, require, module, __filename, __dirname) {", "\n})"];
  const { size } = statSync(path);
  const bytes = Buffer.allocUnsafe(head.length + size + tail.length);
  const descriptor = openSync(path, "r");
  bytes.write(head);
  bytes.write(tail, head.length + readSync(descriptor, bytes, head.length, size, 0));
  closeSync(descriptor);
  const text = bytes.toString("latin1");
  return isAscii(bytes) ? text : text.replace(/[\x80-\xff]+/g, escaped);
}

/**
 * Loads CommonJS files with V8's code cache, which Node 20 does not do by itself. V8 compiles a function when it is
 * first called, so each of the first `learningRuns` adds to the cache.
 */
export function createLoader(learningRuns: number): Loader {
  const modules = new Map<string, { exports: unknown }>();
  const unsaved: (() => void)[] = [];

  function compile(path: string): Script {
    const key = `code ${process.version} ${process.arch} ${path}`;
    const stored = readCached("code", key);
    const data = stored?.subarray(headerSize);
    const identity = identityOf(path);
    const intact = data?.length && stored?.readUInt32LE(1) === crc32(data, identity);

    const script = new Script(wrapped(path), { filename: path, cachedData: intact ? data : undefined });
    const runs = intact && !script.cachedDataRejected ? stored.readUInt8(0) : 0;
    const entry = (): Buffer => {
      const code = script.createCachedData();
      const header = Buffer.alloc(headerSize, runs + 1);
      header.writeUInt32LE(crc32(code, identity), 1);
      return Buffer.concat([header, code]);
    };
    if (runs < learningRuns) unsaved.push(() => writeCached("code", key, entry));
    return script;
  }

  function load(path: string): unknown {
    const known = modules.get(path);
    if (known) return known.exports;
    const module = { exports: {} };
    modules.set(path, module);
    const plain = createRequire(path);
    const require = (name: string): unknown => (name.startsWith("./") ? load(plain.resolve(name)) : plain(name));
    const run = compile(path).runInThisContext() as (...args: unknown[]) => void;
    run.call(module.exports, module.exports, Object.assign(require, plain), module, path, dirname(path));
    return module.exports;
  }

  return { load, save: () => unsaved.splice(0).forEach((save) => save()) };
}
