import type { Program } from "../../model/program.js";
import { child, type Node } from "../../syntax/tree.js";
import { showChecked } from "./typed-trees.js";

/** A node as it was when a macro got it. */
interface Imprint extends Pick<Node, "kind" | "text" | "value" | "symbol"> {
  readonly children: readonly (Imprint | undefined)[];
}

declare module "../../syntax/tree.js" {
  interface Annotations {
    imprint?: Imprint;
  }
}

/** Nim drops the list around a single statement once that is checked. */
const unwrapped = (node: Node): Node =>
  node.kind === "StmtList" && node.type && !node.imprint && node.children.length === 1 ? child(node, 0) : node;

/** A copy that compile-time code may change freely. Each checked node remembers what it is a copy of. */
export function lendTree(program: Program, root: Node): Node {
  const lend = (node: Node, inChecked: boolean): Node => {
    // A constant that holds trees shows them.
    if (node.quoted) return lend(node.quoted, false);
    const fresh = !node.imprint && (inChecked || node.type !== undefined);
    const shown = fresh && node.type ? showChecked(program, node) : node;
    const children = shown.children.map((each) => lend(unwrapped(each), fresh));
    if (!fresh) return { ...node, children };
    const { kind, text, value, symbol } = shown;
    const imprint = { kind, text, value, symbol, children: children.map((each) => each.imprint) };
    return { ...shown, children, folded: undefined, imprint, original: node.type && node };
  };
  return lend(root, false);
}

/** A default that is passed on is an argument like any other, which the next call must not leave out. */
export const asGiven = (node: Node): Node => (node.defaulted ? { ...node, defaulted: undefined } : node);

export function isUnchanged({ kind, text, value, symbol, children, imprint }: Node): boolean {
  return (
    kind === imprint?.kind &&
    text === imprint.text &&
    Object.is(value, imprint.value) &&
    symbol === imprint.symbol &&
    children.length === imprint.children.length &&
    children.every((each, index) => each.imprint === imprint.children[index])
  );
}
