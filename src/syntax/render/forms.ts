import type { NodeKind } from "../kinds.js";
import { isEmpty, type Node } from "../tree.js";
import { filled, freshLine, indented, type Piece } from "./layout.js";

export type Show = (node: Node) => Piece;

/** How nodes of some kinds are written. `show` writes a child. */
export type Forms = Partial<Record<NodeKind, (node: Node, show: Show) => Piece>>;

export const listOf = (nodes: readonly Node[], show: Show, separator = ","): Piece =>
  filled(nodes.map(show), separator);

export const optional = (before: string, node: Node, show: Show): Piece => (isEmpty(node) ? "" : [before, show(node)]);

export const isStatementList = ({ kind }: Node): boolean =>
  kind === "StmtList" || kind === "StmtListExpr" || kind === "StmtListType";

/** Each statement on a line of its own; nested lists are flattened. */
export function linesOf(node: Node, show: Show): Piece {
  if (isStatementList(node)) return node.children.map((each) => linesOf(each, show));
  return [freshLine, node.kind === "Pragma" ? barePragma(node, show) : show(node)];
}

export const barePragma = (node: Node, show: Show): Piece => ["{.", filled(node.children.map(show), ",", false), ".}"];

export const blockOf = (body: Node, show: Show): Piece => indented(linesOf(body, show));

export const commentLines = (text: string): Piece =>
  text.split("\n").map((line, index) => [index > 0 ? freshLine : "", line === "" ? "##" : `## ${line}`]);
