import { readFileSync, statSync } from "node:fs";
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

/** The dependencies that take longer to compile than a small build takes to run. */
const largeModules = /[/\\](@?ts-morph[/\\].*dist[/\\][\w-]+|prettier[/\\](standalone|plugins[/\\]\w+))\.js$/;

/** V8 compiles a function when it is first called, so the first few runs each add to the cache. */
const learningRuns = 3;
const headerSize = 5;

/** V8 checks little more than the length of the source, so an entry's checksum starts from this. */
function identityOf(path: string): number {
  const { size, mtimeMs, ctimeMs } = statSync(path);
  return crc32(`${size} ${mtimeMs} ${ctimeMs}`);
}

/** Loads CommonJS files with V8's code cache, which Node 20 does not do by itself. */
export function createLoader(): Loader {
  const modules = new Map<string, { exports: unknown }>();
  const unsaved: (() => void)[] = [];

  function compile(path: string): Script {
    const key = `code ${process.version} ${process.arch} ${path}`;
    const stored = readCached("code", key);
    const data = stored?.subarray(headerSize);
    const identity = identityOf(path);
    const intact = data?.length && stored?.readUInt32LE(1) === crc32(data, identity);
    const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, "utf8")}\n})`;
    const script = new Script(source, { filename: path, cachedData: intact ? data : undefined });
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
    const require = (name: string): unknown => {
      const found = plain.resolve(name);
      return largeModules.test(found) ? load(found) : plain(name);
    };
    const run = compile(path).runInThisContext() as (...args: unknown[]) => void;
    run.call(module.exports, module.exports, Object.assign(require, plain), module, path, dirname(path));
    return module.exports;
  }

  return { load, save: () => unsaved.splice(0).forEach((save) => save()) };
}
