import { fail, failAdvising } from "../../diagnostics/diagnostic.js";
import { statementErrors } from "../../diagnostics/statement-messages.js";
import { outcomesOf } from "../../model/flow.js";
import { calleeOf, checkedNode, typeOf } from "../../model/nodes.js";
import { typeName } from "../../model/type-names.js";
import { type Type, voidType } from "../../model/types.js";
import { render } from "../../syntax/render/render.js";
import { child, isEmpty, type Node } from "../../syntax/tree.js";
import { unusedAdvice } from "../advice/types.js";
import { checkExpression, checkStatement } from "../check.js";
import type { Context } from "../context.js";
import { settle } from "../expressions/names.js";
import { requireInConcept } from "../types/concepts.js";
import { recovering } from "../recovery.js";

/** Lets a checked node stand as a statement: it has no value, or one that may be dropped. */
export function requireDiscardable(context: Context, node: Node): Node {
  const type = typeOf(node);
  if (type.kind === "void") return node;
  if (context.inferred) requireInConcept(context, node);
  const mayDrop = (each: Node): boolean =>
    each.kind === "NilLit" ||
    !!calleeOf(each.kind === "HiddenStdConv" ? child(each, 1) : each)?.pragmas.has("discardable");
  const kept = context.inferred
    ? undefined
    : outcomesOf(node).find((each) => typeOf(each).kind !== "void" && !mayDrop(each));
  if (kept) failAdvising(kept, statementErrors.unusedValue(render(kept), typeName(type)), () => unusedAdvice(kept));
  return checkedNode(node, [node], voidType, "DiscardStmt");
}

/** Nested lists are flattened, so that a `defer` from a template reaches the end of the caller's block. */
function append(statements: Node[], node: Node): void {
  if (node.kind !== "StmtList" && node.kind !== "StmtListExpr") {
    statements.push(node);
    return;
  }
  for (const [index, each] of node.children.entries())
    statements.push(index === 0 && node.remarks ? { ...each, remarks: node.remarks } : each);
}

export const withRemarksOf = ({ remarks }: Node, checked: Node): Node =>
  remarks && checked.remarks !== remarks ? { ...checked, remarks } : checked;

export function checkStatements(context: Context, node: Node, expected?: Type): Node {
  const statements: Node[] = [];
  const addAll = (sources: readonly Node[]): void => {
    for (const each of sources)
      append(
        statements,
        recovering(context, each, () => checkStatement(context, each)),
      );
  };
  // The value of a list is that of its last statement, whatever comments follow.
  const end = node.children.findLastIndex((each) => each.kind !== "CommentStmt");
  const last = node.children[end];
  let type = voidType;
  if (last) {
    addAll(node.children.slice(0, end));
    const checked = recovering(context, last, () => checkExpression(context, last, expected));
    const { kind } = typeOf(checked);
    if (statements.length === 0 && (kind === "overloaded" || kind === "typedesc")) return checked;
    const value = settle(context, checked, expected);
    append(statements, withRemarksOf(last, value));
    type = typeOf(value);
  }
  if (type.kind === "void") addAll(node.children.slice(end + 1));
  const [only, other] = statements;
  if (only && !other && type.kind !== "void") return only;
  return checkedNode(node, statements, type, type.kind === "void" ? "StmtList" : "StmtListExpr");
}

export function checkDiscard(context: Context, node: Node): Node {
  const source = child(node, 0);
  const value = settle(context, checkExpression(context, source));
  if (!isEmpty(source) && typeOf(value).kind === "void") fail(node, statementErrors.nothingToDiscard(render(source)));
  return checkedNode(node, [value]);
}
