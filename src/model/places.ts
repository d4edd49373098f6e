import { callKinds, kindSet, literalKinds } from "../syntax/kinds.js";
import { child, type Node } from "../syntax/tree.js";
import { calleeOf, typeOf } from "./nodes.js";
import { isTagIn } from "./objects.js";
import { isVariable, magicOf, type NimSymbol } from "./symbols.js";
import { sameShape } from "./type-identity.js";
import { isOpenArray, isPointer, underlying } from "./type-queries.js";
import type { Type } from "./types.js";

/** A conversion that leaves the value where and as it is. */
function keepsRepresentation(from: Type, to: Type): boolean {
  const [source, target] = [underlying(from), underlying(to)];
  if (isOpenArray(target) || (source.kind === target.kind && (isPointer(target) || target.kind === "object")))
    return true;
  return sameShape(source, target, underlying);
}

function isPlace(node: Node, accepts: (root: NimSymbol | undefined, type: Type) => boolean): boolean {
  if (callKinds.has(node.kind)) {
    const { type } = child(node, 0);
    if (magicOf(calleeOf(node)) === "View") return isPlace(child(node, 1), accepts);
    return type?.kind === "proc" && accepts(undefined, type.result);
  }
  switch (node.kind) {
    case "Sym":
      return node.symbol !== undefined && isVariable(node.symbol) && accepts(node.symbol, node.symbol.type);
    case "DerefExpr":
    case "HiddenDeref":
      return true;
    case "DotExpr":
    case "BracketExpr":
      return isPlace(child(node, 0), accepts);
    case "Conv":
    case "HiddenStdConv":
    case "Cast":
      return (
        (node.kind === "Cast" || keepsRepresentation(typeOf(child(node, 1)), typeOf(node))) &&
        isPlace(child(node, 1), accepts)
      );
    case "StmtListExpr":
    case "PragmaBlock":
    case "BlockExpr":
      return isPlace(child(node, -1), accepts);
    default:
      return false;
  }
}

/** Can be assigned to, or passed as `var`. */
export const isMutable = (node: Node): boolean =>
  isPlace(
    node,
    (root, { kind }) => kind === "var" || kind === "sink" || root?.kind === "var" || root?.kind === "result",
  );

export const isAddressable = (node: Node): boolean =>
  isPlace(node, (root, { kind }) => root !== undefined || kind === "var" || kind === "lent");

const stepKinds = kindSet("DotExpr", "BracketExpr", "DerefExpr", "HiddenDeref");

/** Made of names and literals alone. An inline iterator reads such an argument afresh at each use. */
export const isPath = (node: Node): boolean =>
  node.kind === "Sym" || literalKinds.has(node.kind) || (stepKinds.has(node.kind) && node.children.every(isPath));

export const isDereference = ({ kind }: Node): boolean => kind === "DerefExpr" || kind === "HiddenDeref";

function wholeOf(place: Node): Node | undefined {
  if (place.kind === "DotExpr" || place.kind === "BracketExpr") return child(place, 0);
  return isConversion(place) ? child(place, 1) : undefined;
}

/** A place, and each one that holds it in turn. */
export function enclosingPlaces(place: Node): Node[] {
  const whole = wholeOf(place);
  return whole ? [place, ...enclosingPlaces(whole)] : [place];
}

/** The variable that holds a place, or the dereference or call that leads there. */
export const rootOf = (place: Node): Node => enclosingPlaces(place).at(-1) ?? place;

/** Like `rootOf`, but on through pointers. */
export function startOf(place: Node): Node {
  const root = rootOf(place);
  return isDereference(root) ? startOf(child(root, 0)) : root;
}

export const isConversion = ({ kind }: Node): boolean => kind === "Conv" || kind === "HiddenStdConv";

/** The tag of a variant, which only an assignment may change. */
export const isTag = (node: Node): boolean =>
  node.kind === "DotExpr" && isTagIn(typeOf(child(node, 0)), child(node, 1).symbol);
