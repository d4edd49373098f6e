import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { threadId } from "node:worker_threads";

type Shelf = "code" | "builds";

/** For each shelf. The oldest entries go first. */
const bounds = { entries: 128, bytes: 128 * 2 ** 20 };

export const digestOf = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("hex");
export const isCacheOn = (): boolean => process.env["NIM2TS_CACHE"] !== "off";

function entryPath(shelf: Shelf, key: string): string {
  const { NIM2TS_CACHE, XDG_CACHE_HOME } = process.env;
  const folder = NIM2TS_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "nim2ts");
  return join(folder, shelf, `${digestOf(key).slice(0, 32)}.nim2ts`);
}

export function readCached(shelf: Shelf, key: string): Buffer | undefined {
  try {
    return isCacheOn() ? readFileSync(entryPath(shelf, key)) : undefined;
  } catch {
    return undefined;
  }
}

function prune(folder: string): void {
  const entries = readdirSync(folder)
    .filter((name) => /^[\da-f]{32}\.nim2ts/.test(name))
    .map((name) => ({ path: join(folder, name), found: statSync(join(folder, name)) }))
    .sort((a, b) => b.found.mtimeMs - a.found.mtimeMs);
  let bytes = 0;
  for (const [index, { path, found }] of entries.entries())
    if ((bytes += found.size) > bounds.bytes || index >= bounds.entries) rmSync(path, { force: true });
}

/** The cache only saves time, so a folder that cannot be written is no error. */
export function writeCached(shelf: Shelf, key: string, create: () => string | Uint8Array): void {
  if (!isCacheOn()) return;
  try {
    const path = entryPath(shelf, key);
    const draft = `${path}.${process.pid}-${threadId}.tmp`;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(draft, create());
    renameSync(draft, path);
    prune(dirname(path));
  } catch {
    return;
  }
}
