import type { Located } from "../diagnostics/diagnostic.js";
import { callKinds, type NodeKind } from "../syntax/kinds.js";
import { child, emptyNode, newNode, type Node, rebuild, textNode } from "../syntax/tree.js";
import { objectBehind } from "./objects.js";
import { isRoutine, type NimSymbol, type RoutineSymbol } from "./symbols.js";
import { underlying, valueType, withoutTypedesc } from "./type-queries.js";
import { type ObjectType, type ProcType, type Type, typedescOf, voidType } from "./types.js";

declare module "../syntax/tree.js" {
  interface Annotations {
    /** Present on every checked node; `void` for a statement. Never `var`, `lent` or `sink`. */
    type?: Type;
    symbol?: NimSymbol;
    /** This is where `symbol` is declared. */
    declares?: boolean;
    /** The constant that the node folds to, or null if it is known not to fold. */
    folded?: Node | null;
    /** A constant that was given its type, and so does not adapt as a literal does. */
    rigid?: boolean;
    /** Under `openSym`, a name that a template has bound gives way to a local with an id from this one on. */
    yieldsAfter?: number;
    /** A call under `procCall`, which does not dispatch. */
    direct?: boolean;
    /** Makes the node a literal of type `NimNode`, whose value is this tree. */
    quoted?: Node;
    /** The checked node that this one is a copy of, made for a macro. */
    original?: Node;
  }
}

export const typeOf = (node: Node): Type => node.type ?? voidType;

export function withType(node: Node, type: Type): Node {
  node.type = type;
  return node;
}

export const typedNode = (kind: NodeKind, at: Located, type: Type, children: Node[] = []): Node =>
  withType(newNode(kind, at, children), type);

/** The checked form of `source`, with its comments. */
export const checkedNode = (source: Node, children: Node[], type: Type = voidType, kind = source.kind): Node =>
  withType(rebuild(source, children, kind), type);

/** A reference to `symbol` that has yet to be checked where it stands. */
export function boundName(at: Located, symbol: NimSymbol): Node {
  const node = textNode("Sym", at, symbol.name);
  node.symbol = symbol;
  return node;
}

/** A name that may stand for any of `symbols` and, unless it is `closed`, for what is visible where it is checked. */
export function symbolChoice(at: Located, symbols: readonly NimSymbol[], closed: boolean): Node {
  const names = symbols.map((symbol) => boundName(at, symbol));
  const [only, other] = names;
  return only && !other && closed ? only : newNode(closed ? "ClosedSymChoice" : "OpenSymChoice", at, names);
}

export const symbolNode = (at: Located, symbol: NimSymbol): Node =>
  withType(boundName(at, symbol), symbol.kind === "type" ? typedescOf(symbol.type) : valueType(symbol.type));

export function declarationNode(at: Located, symbol: NimSymbol): Node {
  const node = symbolNode(at, symbol);
  node.declares = true;
  return node;
}

/** An expression that stands for `type`. */
export function typeNode(at: Located, type: Type): Node {
  const named = type.symbol?.kind === "type" && type.symbol.type === type ? type.symbol : undefined;
  return named ? symbolNode(at, named) : typedNode("Type", at, typedescOf(type));
}

/** An expression for what a generic parameter is bound to: a constant, or a type. */
export function argumentNode(at: Located, argument: Type | undefined): Node {
  if (!argument) return emptyNode(at);
  return argument.kind === "static" && argument.value ? argument.value : typeNode(at, argument);
}

/** The value of `name: value`, or the node itself. */
export const unlabelled = (node: Node): Node => (node.kind === "ExprColonExpr" ? child(node, 1) : node);

/** The routine that a checked call names. */
export function calleeOf(node: Node): RoutineSymbol | undefined {
  const symbol = callKinds.has(node.kind) ? child(node, 0).symbol : undefined;
  return isRoutine(symbol) ? symbol : undefined;
}

/** The signature of what a checked call calls, be that a routine or a value. */
export function signatureOf(node: Node): ProcType | undefined {
  const type = callKinds.has(node.kind) ? underlying(typeOf(child(node, 0))) : undefined;
  return type?.kind === "proc" ? type : undefined;
}

/** The object that a checked type expression stands for, or points to. */
export const objectNamedBy = (node: Node): ObjectType | undefined => objectBehind(withoutTypedesc(typeOf(node)));

/** The exceptions that a checked `except` names. */
export const caughtTypes = (handler: Node): ObjectType[] =>
  handler.children.slice(0, -1).flatMap((each) => objectNamedBy(each.kind === "Infix" ? child(each, 1) : each) ?? []);
