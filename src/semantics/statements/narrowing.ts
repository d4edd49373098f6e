import { fail } from "../../diagnostics/diagnostic.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";
import { subtractIntervals } from "../../model/constants.js";
import { symbolNode, typedNode } from "../../model/nodes.js";
import type { FieldPath } from "../../model/objects.js";
import { isPath } from "../../model/places.js";
import type { Scope } from "../../model/scopes.js";
import type { Interval } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import { type Context, openScope } from "../context.js";

const narrowings = new WeakMap<Scope, { readonly selector: Node; readonly values: () => readonly Interval[] }>();

const samePath = (a: Node, b: Node): boolean =>
  a.kind === b.kind &&
  a.symbol === b.symbol &&
  a.value === b.value &&
  a.children.every((each, index) => samePath(each, child(b, index)));

/** The context of a branch of a `case`, in which its selector has one of `values`. */
export function narrowed(context: Context, selector: Node, values: () => readonly Interval[]): Context {
  if (!isPath(selector)) return context;
  const inner = openScope(context);
  narrowings.set(inner.scope, { selector, values });
  return inner;
}

/** The values that the innermost `case` over `place` leaves it. */
export function possibleValues(context: Context, place: Node): readonly Interval[] | undefined {
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) {
    const narrowing = narrowings.get(scope);
    if (narrowing && samePath(narrowing.selector, place)) return narrowing.values();
  }
  return undefined;
}

/** Under `strictCaseObjects`, a field may not be read where a `case` over its tag has ruled its branch out. */
export function requirePossibleBranch(context: Context, at: Node, owner: Node, { field, guards }: FieldPath): void {
  if (!context.module.experimental.has("strictCaseObjects")) return;
  for (const { tag, branch } of guards) {
    const possible = possibleValues(context, typedNode("DotExpr", at, tag.type, [owner, symbolNode(at, tag)]));
    if (possible && subtractIntervals(possible, branch.values).length > 0)
      fail(at, restrictionErrors.outsideBranch(field.name, tag.name));
  }
}
