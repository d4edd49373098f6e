import { nameAdvice } from "../../diagnostics/advice-messages.js";
import { attempt, type Located } from "../../diagnostics/diagnostic.js";
import { habitHint } from "../../diagnostics/habits.js";
import { allFields } from "../../model/objects.js";
import type { Scope } from "../../model/scopes.js";
import type { NimSymbol } from "../../model/symbols.js";
import type { ObjectType } from "../../model/types.js";
import { declaredNames } from "../../syntax/declared-names.js";
import { routineKinds } from "../../syntax/kinds.js";
import { parse } from "../../syntax/parser.js";
import { type Node, normalizeName, sameName } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { spellingAdvice } from "./spelling.js";

// What to do about a name that stands for nothing.

function privateAdvice({ module: { imports } }: Context, name: string): string | undefined {
  const key = normalizeName(name);
  const owner = imports.find(
    ({ module }) =>
      !module.file.bundled && module.scope.symbols.get(key)?.some(({ target }) => !target) && !module.exports.has(key),
  );
  return owner && nameAdvice.exportIt(name, owner.module.name);
}

/** Where several modules have a name, a newcomer most likely means one of these. */
const usualModules = "strutils sequtils algorithm tables math strformat sugar options sets random os".split(" ");
const mostModules = 3;

export function importAdvice({ sources, module }: Context, name: string): string | undefined {
  const imported = module.imports.flatMap((each) => (each.module.file.bundled && !each.only ? each.module.name : []));
  const owners = [...sources.exportsOfLibrary()].flatMap(([owner, names]) =>
    names.has(normalizeName(name)) && !imported.includes(owner) ? owner : [],
  );
  const usual = usualModules.filter((each) => owners.includes(each));
  const named = (usual.length > 0 ? usual : owners).slice(0, mostModules);
  return named.length > 0 ? nameAdvice.importIt(name, named) : undefined;
}

/** A module of the library starts by saying what it lacks, and why. */
function omissionAdvice({ module: { imports } }: Context, name: string): string | undefined {
  for (const { module } of imports.filter((each) => each.module.file.bundled)) {
    const notes = module.file.text.match(/(?<=^## Leaves out: )[^]*?\.$/gm) ?? [];
    const note = notes.find((each) => each.includes(`\`${name}\``));
    if (note) return nameAdvice.leftOut(module.name, note.replaceAll("\n## ", " ").slice(0, -1));
  }
  return undefined;
}

function declarationsOf(node: Node, name: string): Node[] {
  const declaring = routineKinds.has(node.kind) || node.kind.endsWith("Section");
  const own = declaring && declaredNames(node).some((each) => sameName(each.name, name));
  return own ? [node] : node.children.flatMap((each) => declarationsOf(each, name));
}

/** The file declares the name, but too late or in a block that has ended. */
function placementAdvice({ position: { file, line } }: Located, name: string): string | undefined {
  const tree = file.bundled ? undefined : attempt(() => parse(file));
  const found = tree ? declarationsOf(tree, name) : [];
  const later = found.find((each) => each.position.line > line && tree?.children.includes(each));
  if (later?.kind === "TypeSection") return nameAdvice.laterType(later.position.line);
  if (later) return nameAdvice[routineKinds.has(later.kind) ? "laterRoutine" : "laterValue"](later.position.line);
  const earlier = found.findLast((each) => each.position.line < line && !tree?.children.includes(each));
  return earlier && nameAdvice.outOfScope(earlier.position.line);
}

function visibleNames({ scope: innermost, module }: Context): string[] {
  const tables: ReadonlyMap<string, NimSymbol[]>[] = [];
  for (let scope: Scope | undefined = innermost; scope; scope = scope.parent) tables.push(scope.symbols);
  tables.push(...module.imports.map((each) => each.module.exports));
  return tables.flatMap((table) => [...table.values()].flatMap(([symbol]) => symbol?.name ?? []));
}

const isFormatPrefix = ({ position: { file, line, column } }: Located): boolean =>
  file.text.split("\n")[line - 1]?.startsWith('f"', column) ?? false;

export function undeclaredAdvice(context: Context, at: Located, name: string): string | undefined {
  if (/^\xe2\x80[\x98-\x9e]/.test(name)) return nameAdvice.straightQuotes();
  if (isFormatPrefix(at)) return nameAdvice.interpolate();
  return (
    privateAdvice(context, name) ??
    placementAdvice(at, name) ??
    omissionAdvice(context, name) ??
    habitHint(name) ??
    importAdvice(context, name) ??
    spellingAdvice(name, visibleNames(context))
  );
}

/** For the target of an assignment, which is more likely a new variable than something from elsewhere. */
export function unassignableAdvice(context: Context, at: Located, name: string): string {
  const own = [...context.scope.symbols.values()].flat().map((symbol) => symbol.name);
  const known = privateAdvice(context, name) ?? placementAdvice(at, name) ?? spellingAdvice(name, own);
  return known ?? nameAdvice.declareVariable(name);
}

export const fieldAdvice = (object: ObjectType, name: string): string | undefined =>
  spellingAdvice(
    name,
    allFields(object).map(({ field }) => field.name),
  );
