import { type Scope, scopeAt } from "../../model/scopes.js";
import { isExpander, isRoutine, type NimSymbol, type RoutineSymbol } from "../../model/symbols.js";
import { callKinds, kindSet, RoutinePart } from "../../syntax/kinds.js";
import { child, type Node, normalizeName } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { failUndeclared, lookupAll } from "../lookup.js";

// A generic's body is checked for each instance. Before that, Nim looks up the names that need no types to be told.

interface Walk {
  readonly scope: Scope;
  /** Every name that the body may have declared so far, in whichever of its scopes. */
  readonly own: Set<string>;
  readonly free: Node[];
  /** A template or macro may have declared any name at all. */
  blind: boolean;
}

const takesSyntax = (symbol: NimSymbol): boolean =>
  isExpander(symbol) || (isRoutine(symbol) && symbol.type.params.some(({ type }) => type.kind === "untyped"));

/** `is`, `>`, `in` and their kin, whose operands are plain expressions. */
const isSystemOperator = ({ module, name }: NimSymbol): boolean =>
  module.file.bundled && module.name === "system" && /^(\W+|in|notin|is|isnot)$/.test(name);

/** Nim expands such a routine where the generic is defined, and so sees what it injects. */
const expandsEarly = (symbol: NimSymbol): boolean =>
  isExpander(symbol) &&
  isRoutine(symbol) &&
  symbol.type.params.every(({ type }) => type.kind === "untyped" || type.kind === "varargs") &&
  !isSystemOperator(symbol);

/** Passes over syntax whose meaning cannot be told yet, in which any name may be a declaration. */
function skip(walk: Walk, node: Node): void {
  if (node.kind === "TemplateDef" || node.kind === "MacroDef" || node.kind === "IncludeStmt") walk.blind = true;
  if (node.kind === "Ident") {
    walk.own.add(normalizeName(node.text));
    walk.blind ||= lookupAll(walk.scope, node.text).some(expandsEarly);
  }
  for (const each of node.children) skip(walk, each);
}

function visitName(walk: Walk, name: Node): void {
  walk.blind ||= lookupAll(walk.scope, name.text).some(expandsEarly);
  if (!walk.blind && !walk.own.has(normalizeName(name.text))) walk.free.push(name);
}

function calleeName(callee: Node): Node {
  if (callee.kind === "BracketExpr") return calleeName(child(callee, 0));
  return callee.kind === "DotExpr" ? child(callee, 1) : callee;
}

function visitCall(walk: Walk, call: Node): void {
  const name = calleeName(child(call, 0));
  const isOpaque = (symbol: NimSymbol): boolean => takesSyntax(symbol) && !isSystemOperator(symbol);
  if (name.kind !== "Ident" || lookupAll(walk.scope, name.text).some(isOpaque)) return skip(walk, call);
  const isOperator = call.kind === "Infix" || call.kind === "Prefix";
  for (const each of call.children.slice(isOperator ? 1 : 0)) visit(walk, each);
}

/** Visits the last `count` children, after the names and types before them. */
function visitLast(walk: Walk, { children }: Node, count: number): void {
  for (const each of children.slice(0, -count)) skip(walk, each);
  for (const each of children.slice(-count)) visit(walk, each);
}

// prettier-ignore
const plainKinds = kindSet("StmtList", "StmtListExpr", "IfStmt", "IfExpr", "ElifBranch", "ElifExpr", "Else", "ElseExpr",
  "CaseStmt", "WhileStmt", "TryStmt", "Finally", "Defer", "ReturnStmt", "YieldStmt", "RaiseStmt",
  "DiscardStmt", "Asgn", "VarSection", "LetSection", "ConstSection", "Par", "TupleConstr", "Bracket", "Curly",
  "TableConstr", "BracketExpr");
// prettier-ignore
const headedKinds = kindSet("IdentDefs", "ConstDef", "VarTuple", "BlockStmt", "BlockExpr", "ExceptBranch",
  "OfBranch", "PragmaBlock", "Cast", "ExprColonExpr", "ExprEqExpr");

function visit(walk: Walk, node: Node): void {
  if (walk.blind) return;
  if (node.kind === "Ident") return visitName(walk, node);
  if (node.kind === "ForStmt") return visitLast(walk, node, 2);
  if (headedKinds.has(node.kind)) return visitLast(walk, node, 1);
  if (callKinds.has(node.kind) || node.kind === "ObjConstr") return visitCall(walk, node);
  if (node.kind === "DotExpr") {
    visit(walk, child(node, 0));
    return skip(walk, child(node, 1));
  }
  if (!plainKinds.has(node.kind)) return skip(walk, node);
  for (const each of node.children) visit(walk, each);
}

/** The identifiers in the body of a generic that are certain to mean something outside it. */
export function freeNames({ routine, type }: RoutineSymbol): Node[] {
  const names = [...type.params, ...routine.generics.map(({ symbol }) => symbol)].map(({ name }) => name);
  const own = new Set(["_", "result", ...names].map(normalizeName));
  const walk: Walk = { scope: scopeAt(routine.vantage), own, free: [], blind: false };
  visit(walk, child(routine.source, RoutinePart.body));
  return walk.free;
}

/**
 * Only the entry module's own text is held to this: elsewhere, a generic that nobody uses may well name a part of
 * Nim's library that ours leaves out.
 */
export function requireDeclaredNames(context: Context, generic: RoutineSymbol): void {
  if (context.module.file !== context.program.entry || context.expansion) return;
  const unknown = freeNames(generic).find(({ text }) => lookupAll(context.scope, text).length === 0);
  if (unknown) failUndeclared(context, unknown);
}
