import { dirname, extname, relative, resolve } from "node:path";
import { fromUtf8 } from "../../runtime/utf8.js";
import { fail, type Located, type SourceFile } from "../diagnostics/diagnostic.js";
import { nameErrors } from "../diagnostics/name-messages.js";
import type { ParsedFile, Sources } from "../model/program.js";
import { parse } from "../syntax/parser.js";
import type { Host } from "./host.js";
import { libraryFolder } from "./installation.js";
import { loadLibraryFile } from "./library.js";
import { placesOf } from "./module-places.js";
import type { BuildOptions } from "./options.js";
import { isInside } from "./paths.js";

/** JavaScript text as the compiler holds strings: one UTF-8 byte a unit. */
export const asBytes = (text: string): string => Buffer.from(text).toString("latin1");

/** Source as UTF-8 bytes with plain line ends, however an editor saved it. */
export function decodeSource(bytes: Uint8Array): string {
  const wide =
    bytes[0] === 0xff && bytes[1] === 0xfe
      ? "utf-16le"
      : bytes[0] === 0xfe && bytes[1] === 0xff
        ? "utf-16be"
        : undefined;
  const utf8 = wide ? Buffer.from(new TextDecoder(wide).decode(bytes)) : Buffer.from(bytes);
  return utf8
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .replace(/\r\n?/g, "\n");
}

export function loadFile(host: Host, path: string): ParsedFile | undefined {
  const bytes = host.readFile(path);
  const file = bytes && { path, text: decodeSource(bytes), bundled: false };
  return file && { file, tree: parse(file) };
}

export function createSources(host: Host, entry: SourceFile, options: BuildOptions): Sources {
  const loaded = new Map<string, ParsedFile | undefined>();
  const load = (path: string): ParsedFile | undefined => {
    if (!loaded.has(path))
      loaded.set(path, isInside(libraryFolder, path) ? loadLibraryFile(path) : loadFile(host, path));
    return loaded.get(path);
  };
  const folderOf = ({ position: { file } }: Located): string => dirname((file.bundled ? entry : file).path);
  // Paths that the program was shown, as by `currentSourcePath`, start from the entry's folder.
  const locate = (path: string, at: Located): string => {
    const beside = resolve(folderOf(at), fromUtf8(path));
    return host.kindOf(beside) ? beside : resolve(dirname(entry.path), fromUtf8(path));
  };
  return {
    module(path, from, at) {
      const name = fromUtf8(path);
      const places = placesOf(extname(name) ? name : `${name}.nim`, from.path, options);
      // A module may share its name with the one that it imports from further away.
      for (const place of places.toSorted((a, b) => Number(a === from.path) - Number(b === from.path))) {
        const found = load(place);
        if (found) return found;
      }
      return fail(at, name.startsWith("std/") ? nameErrors.unbundledModule(path) : nameErrors.missingModule(path));
    },
    read(path, at) {
      const bytes = host.readFile(locate(path, at));
      return bytes ? Buffer.from(bytes).toString("latin1") : fail(at, nameErrors.unreadableFile(path));
    },
    kindOf: (path, at) => host.kindOf(locate(path, at)),
    environment(name) {
      const value = host.environment(fromUtf8(name));
      return value && asBytes(value);
    },
    execute: (command, input, seconds, at) =>
      host.execute(fromUtf8(command), Buffer.from(input, "latin1"), folderOf(at), seconds),
    displayPath: ({ path, bundled }) =>
      asBytes(relative(bundled ? dirname(libraryFolder) : dirname(entry.path), path).replaceAll("\\", "/")),
    now() {
      const epoch = host.environment("SOURCE_DATE_EPOCH");
      return epoch && /^\d+$/.test(epoch) ? new Date(Number(epoch) * 1000) : host.now();
    },
  };
}
