import { isVariable, type NimSymbol } from "../../model/symbols.js";
import { literalKinds } from "../../syntax/kinds.js";
import { emptyNode, type Node } from "../../syntax/tree.js";

/** A copy that compile-time code may change freely. Each checked node remembers what it is a copy of. */
export function lendTree(node: Node, alreadyLent?: ReadonlySet<Node>): Node {
  if (alreadyLent?.has(node)) return node;
  const original = node.original ?? (node.type ? node : undefined);
  return { ...node, children: node.children.map((each) => lendTree(each, alreadyLent)), folded: undefined, original };
}

function isIntact(node: Node, known: Map<Node, boolean>): boolean {
  const { original, children } = node;
  const settled = known.get(node);
  if (settled !== undefined) return settled;
  const sameAs = (copy: Node, source: Node | undefined): boolean =>
    copy.kind === source?.kind &&
    copy.text === source.text &&
    Object.is(copy.value, source.value) &&
    copy.symbol === source.symbol &&
    copy.children.length === source.children.length &&
    copy.children.every((each, index) =>
      source.children[index]?.type
        ? each.original === source.children[index] && isIntact(each, known)
        : sameAs(each, source.children[index]),
    );
  const intact = original !== undefined && children.length === original.children.length && sameAs(node, original);
  known.set(node, intact);
  return intact;
}

/** The symbols whose declarations have been changed or moved, and so will be made anew. */
function collectRedeclared(node: Node, known: Map<Node, boolean>, found: Set<NimSymbol>): void {
  if (node.declares && node.symbol) found.add(node.symbol);
  const partial = ["IdentDefs", "FormalParams", "VarTuple", "TypeDef", "ConstDef"].includes(node.kind);
  if (partial || !isIntact(node, known)) for (const each of node.children) collectRedeclared(each, known, found);
}

/**
 * Takes back the tree that a macro returns. Parts that it left as they were stay checked; the rest will be checked
 * again, with plain names for whatever they declare.
 */
export function adoptTree(root: Node | undefined, call: Node): Node {
  if (!root) return emptyNode(call);
  const known = new Map<Node, boolean>();
  const redeclared = new Set<NimSymbol>();
  collectRedeclared(root, known, redeclared);
  const isStale = ({ symbol }: Node): boolean =>
    symbol !== undefined &&
    (redeclared.has(symbol) ||
      (isVariable(symbol) && symbol.kind === "result" && !!symbol.owner && redeclared.has(symbol.owner)));
  const mentionsStale = (node: Node): boolean => isStale(node) || node.children.some(mentionsStale);
  const adopt = (node: Node): Node => {
    const whole = ![
      "IdentDefs",
      "FormalParams",
      "ExprColonExpr",
      "ElifBranch",
      "OfBranch",
      "Else",
      "ElifExpr",
      "ElseExpr",
      "ExceptBranch",
      "Finally",
      "VarTuple",
      "TypeDef",
      "ConstDef",
      "Range",
    ].includes(node.kind);
    if (
      whole &&
      node.original &&
      node.kind !== "Sym" &&
      isIntact(node, known) &&
      !(redeclared.size > 0 && mentionsStale(node))
    )
      return node.original;
    if (node.kind === "Type" || (literalKinds.has(node.kind) && node.type && isIntact(node, known)))
      return node.original ?? node;
    const { kind, text, value, position, doc, remarks, radix, symbol } = node;
    const copy: Node = { kind, text, value, position, doc, remarks, radix, children: node.children.map(adopt) };
    return isStale(node) ? { ...copy, kind: symbol?.name === ":anonymous" ? "Empty" : "Ident" } : { ...copy, symbol };
  };
  return adopt(root);
}
