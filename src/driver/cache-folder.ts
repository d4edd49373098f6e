import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { threadId } from "node:worker_threads";

export const digestOf = (data: string | Uint8Array): string => createHash("sha256").update(data).digest("hex");

function entryPath(key: string): string {
  const { NIM2TS_CACHE, XDG_CACHE_HOME } = process.env;
  if (NIM2TS_CACHE === "off") throw new Error("the cache is off");
  return join(NIM2TS_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "nim2ts"), digestOf(key).slice(0, 32));
}

export function readCached(key: string): Buffer | undefined {
  try {
    return readFileSync(entryPath(key));
  } catch {
    return undefined;
  }
}

/** The cache only saves time, so a folder that cannot be written is no error. */
export function writeCached(key: string, create: () => string | Uint8Array): void {
  try {
    const path = entryPath(key);
    const draft = `${path}.${process.pid}-${threadId}.tmp`;
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(draft, "");
    writeFileSync(draft, create());
    renameSync(draft, path);
  } catch {
    return;
  }
}
