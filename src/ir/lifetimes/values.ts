import { neverCompletes, outcomesOf } from "../../model/flow.js";
import { ownHook } from "../../model/hooks.js";
import { calleeOf, signatureOf, typeOf } from "../../model/nodes.js";
import { isConversion } from "../../model/places.js";
import { isForeign, magicOf, type NimSymbol } from "../../model/symbols.js";
import { isOpenArray, underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { callKinds, kindSet, routineKinds, RoutinePart } from "../../syntax/kinds.js";
import { child, type Node } from "../../syntax/tree.js";
import { mapTypes } from "../storage.js";
import { cleared, copied, destroyed, duplicated, emptied, isManaged, moved, resized, sunk } from "./lifting.js";
import { homeAt, type Injection, temporary, warnUnmanaged } from "./scopes.js";
import { forgetUnwritten, injectCompound } from "./statements.js";
import { listOf } from "./trees.js";

/** How a value is used: looked at, or taken over by something that will destroy it. */
export type Use = (at: Injection, node: Node) => Node;

export const withChildren = (node: Node, children: Node[]): Node => ({ ...node, children, folded: undefined });

const constructorKinds = kindSet("ObjConstr", "TupleConstr", "Bracket");
const placeKinds = kindSet("Sym", "DotExpr", "BracketExpr", "DerefExpr", "HiddenDeref", "Cast");

/** The value lives somewhere that keeps it. */
export function isKept(node: Node): boolean {
  if (isConversion(node)) return isKept(child(node, 1));
  const callee = signatureOf(node);
  if (!callee) return placeKinds.has(node.kind);
  return sharesElements(node) || callee.result.kind === "var" || callee.result.kind === "lent";
}

export const isSlicing = ({ pragmas }: NimSymbol): boolean => pragmas.get("shortcut")?.text === "TakeSlice";

/** JavaScript's own operations on a container hand out its elements as they are, without a hook. */
function sharesElements(call: Node): boolean {
  const callee = calleeOf(call);
  const magic = magicOf(callee);
  const container = callee?.type.params[0]?.type;
  if (!callee?.module.file.bundled || !container || container.kind === "var" || magic === "Duplicate") return false;
  if (magic === "ToSeq") return !takesArray(call);
  const primitive = magic !== undefined || isForeign(callee) || callee.pragmas.has("runtime") || isSlicing(callee);
  return primitive && ("element" in container || mapTypes(container) !== undefined);
}

function takesArray(call: Node): boolean {
  const given = child(call, 1);
  return typeOf(given.kind === "HiddenStdConv" ? child(given, 1) : given).kind === "array";
}

/** The library's routines that stand for a hook, or need one, given a first argument with hooks. */
function hookIntrinsic(at: Injection, node: Node, magic: string): Node | undefined {
  const home = homeAt(at, node);
  const place = (index: number): Node => looked(at, child(node, index));
  switch (magic) {
    case "Destroy":
      return listOf(node, destroyed(home, place(1)));
    case "Copy":
      return copied(home, place(1), place(2));
    case "Sink":
      return sunk(home, place(1), place(2));
    case "Duplicate":
      return duplicated(home, place(1));
    case "WasMoved":
      return cleared(home, place(1));
    case "Reset":
      return emptied(home, place(1));
    case "Move":
      return moved(home, place(1));
    case "SetLength":
      return resized(home, place(1), place(2));
    default:
      return undefined;
  }
}

export function injectCall(at: Injection, node: Node): Node {
  const magic = magicOf(calleeOf(node));
  const special = magic && isManaged(at.program, child(node, 1).type) && hookIntrinsic(at, node, magic);
  if (special) return special;
  if (magic === "New" || magic === "NewOf") noteAllocation(at, node, typeOf(magic === "New" ? child(node, 1) : node));
  const params = signatureOf(node)?.params ?? [];
  const takes = (index: number): boolean =>
    magic === "ToSeq" ? takesArray(node) : params[index]?.type.kind === "sink";
  const parts = node.children.map((each, index) =>
    each.defaulted ? each : (index > 0 && takes(index - 1) ? taken : looked)(at, each),
  );
  return withChildren(node, parts);
}

function noteAllocation(at: Injection, node: Node, given: Type): void {
  const type = underlying(given);
  if (type.kind === "ref") warnUnmanaged(at.program, type.base, "reference", node);
}

function construct(at: Injection, node: Node, use: Use): Node {
  noteAllocation(at, node, typeOf(node));
  const member = (each: Node): Node => {
    if (each.kind !== "ExprColonExpr") return use(at, each);
    const label = child(each, 0);
    return withChildren(each, [label, (label.symbol?.pragmas.has("cursor") ? looked : use)(at, child(each, 1))]);
  };
  return withChildren(node, node.children.map(member));
}

// prettier-ignore
const compoundKinds = kindSet("StmtList", "StmtListExpr", "IfStmt", "IfExpr", "CaseStmt", "TryStmt", "BlockStmt",
  "BlockExpr", "PragmaBlock", "WhileStmt", "ForStmt", "VarSection", "LetSection", "Asgn", "ReturnStmt", "YieldStmt",
  "Defer");

const inertKinds = kindSet(...routineKinds, "TypeSection", "ConstSection", "Pragma");

/** Its value is there before it runs, and stays there. */
const choosesPlace = (node: Node): boolean =>
  node.kind === "IfExpr" &&
  node.children.every((branch) => isKept(child(branch, -1)) || neverCompletes(child(branch, -1)));

/** A statement, or an expression whose value is only looked at. */
export function looked(at: Injection, node: Node): Node {
  const type = typeOf(node);
  if (routineKinds.has(node.kind)) forgetUnwritten(at, child(node, RoutinePart.body));
  if (inertKinds.has(node.kind) || type.kind === "typedesc") return node;
  if (node.symbol) at.unwritten.delete(node.symbol);
  for (const held of mapTypes(type) ?? []) warnUnmanaged(at.program, held, "table", node);
  const managed = isManaged(at.program, type);
  if (compoundKinds.has(node.kind)) {
    const passesOn = !managed || choosesPlace(node) || (node.kind === "StmtListExpr" && outcomesOf(node).every(isKept));
    return passesOn ? injectCompound(at, node, looked) : temporary(at, injectCompound(at, node, taken));
  }
  if (callKinds.has(node.kind)) {
    const call = injectCall(at, node);
    return managed && !isKept(node) ? temporary(at, call) : call;
  }
  if (!constructorKinds.has(node.kind))
    return withChildren(
      node,
      node.children.map((each) => looked(at, each)),
    );
  if (ownHook(at.program.hooks, "destroy", type)) return temporary(at, construct(at, node, taken));
  return construct(at, node, underlying(type).kind === "ref" ? taken : looked);
}

/** An expression whose value someone takes over: moved from its place at a last read, and else copied. */
export function taken(at: Injection, node: Node): Node {
  const type = typeOf(node);
  const listing = isOpenArray(type) && isConversion(node);
  if (at.manual || !(listing || isManaged(at.program, type))) return looked(at, node);
  if (compoundKinds.has(node.kind)) return injectCompound(at, node, taken);
  if (constructorKinds.has(node.kind)) return construct(at, node, taken);
  if (at.lastReads.has(node)) return moved(homeAt(at, node), looked(at, node));
  if (isKept(node) && !listing && (!isConversion(node) || isManaged(at.program, child(node, 1).type)))
    return duplicated(homeAt(at, node), looked(at, node));
  if (isConversion(node)) return withChildren(node, [child(node, 0), taken(at, child(node, 1))]);
  return callKinds.has(node.kind) ? injectCall(at, node) : looked(at, node);
}
