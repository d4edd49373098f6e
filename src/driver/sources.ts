import { basename, dirname, extname, relative, resolve } from "node:path";
import { fromUtf8, utf8 } from "../../runtime/utf8.js";
import { fail, failAdvising, type Located, type SourceFile } from "../diagnostics/diagnostic.js";
import { nameErrors } from "../diagnostics/name-messages.js";
import { syntaxErrors } from "../diagnostics/syntax-messages.js";
import type { ParsedFile, Sources } from "../model/program.js";
import { spellingAdvice } from "../semantics/advice/spelling.js";
import { parse } from "../syntax/parser.js";
import type { Node } from "../syntax/tree.js";
import { foldersUpFrom, type Host } from "./host.js";
import { libraryFolder } from "./installation.js";
import { exportsOfLibrary, libraryTree } from "./library.js";
import type { Memory } from "./memory.js";
import { placesOf, searchedFolders } from "./module-places.js";
import type { BuildOptions } from "./options.js";
import { isInside } from "./paths.js";

/** By the bytes of the byte-order mark. */
const wideEncodings: Readonly<Record<string, string>> = { "255 254": "utf-16le", "254 255": "utf-16be" };

/** Source as UTF-8 bytes with plain line ends, however an editor saved it. */
export function decodeSource(bytes: Uint8Array): string {
  const wide = wideEncodings[`${bytes[0]} ${bytes[1]}`];
  const plain = wide ? Buffer.from(new TextDecoder(wide).decode(bytes)) : Buffer.from(bytes);
  return plain
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .replace(/\r\n?/g, "\n");
}

function parseSource(file: SourceFile, plans: Memory["plans"]): Node {
  if (/^(\0[^\0]\0|[^\0]\0[^\0]\0)/.test(file.text))
    fail({ position: { file: { ...file, text: "" }, line: 1, column: 0 } }, syntaxErrors.unmarkedUtf16());
  return file.bundled ? libraryTree(file) : parse(file, plans);
}

export function loadFile(host: Host, path: string, { trees, plans }: Memory, bundled = false): ParsedFile | undefined {
  const bytes = host.readFile(path);
  if (!bytes) return undefined;
  const file = { path, text: decodeSource(bytes), bundled };
  const known = trees.get(path);
  if (known?.file.text === file.text) return known;
  const parsed = { file, tree: parseSource(file, plans) };
  trees.set(path, parsed);
  return parsed;
}

export function createSources(host: Host, entry: SourceFile, options: BuildOptions, memory: Memory): Sources {
  const loaded = new Map<string, ParsedFile | undefined>();
  const load = (path: string): ParsedFile | undefined => {
    if (!loaded.has(path)) loaded.set(path, loadFile(host, path, memory, isInside(libraryFolder, path)));
    return loaded.get(path);
  };
  const folderOf = ({ position: { file } }: Located): string => dirname((file.bundled ? entry : file).path);
  // Paths that the program was shown, as by `currentSourcePath`, start from the entry's folder. Nim's `readFile` starts
  // from the working folder, which for a package is that of its .nimble file.
  const locate = (path: string, at: Located): string => {
    const beside = resolve(folderOf(at), fromUtf8(path));
    if (host.kindOf(beside)) return beside;
    const nearEntry = resolve(dirname(entry.path), fromUtf8(path));
    if (host.kindOf(nearEntry)) return nearEntry;
    const root = foldersUpFrom(dirname(entry.path)).find((folder) =>
      host.list(folder, ".nimble").some((name) => name !== ".nimble"),
    );
    return root ? resolve(root, fromUtf8(path)) : nearEntry;
  };
  return {
    module(path, from, at) {
      const name = fromUtf8(path);
      const places = placesOf(extname(name) ? name : `${name}.nim`, from.path, options);
      // A module may share its name with the one that it imports from further away.
      for (const place of places.toSorted((a, b) => Number(a === from.path) - Number(b === from.path))) {
        const found = load(place);
        if (!found) continue;
        if (!found.file.bundled) host.progress?.(`checking ${basename(place)}`);
        return found;
      }
      const missing = name.startsWith("std/") ? nameErrors.unbundledModule(path) : nameErrors.missingModule(path);
      return failAdvising(at, missing, () => spellingAdvice(name.replace(/^std\//, ""), exportsOfLibrary().keys()));
    },
    exportsOfLibrary,
    read(path, at) {
      const searched = searchedFolders(options).map((folder) => resolve(folder, fromUtf8(path)));
      const found = [locate(path, at), ...searched].find((place) => host.kindOf(place) === "file");
      const bytes = found && host.readFile(found);
      return bytes ? Buffer.from(bytes).toString("latin1") : fail(at, nameErrors.unreadableFile(path));
    },
    kindOf: (path, at) => host.kindOf(locate(path, at)),
    environment(name) {
      const value = host.environment(fromUtf8(name));
      return value && utf8(value);
    },
    execute: (command, input, seconds, at) =>
      host.execute(fromUtf8(command), Buffer.from(input, "latin1"), folderOf(at), seconds),
    displayPath: ({ path, bundled }) =>
      utf8(relative(bundled ? dirname(libraryFolder) : dirname(entry.path), path).replaceAll("\\", "/")),
    print: (bytes) => host.print(Buffer.from(bytes, "latin1")),
    now() {
      const epoch = host.environment("SOURCE_DATE_EPOCH");
      return epoch && /^\d+$/.test(epoch) ? new Date(Number(epoch) * 1000) : host.now();
    },
  };
}
