import { kindSet, stringLiteralKinds, symbolChoiceKinds } from "./kinds.js";
import { quoteString, spellNumber } from "./spelling.js";
import { child, type Node } from "./tree.js";

const textKinds = kindSet(...stringLiteralKinds, "CommentStmt", "Ident", "Sym");

function label(node: Node): string {
  if (node.value !== undefined) return `${node.kind} ${spellNumber(node.value)}`;
  if (symbolChoiceKinds.has(node.kind))
    return `${node.kind} ${node.children.length} ${quoteString(child(node, 0).text)}`;
  return textKinds.has(node.kind) ? `${node.kind} ${quoteString(node.text)}` : node.kind;
}

/** The tree as Nim's `treeRepr` prints it. */
export function treeRepr(root: Node): string {
  const lines: string[] = [];
  const visit = (node: Node, indent: string): void => {
    lines.push(indent + label(node));
    if (!symbolChoiceKinds.has(node.kind)) for (const each of node.children) visit(each, `${indent}  `);
  };
  visit(root, "");
  return lines.join("\n");
}
