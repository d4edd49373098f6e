import { atomKinds, floatLiteralKinds, kindSet, stringLiteralKinds } from "../../syntax/kinds.js";
import { render } from "../../syntax/render/render.js";
import { quoteCharacter, quoteString, spellNumber } from "../../syntax/spelling.js";
import { treeRepr } from "../../syntax/tree-repr.js";
import type { Node } from "../../syntax/tree.js";
import { present, visibleName } from "./nodes.js";
import type { Primitives, Tree } from "./request.js";

const respelled = (node: Node, spell: (name: string) => string): Node => ({
  ...node,
  text: node.kind === "Sym" ? spell(node.text) : node.text,
  children: node.children.map((each) => respelled(each, spell)),
});

const withVisibleNames = (node: Node): Node => respelled(node, visibleName);
const numbered = (name: string): string => name.replace(/(?<=.)`(?=\d+$)/, "_");

function lispRepr(node: Node, indent: string | undefined): string {
  const [head = "", ...below] = treeRepr({ ...node, children: node.children.map(leaf) }).split("\n");
  const inner = indent === undefined ? undefined : `${indent}  `;
  const parts = below.length === 0 ? [] : node.children.map((each) => lispRepr(each, inner));
  return `(${[head, ...parts].join(inner === undefined ? " " : `\n${inner}`)})`;
}

const leaf = (node: Node): Node => ({ ...node, children: [] });

const constructors: Readonly<Partial<Record<Node["kind"], string>>> = {
  Empty: "newEmptyNode",
  NilLit: "newNilLit",
  Ident: "newIdentNode",
  Sym: "newSymNode",
  None: "newNoneNode",
  CommentStmt: "newCommentStmtNode",
};
const spelledKinds = kindSet(...stringLiteralKinds, "Ident", "Sym", "CommentStmt");

function atomArgument({ kind, value, text }: Node): string {
  if (kind === "CharLit") return quoteCharacter(Number(value));
  if (value !== undefined) return spellNumber(floatLiteralKinds.has(kind) ? Number(value) : value);
  return spelledKinds.has(kind) ? quoteString(text) : "";
}

function astGenRepr(node: Node, indent: string): string {
  if (atomKinds.has(node.kind) || node.kind === "CommentStmt")
    return `${indent}${constructors[node.kind] ?? "newLit"}(${atomArgument(node)})`;
  const parts = node.children.map((each) => `\n${astGenRepr(each, `${indent}  `)}`);
  return `${indent}nnk${node.kind}.newTree(${parts.join(",")}\n${indent})`;
}

export const printingPrimitives: Primitives = {
  sourceOf: (request, tree: Tree) => render(respelled(present(request, tree), numbered)),
  treeRepr: (request, tree: Tree) => treeRepr(withVisibleNames(present(request, tree))),
  lispRepr: (request, tree: Tree, indented: boolean) =>
    lispRepr(withVisibleNames(present(request, tree)), indented ? "" : undefined),
  astGenRepr: (request, tree: Tree) => astGenRepr(withVisibleNames(present(request, tree)), ""),
};
