import { fail } from "../../diagnostics/diagnostic.js";
import { treeErrors } from "../../diagnostics/macro-messages.js";
import { isLambda, type NimSymbol } from "../../model/symbols.js";
import { callKinds, kindSet, routineKinds } from "../../syntax/kinds.js";
import { child, emptyNode, type Node } from "../../syntax/tree.js";
import { asGiven, isUnchanged } from "./macro-trees.js";
import { withExportMarker } from "./typed-definitions.js";

/** Only the construct around these can check them, so they stay checked only along with it. */
// prettier-ignore
const partKinds = kindSet("IdentDefs", "FormalParams", "ExprColonExpr", "ElifBranch", "OfBranch", "Else", "ElifExpr",
  "ElseExpr", "ExceptBranch", "Finally", "VarTuple", "TypeDef", "ConstDef", "Range");

/** These jump relative to what is around them, which a macro may have replaced. */
const placedKinds = kindSet("ReturnStmt", "YieldStmt", "BreakStmt", "ContinueStmt");

/** Once checked, these show a plain symbol, whether or not it is exported. */
const exportingKinds = kindSet(...routineKinds, "IdentDefs", "ConstDef");

function namesDeclaredBy(node: Node): readonly Node[] {
  const { kind, children } = node;
  if (kind === "IdentDefs" || kind === "VarTuple" || kind === "ForStmt") return children.slice(0, -2);
  if (kind === "EnumTy" || kind === "GenericParams") return children;
  if (kind === "ExceptBranch") return children.map((each) => child(each, 2)).filter(({ declares }) => declares);
  const named = routineKinds.has(kind) || /^(TypeDef|ConstDef|EnumFieldDef|BlockStmt|BlockExpr)$/.test(kind);
  return named ? [child(node, 0), ...children.slice(7)] : [];
}

function declaredSymbol(name: Node): NimSymbol | undefined {
  if (name.kind === "PragmaExpr" || name.kind === "Postfix")
    return declaredSymbol(child(name, name.kind === "Postfix" ? 1 : 0));
  return name.symbol?.placeholder || name.symbol?.kind === "field" ? undefined : name.symbol;
}

/** The nodes that can stay checked, given the symbols that will be declared anew. */
function findKept(root: Node, stale: ReadonlySet<NimSymbol>): Set<Node> {
  const kept = new Set<Node>();
  const visit = (node: Node, inNewRoutine: boolean): boolean => {
    const moved = inNewRoutine || (routineKinds.has(node.kind) && !isWhole(node));
    const below = node.children.filter((each) => visit(each, moved)).length === node.children.length;
    const { symbol } = node;
    const outdated = !!symbol && (stale.has(symbol) || (symbol.kind === "result" && inNewRoutine));
    const bound = inNewRoutine && (placedKinds.has(node.kind) || node.declares);
    const intact = below && !outdated && !bound && isUnchanged(node);
    if (intact) kept.add(node);
    return intact;
  };
  const isWhole = (node: Node): boolean =>
    isUnchanged(node) && !(node.symbol && stale.has(node.symbol)) && node.children.every(isWhole);
  visit(root, false);
  return kept;
}

const staysChecked = (node: Node, kept: ReadonlySet<Node>): boolean =>
  kept.has(node) && node.original !== undefined && node.kind !== "Sym" && !partKinds.has(node.kind);

function collectRedeclared(node: Node, kept: ReadonlySet<Node>, found: Set<NimSymbol>): void {
  if (staysChecked(node, kept)) return;
  for (const symbol of namesDeclaredBy(node).flatMap((each) => declaredSymbol(each) ?? [])) found.add(symbol);
  for (const each of node.children) collectRedeclared(each, kept, found);
}

/** The children of a node; for a checked call, with what its last parameter collected as arguments again. */
function spreadVarargs(node: Node): Node[] {
  const last = child(node, -1);
  const collected = callKinds.has(node.kind) && last.kind === "HiddenStdConv" && last.type?.kind === "varargs";
  const list = child(last, 1);
  return collected && list.kind === "Bracket" ? [...node.children.slice(0, -1), ...list.children] : node.children;
}

function requireFinite(node: Node, call: Node, above = new Set<Node>()): void {
  if (above.has(node)) fail(call, treeErrors.cyclic());
  if (node.children.length === 0) return;
  above.add(node);
  for (const each of node.children) requireFinite(each, call, above);
  above.delete(node);
}

/**
 * Takes back the tree that a macro returns. Parts that it left as they were stay checked; the rest will be checked
 * again, with plain names for whatever they declare.
 */
export function adoptTree(root: Node | undefined, call: Node, topLevel: boolean): Node {
  if (!root) return emptyNode(call);
  requireFinite(root, call);
  const stale = new Set<NimSymbol>();
  let kept = new Set<Node>();
  // What mentions a symbol that is declared anew must be checked again, and may declare further ones.
  for (let known = -1; known < stale.size;) {
    known = stale.size;
    kept = findKept(root, stale);
    collectRedeclared(root, kept, stale);
  }
  const adopt = (node: Node, inRoutine: boolean): Node => {
    if (node.original && staysChecked(node, kept)) return asGiven(node.original);
    if (node.original && node.described && kept.has(node)) return node.original;
    if (node.asWritten && node.children.length === node.imprint?.children.length) return node.asWritten;
    const { kind, text, value, position, doc, remarks, radix, symbol, writtenAt, yieldsAfter } = node;
    const children = spreadVarargs(node).map((each, index) =>
      // In `seq[T]` as `getType` gives it, the name stands for the whole type until it is applied again.
      kind === "BracketExpr" && index === 0 && each.described && each.kind === "Sym"
        ? adopt({ ...each, described: undefined }, false)
        : adopt(each, inRoutine || routineKinds.has(kind)),
    );
    const name = topLevel && !inRoutine && exportingKinds.has(kind) ? child(node, 0).symbol : undefined;
    if (name?.exported && stale.has(name) && children[0]) children[0] = withExportMarker(children[0]);
    const copy: Node = { kind, text, value, position, doc, remarks, radix, children, writtenAt, yieldsAfter };
    const renamed = symbol && (stale.has(symbol) || (symbol.kind === "result" && inRoutine && !kept.has(node)));
    return renamed ? { ...copy, kind: isLambda(symbol) ? "Empty" : "Ident" } : { ...copy, symbol };
  };
  return adopt(root, false);
}
