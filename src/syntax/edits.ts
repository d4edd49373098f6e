// Compares and moves trees, so that an edited file can be told from its earlier self.
import type { Position, SourceFile } from "../diagnostics/diagnostic.js";
import { altered, type Node } from "./tree.js";

const sameComments = (a: Node, b: Node): boolean =>
  a.doc === b.doc && (a.remarks === b.remarks || JSON.stringify(a.remarks) === JSON.stringify(b.remarks));

/** `after` is what `before` was, with its comments, `lines` further down. */
export function isMoved(before: Node, after: Node, lines: number): boolean {
  return (
    before.kind === after.kind &&
    before.text === after.text &&
    Object.is(before.value, after.value) &&
    before.radix === after.radix &&
    before.position.line + lines === after.position.line &&
    before.position.column === after.position.column &&
    sameComments(before, after) &&
    before.children.length === after.children.length &&
    before.children.every((each, index) => isMoved(each, after.children[index] ?? after, lines))
  );
}

export function positionsIn(node: Node, found = new Set<Position>()): Set<Position> {
  found.add(node.position);
  for (const each of node.children) positionsIn(each, found);
  return found;
}

/** Changes the positions themselves, so that all that was made from the tree moves with it. */
export function moveDown(node: Node, lines: number): void {
  if (lines !== 0) for (const position of positionsIn(node)) Object.assign(position, { line: position.line + lines });
}

export const copyInto = (file: SourceFile, node: Node): Node =>
  altered(node, { position: { ...node.position, file }, children: node.children.map((each) => copyInto(file, each)) });
