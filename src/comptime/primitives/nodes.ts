import { fail } from "../../diagnostics/diagnostic.js";
import { treeErrors } from "../../diagnostics/macro-messages.js";
import {
  atomKinds,
  floatLiteralKinds,
  integerLiteralKinds,
  kindSet,
  nodeKinds,
  stringLiteralKinds,
  symbolChoiceKinds,
} from "../../syntax/kinds.js";
import { child, copyTree, emptyNode, identNode, newNode, type Node, sameName } from "../../syntax/tree.js";
import type { Primitives, Request, Tree } from "./request.js";

const ordinals = new Map(nodeKinds.map((kind, ordinal) => [kind, ordinal]));
const textKinds = kindSet(...stringLiteralKinds, "CommentStmt", "Ident");
const unsignedKinds = kindSet("UIntLit", "UInt64Lit");
const identities = new WeakMap<Node, number>();

/** Nim reads a nil tree as the literal `nil`. */
export const present = ({ at }: Request, tree: Tree): Node => tree ?? newNode("NilLit", at);

/** A name without the number that keeps those from `genSym` apart. */
export const visibleName = (text: string): string => text.replace(/(?<=.)`\d+$/, "");

function childrenOf(request: Request, tree: Tree, action: string): Node[] {
  const { kind, children } = present(request, tree);
  return atomKinds.has(kind) ? fail(request.at, treeErrors.atom(action, kind)) : children;
}

function childrenAround(request: Request, tree: Tree, index: number, action: string): Node[] {
  const children = childrenOf(request, tree, action);
  return index in children ? children : fail(request.at, treeErrors.badIndex(index, children.length));
}

function holding(request: Request, tree: Tree, kinds: ReadonlySet<string>, field: string): Node {
  const node = present(request, tree);
  return kinds.has(node.kind) ? node : fail(request.at, treeErrors.noField(field, node.kind));
}

/** The checker counts on the type of a literal only while the literal is as it left it. */
function change(node: Node, content: Partial<Node>): void {
  Object.assign(node, content, { type: undefined, original: undefined });
}

function sameTree(a: Tree, b: Tree): boolean {
  if (!a || !b) return !a && !b;
  if (a.kind !== b.kind || a.children.length !== b.children.length) return false;
  if (a.kind === "Sym") return a.symbol?.id === b.symbol?.id;
  if (a.kind === "Ident") return sameName(a.text, b.text);
  return (
    a.text === b.text &&
    Object.is(a.value, b.value) &&
    a.children.every((each, index) => sameTree(each, child(b, index)))
  );
}

function spelling(name: Tree | string): string | undefined {
  if (typeof name === "string" || !name) return name ?? undefined;
  if (name.kind === "Postfix") return spelling(child(name, 1));
  if (name.kind === "AccQuoted" || symbolChoiceKinds.has(name.kind)) return spelling(child(name, 0));
  return name.kind === "Sym" || textKinds.has(name.kind) ? visibleName(name.text) : undefined;
}

export const nodePrimitives: Primitives = {
  kindOf: (_, tree: Tree) => ordinals.get(tree?.kind ?? "NilLit"),
  childCount: (_, tree: Tree) => tree?.children.length ?? 0,
  childAt: (request, tree: Tree, index: number) => childrenAround(request, tree, index, "get child of")[index],
  setChild(request, tree: Tree, index: number, value: Tree) {
    childrenAround(request, tree, index, "set child of")[index] = present(request, value);
  },
  addChild(request, tree: Tree, value: Tree) {
    childrenOf(request, tree, "add to").push(present(request, value));
    return tree;
  },
  insertChild(request, tree: Tree, index: number, value: Tree) {
    const children = childrenOf(request, tree, "add to");
    if (index < 0) fail(request.at, treeErrors.badIndex(index, children.length));
    while (children.length < index) children.push(emptyNode(request.at));
    children.splice(index, 0, present(request, value));
  },
  deleteChildren(request, tree: Tree, index: number, count: number) {
    if (count > 0) childrenAround(request, tree, index, "delete from").splice(index, count);
  },
  sameTree: (_, a: Tree, b: Tree) => sameTree(a, b),
  eqIdent(_, a: Tree | string, b: Tree | string) {
    const [first, second] = [spelling(a), spelling(b)];
    return first !== undefined && second !== undefined && sameName(first, second);
  },
  intVal(request, tree: Tree) {
    const member = tree?.symbol?.kind === "enumField" ? tree.symbol.value : undefined;
    return BigInt.asIntN(64, BigInt((member ?? holding(request, tree, integerLiteralKinds, "intVal")).value ?? 0));
  },
  floatVal: (request, tree: Tree) => holding(request, tree, floatLiteralKinds, "floatVal").value ?? 0,
  strVal(request, tree: Tree) {
    const { kind, text } = tree?.kind === "Sym" ? tree : holding(request, tree, textKinds, "strVal");
    return kind === "Sym" ? visibleName(text) : text;
  },
  setIntVal(request, tree: Tree, value: bigint) {
    const node = holding(request, tree, integerLiteralKinds, "intVal");
    change(node, { value: unsignedKinds.has(node.kind) ? BigInt.asUintN(64, value) : value });
  },
  setFloatVal: (request, tree: Tree, value: number) =>
    change(holding(request, tree, floatLiteralKinds, "floatVal"), { value }),
  setStrVal: (request, tree: Tree, text: string) => change(holding(request, tree, textKinds, "strVal"), { text }),
  newNimNode({ at }, ordinal: number, place: Tree) {
    const node = newNode(nodeKinds[ordinal] ?? "None", place ?? at);
    if (integerLiteralKinds.has(node.kind)) node.value = 0n;
    if (floatLiteralKinds.has(node.kind)) node.value = 0;
    return node;
  },
  ident: ({ at }, name: string) => identNode(at, name),
  copyNimNode: (_, tree: Tree) => tree && { ...tree, children: [] },
  copyNimTree: (_, tree: Tree) => tree && copyTree(tree),
  nodeID({ context }, tree: Tree) {
    if (tree && !identities.has(tree)) identities.set(tree, context.program.nextId++);
    return tree ? identities.get(tree) : -1;
  },
};
