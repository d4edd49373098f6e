import {
  chmodSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { threadId } from "node:worker_threads";
import { usageErrors } from "../diagnostics/driver-messages.js";
import { oneLine, readHeader } from "../emit/header.js";
import { reasonOf, UsageError } from "./failures.js";
import { diskHost } from "./host.js";
import type { Output } from "./output.js";
import type { OutputFile } from "./public-types.js";
import { shownPath } from "./reporting.js";
import { runtimeFolderName } from "./runtime-files.js";

function textOn(path: string): string | undefined {
  const bytes = diskHost.readFile(path);
  return bytes && Buffer.from(bytes).toString();
}

const isOwnMap = (path: string): boolean => textOn(path)?.startsWith('{"version":3,"x_generator":"nim2ts"') ?? false;

function modulesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory())
      return /^(\.|node_modules$)/.test(entry.name) || entry.name === runtimeFolderName ? [] : modulesUnder(path);
    return entry.isFile() && entry.name.endsWith(".ts") ? [path] : [];
  });
}

/** What an earlier build of this program wrote and this one does not. The runtime is shared, so it stays. */
function leftovers({ files, mirror }: Output): string[] {
  const current = new Set(files.map(({ path }) => path));
  const modules = (mirror && diskHost.kindOf(mirror.folder) === "folder" ? modulesUnder(mirror.folder) : []).filter(
    (path) => !current.has(path) && isPartOf(path, mirror),
  );
  const maps = [...current, ...modules].map((path) => `${path}.map`);
  return [...modules, ...maps.filter((path) => !current.has(path) && isOwnMap(path))];
}

/** A header's `source` also says where the file lies, which tells it from a copy or from a nested `--out-dir`. */
function isPartOf(path: string, mirror: Output["mirror"]): boolean {
  const { source, partOf } = readHeader(textOn(path) ?? "") ?? {};
  if (!mirror || !source || partOf !== oneLine(mirror.partOf)) return false;
  return path === join(mirror.folder, source.replace(/(\.nims?)?$/, ".ts"));
}

/** The files that a build would write or remove. Line ends do not count, since Git may have changed them. */
export function outdatedFiles(output: Output): string[] {
  const plain = (text: string | undefined): string | undefined => text?.replaceAll("\r\n", "\n");
  const changed = output.files.filter(
    ({ path, text }) => path !== output.depfile && plain(textOn(path)) !== plain(text),
  );
  return [...changed.map(({ path }) => path), ...leftovers(output)];
}

const realPath = (path: string): string => (diskHost.kindOf(path) ? realpathSync.native(path) : path);

function refusal({ depfile, mirror }: Output, path: string): string | undefined {
  const text = textOn(path) ?? "";
  if (path === depfile && /^.*: .*\.nim/.test(text)) return undefined;
  if (isOwnMap(path)) return undefined;
  const header = readHeader(text);
  if (!header) return usageErrors.overForeignFile(shownPath(path));
  const isShared = mirror && header.partOf && header.partOf !== oneLine(mirror.partOf);
  return isShared ? usageErrors.overOtherProgram(shownPath(path), header.partOf) : undefined;
}

function requireReplaceable(output: Output, changed: readonly OutputFile[], force: boolean): void {
  const inputs = new Set(output.inputs.map(realPath));
  for (const { path } of changed) {
    const kind = diskHost.kindOf(path);
    if (!kind) continue;
    if (kind === "folder") throw new UsageError(usageErrors.overFolder(shownPath(path)));
    if (!statSync(path).isFile()) throw new UsageError(usageErrors.unwritable(path, "it is not a regular file"));
    if (inputs.has(realPath(path))) throw new UsageError(usageErrors.overInput(shownPath(path)));
    const refused = force ? undefined : refusal(output, path);
    if (refused) throw new UsageError(refused);
  }
}

/** All drafts are written before the first takes its place, so a full disk leaves the old output whole. */
function replaceAll(files: readonly OutputFile[]): void {
  const drafts = new Map<string, string>();
  let current = "";
  try {
    for (const { path, text } of files) {
      current = realPath(path);
      const draft = join(dirname(current), `.${basename(current)}.${process.pid}-${threadId}.tmp`);
      mkdirSync(dirname(current), { recursive: true });
      drafts.set(current, draft);
      writeFileSync(draft, text);
      if (diskHost.kindOf(current)) chmodSync(draft, statSync(current).mode);
    }
    // What a module imports is there before the module is.
    for (const [path, draft] of [...drafts].reverse()) renameSync(draft, (current = path));
  } catch (error) {
    for (const draft of drafts.values()) if (diskHost.kindOf(draft)) rmSync(draft);
    throw new UsageError(usageErrors.unwritable(shownPath(current), reasonOf(error).replace(/, \w+ '.*/, "")));
  }
}

function remove(path: string): void {
  rmSync(path, { force: true });
  for (let folder = dirname(path); readdirSync(folder).length === 0; folder = dirname(folder)) rmdirSync(folder);
}

/** Brings the disk up to date, and gives the paths that changed. Touches nothing if any file may not be replaced. */
export function writeOutput(output: Output, force: boolean): string[] {
  const paths = output.files.map(({ path }) => path).sort();
  const twice = paths.find((path, index) => path === paths[index + 1]);
  if (twice) throw new UsageError(usageErrors.sameOutput(shownPath(twice)));
  const changed = output.files.filter(({ path, text }) => textOn(path) !== text);
  requireReplaceable(output, changed, force);
  replaceAll(changed);
  const removed = leftovers(output);
  removed.forEach(remove);
  return [...changed.map(({ path }) => path), ...removed];
}
