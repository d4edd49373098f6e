import { checkedNode } from "../../model/nodes.js";
import type { Boundary, Scope } from "../../model/scopes.js";
import { voidType } from "../../model/types.js";
import { child, type Node, normalizeName } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { nameOf } from "../lookup.js";

/** Files the names of a `mixin` or `bind` statement. */
export function noteBinding({ mixins, binds }: Pick<Boundary, "mixins" | "binds">, statement: Node): void {
  const names = statement.kind === "MixinStmt" ? mixins : binds;
  for (const name of statement.children)
    names.add(normalizeName(nameOf(name.kind === "DotExpr" ? child(name, 1) : name)));
}

/** `mixin` and `bind` decide whether a generic's names also see the place of instantiation. */
export function checkBinding(context: Context, node: Node): Node {
  let scope: Scope | undefined = context.scope;
  while (scope && !scope.boundary) scope = scope.parent;
  if (scope?.boundary) noteBinding(scope.boundary, node);
  return checkedNode(node, [], voidType, "StmtList");
}

export function checkUsing(context: Context, node: Node): Node {
  for (const definition of node.children) {
    for (const name of definition.children.slice(0, -2))
      context.module.usings.set(normalizeName(nameOf(name)), child(definition, -2));
  }
  return checkedNode(node, [], voidType, "StmtList");
}
