import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import type { SourceFile } from "../diagnostics/diagnostic.js";
import { declaredNames } from "../syntax/declared-names.js";
import { pack, type PackedNode, unpack } from "../syntax/packing.js";
import { parse } from "../syntax/parser.js";
import { render } from "../syntax/render/render.js";
import { type Node, normalizeName } from "../syntax/tree.js";
import { diskHost } from "./host.js";
import { libraryFolder, treeFolder } from "./installation.js";

interface StoredTree {
  readonly digest: string;
  readonly tree: PackedNode;
}

const digestOf = (text: string): string => createHash("sha1").update(text, "latin1").digest("hex");
const treePath = (path: string): string =>
  join(treeFolder, `${relative(libraryFolder, path).replace(/[/\\]/g, ".")}.json`);

function storedTree({ path, text }: SourceFile): PackedNode | undefined {
  const bytes = diskHost.readFile(treePath(path));
  const stored = bytes && (JSON.parse(Buffer.from(bytes).toString()) as StoredTree);
  return stored?.digest === digestOf(text) ? stored.tree : undefined;
}

/** The tree of a module of the bundled standard library. */
export function libraryTree(file: SourceFile): Node {
  const stored = storedTree(file);
  return stored ? unpack(stored, file) : parse(file);
}

/** Parses the modules of the library that have changed, and stores their trees. */
export function storeLibraryTrees(): void {
  mkdirSync(treeFolder, { recursive: true });
  for (const name of readdirSync(libraryFolder, { recursive: true, encoding: "utf8" }).filter((each) =>
    each.endsWith(".nim"),
  )) {
    const path = join(libraryFolder, name);
    const file = { path, text: readFileSync(path, "latin1"), bundled: true };
    if (!storedTree(file))
      writeFileSync(treePath(path), JSON.stringify({ digest: digestOf(file.text), tree: pack(parse(file)) }));
  }
}

function exportsOf(path: string): string[] {
  const tree = libraryTree({ path, text: readFileSync(path, "latin1"), bundled: true });
  return tree.children.flatMap((statement) => {
    // The library stamps out families of routines with templates that are given their names.
    if (statement.kind === "Command")
      return statement.children.slice(1).flatMap(({ kind, text }) => (kind === "Ident" ? normalizeName(text) : []));
    if (statement.kind !== "IncludeStmt")
      return declaredNames(statement).flatMap(({ name, exported }) => (exported ? normalizeName(name) : []));
    return statement.children.flatMap((part) => {
      const [, folder = "", names = ""] = /^(.*?)\[?([\w,]+)\]?$/.exec(render(part).replace(/[\s"]/g, "")) ?? [];
      return names.split(",").flatMap((name) => exportsOf(join(dirname(path), folder, `${name}.nim`)));
    });
  });
}

let libraryExports: ReadonlyMap<string, ReadonlySet<string>> | undefined;

/** The names that each bundled module exports, normalized. Reading them all is slow, and serves only hints. */
export function exportsOfLibrary(): ReadonlyMap<string, ReadonlySet<string>> {
  const modules = readdirSync(libraryFolder).filter((name) => name.endsWith(".nim"));
  return (libraryExports ??= new Map(
    modules.sort().map((name) => [basename(name, ".nim"), new Set(exportsOf(join(libraryFolder, name)))]),
  ));
}
