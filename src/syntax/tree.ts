import type { Located, Position } from "../diagnostics/diagnostic.js";
import type { NodeKind } from "./kinds.js";

/** The `#` comments and the blank line around a statement or declaration. */
export interface Remarks {
  readonly before: readonly string[];
  readonly after: string | undefined;
  readonly spaced: boolean;
}

/** What the checker adds to a node. The semantic model declares more members, so that syntax need not know them. */
export interface Annotations {
  /** An argument that the call left out, filled in from the parameter's default. */
  defaulted?: boolean;
}

/** A node of Nim's own syntax tree, with the kinds and child positions that macros see. */
export interface Node extends Annotations {
  kind: NodeKind;
  children: Node[];
  position: Position;
  /** The name of an identifier, or the bytes of a string literal or comment. */
  text: string;
  /** The value of an integer or character literal (a bigint) or of a float literal (a number). */
  value: bigint | number | undefined;
  /** The base in which an integer literal was written, if not 10. */
  radix?: 2 | 8 | 16;
  doc?: string;
  remarks?: Remarks;
}

/** The common annotations are there from the start, so that V8 sees nodes of one shape. */
export const blankNode = (
  kind: NodeKind,
  position: Position,
  children: Node[],
  text: string,
  value: Node["value"],
): Node => ({
  kind,
  children,
  position,
  text,
  value,
  type: undefined,
  symbol: undefined,
  folded: undefined,
  declares: undefined,
  remarks: undefined,
});

/** A copy of `node` with `changes`. Unlike a spread, it keeps the shape that all nodes share. */
export const altered = (node: Node, changes: Partial<Node>): Node =>
  Object.assign(blankNode(node.kind, node.position, node.children, "", undefined), node, changes);

export function newNode(kind: NodeKind, at: Located, children: Node[] = []): Node {
  return blankNode(kind, at.position, children, "", undefined);
}

export function textNode(kind: NodeKind, at: Located, text: string): Node {
  return blankNode(kind, at.position, [], text, undefined);
}

export function numberNode(kind: NodeKind, at: Located, value: bigint | number): Node {
  return blankNode(kind, at.position, [], "", value);
}

export const emptyNode = (at: Located): Node => newNode("Empty", at);
export const identNode = (at: Located, name: string): Node => textNode("Ident", at, name);

export function callNode(at: Located, callee: string | Node, ...args: Node[]): Node {
  return newNode("Call", at, [typeof callee === "string" ? identNode(at, callee) : callee, ...args]);
}

/** The child at `index`, from the end if negative. Macros can build short nodes, so a missing child reads as empty. */
export function child(node: Node, index: number): Node {
  return node.children[index < 0 ? node.children.length + index : index] ?? emptyNode(node);
}

export const isEmpty = (node: Node): boolean => node.kind === "Empty";

/** A node like `node`, with its comments, but with other children and none of the checker's annotations. */
export function rebuild(node: Node, children: Node[], kind: NodeKind = node.kind): Node {
  const result = newNode(kind, node, children);
  if (node.doc !== undefined) result.doc = node.doc;
  if (node.remarks) result.remarks = node.remarks;
  return result;
}

export function copyTree(node: Node): Node {
  return altered(node, { children: node.children.map(copyTree) });
}

export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  for (const each of node.children) if (someNode(each, test)) return true;
  return false;
}

const normalNames = new Map<string, string>();

/** The form in which names compare: only the first letter keeps its case, and underscores do not count. */
export function normalizeName(name: string): string {
  let normal = normalNames.get(name);
  if (normal === undefined) {
    normal = name.charAt(0) + name.slice(1).replace(/[A-Z_]/g, (unit) => (unit === "_" ? "" : unit.toLowerCase()));
    normalNames.set(name, normal);
  }
  return normal;
}

export const sameName = (a: string, b: string): boolean => a === b || normalizeName(a) === normalizeName(b);
