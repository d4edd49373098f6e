import type { Scope } from "../model/scopes.js";
import type { NimSymbol } from "../model/symbols.js";
import type { Context } from "./context.js";

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const [line, letter] of [...a].entries()) {
    const next = [line + 1];
    for (const [column, other] of [...b].entries()) {
      const replaced = (row[column] ?? 0) + (letter === other ? 0 : 1);
      next.push(Math.min(replaced, (row[column + 1] ?? 0) + 1, (next[column] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** The one of `names` that `name` is most likely a slip for. */
export function closestOf(name: string, names: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let limit = Math.floor(name.length / 3) + 1;
  for (const candidate of names) {
    if (Math.abs(candidate.length - name.length) >= limit || candidate === name) continue;
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance < limit) [best, limit] = [candidate, distance];
  }
  return best;
}

export function closestName(context: Context, name: string): string | undefined {
  if (context.speculative) return undefined;
  const tables: ReadonlyMap<string, NimSymbol[]>[] = [];
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) tables.push(scope.symbols);
  tables.push(...context.module.imports.map(({ module }) => module.exports));
  return closestOf(
    name,
    tables.flatMap((table) => [...table.values()].flatMap(([symbol]) => symbol?.name ?? [])),
  );
}
