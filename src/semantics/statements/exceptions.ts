import { fail } from "../../diagnostics/diagnostic.js";
import { statementErrors } from "../../diagnostics/statement-messages.js";
import { checkedNode, declarationNode, typeNode, typeOf } from "../../model/nodes.js";
import { isException, objectBehind } from "../../model/objects.js";
import { isForeign } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import type { ObjectType, Type } from "../../model/types.js";
import { child, isEmpty, newNode, type Node } from "../../syntax/tree.js";
import { checkStatement, checkValue } from "../check.js";
import { type Context, openScope } from "../context.js";
import { enter, splitName, symbolFor } from "../declare.js";
import { isNamed } from "../lookup.js";
import { checkType } from "../types/type-expressions.js";
import { Branches } from "./branches.js";

function exceptionOf(at: Node, type: Type): ObjectType {
  const object = objectBehind(type);
  return object && (isException(object) || isForeign(object.symbol))
    ? object
    : fail(at, statementErrors.notAnException(typeName(type)));
}

/** `except A, B` gives types; `except A as e`, which must stand `alone`, gives `Infix(as, A, e)`. */
function checkCaught(context: Context, node: Node, seen: Set<ObjectType>, alone = false): Node[] {
  if (node.kind === "Bracket" || node.kind === "TupleConstr")
    return node.children.flatMap((each) => checkCaught(context, each, seen));
  const named = node.kind === "Infix" && isNamed(child(node, 0), "as");
  if (named && !alone) fail(node, statementErrors.namedAmongSeveral());
  const object = exceptionOf(node, checkType(context, named ? child(node, 1) : node));
  if (seen.has(object)) fail(node, statementErrors.handledTwice(typeName(object)));
  seen.add(object);
  if (!named) return [typeNode(node, object)];
  const type: Type = object.reference ?? (isException(object) ? { kind: "ref", base: object } : object);
  const variable = symbolFor(context, "let", splitName(child(node, 2)), type);
  enter(context, variable);
  return [checkedNode(node, [child(node, 0), typeNode(node, object), declarationNode(node, variable)])];
}

export function checkTry(context: Context, node: Node, expected?: Type): Node {
  const branches = new Branches(expected);
  const attempt = branches.add(context, newNode("Else", node, [child(node, 0)]), []);
  const seen = new Set<ObjectType>();
  const handlers = node.children.slice(1).map((branch, index) => {
    const inner = openScope(context);
    if (branch.kind === "Finally") return checkedNode(branch, [checkStatement(inner, child(branch, 0))]);
    if (index > 0 && child(node, index).children.length === 1) fail(branch, statementErrors.afterBareExcept());
    return branches.add(
      inner,
      branch,
      branch.children.slice(0, -1).flatMap((each) => checkCaught(inner, each, seen, branch.children.length === 2)),
    );
  });
  const type = branches.join(context, true);
  return checkedNode(node, [child(attempt, 0), ...handlers], type);
}

export function checkRaise(context: Context, node: Node): Node {
  if (isEmpty(child(node, 0))) return checkedNode(node, [child(node, 0)]);
  const value = checkValue(context, child(node, 0));
  const type = typeOf(value);
  if (type.kind !== "ref" && !(type.symbol && isForeign(type.symbol)))
    fail(node, statementErrors.raiseNeedsRef(typeName(type)));
  exceptionOf(node, type);
  return checkedNode(node, [value]);
}

export const checkDefer = (context: Context, node: Node): Node =>
  checkedNode(node, [checkStatement(openScope(context), child(node, 0))]);
