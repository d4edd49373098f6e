import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve, sep } from "node:path";
import type { Helper } from "../emit/printer.js";
import type { CommandOutcome } from "../model/program.js";
import { writeNow } from "./descriptors.js";

/** Everything that a build reads comes through here. */
export interface Host {
  /** Undefined if there is no such file. */
  readFile(path: string): Uint8Array | undefined;
  kindOf(path: string): "file" | "folder" | undefined;
  /** The names in a folder that end in `suffix`, sorted. */
  list(folder: string, suffix: string): string[];
  environment(name: string): string | undefined;
  now(): Date;
  /** Shows what compile-time code prints. */
  print(bytes: Uint8Array): void;
  execute(command: string, input: Uint8Array, folder: string, seconds: number): CommandOutcome | undefined;
  /** Hears what the build is doing, to show it if that takes long. */
  progress?(step: string): void;
  readonly helper?: Helper;
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export const diskHost: Host = {
  readFile: (path) => (diskHost.kindOf(path) === "file" ? orNothing(() => readFileSync(path)) : undefined),
  kindOf(path) {
    const found = orNothing(() => statSync(path, { throwIfNoEntry: false }));
    return found && (found.isDirectory() ? "folder" : "file");
  },
  list: (folder, suffix) => (orNothing(() => readdirSync(folder)) ?? []).filter((name) => name.endsWith(suffix)).sort(),
  environment: (name) => process.env[name],
  now: () => new Date(),
  print: (bytes) => writeNow(1, bytes),
  execute(command, input, cwd, seconds) {
    // The shell joins the streams, which keeps their lines in order.
    const joined = process.platform === "win32" ? `(${command}) 2>&1` : `exec 2>&1\n${command}`;
    const limits = { timeout: seconds * 1000, maxBuffer: Infinity };
    // Loading this module takes a hundredth of a second, and few builds need it.
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    const { status, stdout } = spawnSync(joined, { shell: true, cwd, input, ...limits });
    return status === null ? undefined : { status, output: stdout.toString("latin1").replace(/\r?\n$/, "") };
  },
};

/** A host on which `files`, named from `folder`, lie over those of `base`. */
export function withFiles(base: Host, folder: string, files: Readonly<Record<string, string | Uint8Array>>): Host {
  const held = new Map(Object.entries(files).map(([path, data]) => [resolve(folder, path), Buffer.from(data)]));
  const paths = [...held.keys()];
  return {
    ...base,
    readFile: (path) => held.get(path) ?? base.readFile(path),
    kindOf(path) {
      if (held.has(path)) return "file";
      return paths.some((each) => each.startsWith(path + sep)) ? "folder" : base.kindOf(path);
    },
    list(parent, suffix) {
      const names = paths.filter((path) => dirname(path) === parent && path.endsWith(suffix));
      return [...new Set([...names.map((path) => basename(path)), ...base.list(parent, suffix)])].sort();
    },
  };
}

/** A folder and those above it, nearest first. */
export const foldersUpFrom = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
