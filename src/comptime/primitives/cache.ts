import { newNode, type Node } from "../../syntax/tree.js";
import { present } from "./nodes.js";
import type { Primitives, Tree } from "./request.js";

function entryOf<T>(store: Map<string, T>, name: string, create: () => T): T {
  const entry = store.get(name) ?? create();
  store.set(name, entry);
  return entry;
}

/** The stores behind `std/macrocache`, which last as long as one build. */
export function cachePrimitives(): Primitives {
  const counters = new Map<string, number>();
  const lists = new Map<string, Node>();
  const tables = new Map<string, Map<string, Node>>();
  const table = (name: string): Map<string, Node> => entryOf(tables, name, () => new Map<string, Node>());
  return {
    counterValue: (_, name: string, step: number) => counters.set(name, (counters.get(name) ?? 0) + step).get(name),
    cachedList: ({ at }, name: string) => entryOf(lists, name, () => newNode("StmtList", at)),
    cachedKeys: (_, name: string) => [...table(name).keys()].sort(),
    cachedEntry: (_, name: string, key: string) => table(name).get(key) ?? null,
    addCachedEntry: (request, name: string, key: string, tree: Tree) => table(name).set(key, present(request, tree)),
  };
}
