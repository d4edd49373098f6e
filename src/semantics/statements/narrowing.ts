import type { Scope } from "../../model/scopes.js";
import type { NimSymbol } from "../../model/symbols.js";
import type { Interval } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import { type Context, openScope } from "../context.js";

const narrowings = new WeakMap<Scope, { readonly variable: NimSymbol; readonly values: () => readonly Interval[] }>();

/** The context of a branch of a `case`, in which its selector has one of `values`. */
export function narrowed(context: Context, { symbol }: Node, values: () => readonly Interval[]): Context {
  if (!symbol) return context;
  const inner = openScope(context);
  narrowings.set(inner.scope, { variable: symbol, values });
  return inner;
}

/** The values that the innermost `case` over `variable` leaves it. */
export function possibleValues(context: Context, variable: NimSymbol): readonly Interval[] | undefined {
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) {
    const narrowing = narrowings.get(scope);
    if (narrowing?.variable === variable) return narrowing.values();
  }
  return undefined;
}
