import { kindSet } from "../syntax/kinds.js";
import { child, type Node, someNode } from "../syntax/tree.js";
import { calleeOf } from "./nodes.js";

const jumpKinds = kindSet("ReturnStmt", "RaiseStmt", "BreakStmt", "ContinueStmt");

/** The bodies of a checked construct that may give its value; undefined for anything else. */
function bodiesOf(node: Node): Node[] | undefined {
  switch (node.kind) {
    case "StmtList":
    case "StmtListExpr":
    case "BlockStmt":
    case "BlockExpr":
    case "PragmaBlock":
      return node.children.length > 0 ? [child(node, -1)] : undefined;
    case "IfStmt":
    case "IfExpr":
      return node.children.map((branch) => child(branch, -1));
    case "CaseStmt":
      return node.children.slice(1).map((branch) => child(branch, -1));
    case "TryStmt":
      return [
        child(node, 0),
        ...node.children.filter(({ kind }) => kind === "ExceptBranch").map((branch) => child(branch, -1)),
      ];
    default:
      return undefined;
  }
}

/** The expressions and statements that a checked node can end in. */
export const outcomesOf = (node: Node): Node[] => bodiesOf(node)?.flatMap(outcomesOf) ?? [node];

export const isElse = ({ kind }: Node): boolean => kind === "Else" || kind === "ElseExpr";

/** Control cannot come out at the end of the node. */
export function neverCompletes(node: Node): boolean {
  if (jumpKinds.has(node.kind) || calleeOf(node)?.pragmas.has("noreturn")) return true;
  if (node.kind === "BlockStmt" && someNode(node, ({ kind }) => kind === "BreakStmt")) return false;
  if (node.kind === "IfStmt" && !isElse(child(node, -1))) return false;
  return bodiesOf(node)?.every(neverCompletes) ?? false;
}
