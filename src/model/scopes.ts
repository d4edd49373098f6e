import { normalizeName } from "../syntax/tree.js";
import type { Module, NimSymbol } from "./symbols.js";

/** A scope as it was at one moment: symbols with an id from `horizon` on were declared later, and are not seen. */
export interface Vantage {
  readonly scope: Scope;
  readonly horizon: number;
}

/** Where a generic's or a postponed body meets the place of its definition. */
export interface Boundary {
  readonly horizon: number;
  /** The place of instantiation, which open symbols also see. */
  readonly caller: Vantage | undefined;
  readonly mixins: Set<string>;
  readonly binds: Set<string>;
  /** In a concept, every routine name is open. */
  allOpen?: boolean;
}

export interface Scope {
  readonly parent: Scope | undefined;
  readonly symbols: Map<string, NimSymbol[]>;
  readonly depth: number;
  /** Set on a module's own scope. */
  module?: Module;
  boundary?: Boundary;
  /** Holds what an argument declares until the call is resolved; not a scope that the program can tell. */
  provisional?: boolean;
}

export const newScope = (parent: Scope | undefined): Scope => ({
  parent,
  symbols: new Map(),
  depth: parent ? parent.depth + 1 : 0,
  module: undefined,
  boundary: undefined,
  provisional: false,
});

export function scopeAt({ scope, horizon }: Vantage, caller?: Vantage): Scope {
  return Object.assign(newScope(scope), {
    boundary: { horizon, caller, mixins: new Set<string>(), binds: new Set<string>() },
  });
}

export function addSymbol(table: Map<string, NimSymbol[]>, symbol: NimSymbol, name = symbol.name): void {
  const key = normalizeName(name);
  const known = table.get(key);
  if (!known) table.set(key, [symbol]);
  else if (!known.includes(symbol)) known.push(symbol);
}

/** The scope that declarations made in `scope` end up in. */
export const settledScope = (scope: Scope): Scope =>
  scope.provisional && scope.parent ? settledScope(scope.parent) : scope;
