import { fail } from "../../diagnostics/diagnostic.js";
import { routineErrors } from "../../diagnostics/routine-messages.js";
import { checkedNode, declarationNode } from "../../model/nodes.js";
import { scopeAt } from "../../model/scopes.js";
import {
  isExpander,
  isForeign,
  isGenericRoutine,
  lambdaName,
  type NimSymbol,
  type RoutineKind,
  type RoutineSymbol,
} from "../../model/symbols.js";
import { overloadedType, type Type, voidType } from "../../model/types.js";
import { type NodeKind, RoutinePart } from "../../syntax/kinds.js";
import { child, isEmpty, type Node, normalizeName } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import { type Context, inScope, vantageOf } from "../context.js";
import { enter, newSymbol, splitName, symbolFor } from "../declare.js";
import { macroImplementation } from "../expansion/macros.js";
import { settle } from "../expressions/names.js";
import { pragmaCallOn, splitPragma } from "../pragmas.js";
import { checkBody, definitionOf } from "./bodies.js";
import { borrowedBody } from "./borrow.js";
import { completeForward } from "./forward.js";
import { requireDeclaredNames } from "./free-names.js";
import { asRoutine, checkHeader } from "./headers.js";
import { registerHook } from "./hooks.js";
import { registerMethod } from "./methods.js";

const kindsByNode: Partial<Record<NodeKind, RoutineKind>> = {
  FuncDef: "func",
  MethodDef: "method",
  IteratorDef: "iterator",
  ConverterDef: "converter",
  TemplateDef: "template",
  MacroDef: "macro",
};

const needsNoBody = (symbol: NimSymbol): boolean =>
  isForeign(symbol) || ["magic", "runtime", "error", "borrow"].some((name) => symbol.pragmas.has(name));

function checkPlainBody(context: Context, symbol: RoutineSymbol): void {
  const { routine } = symbol;
  if (!symbol.module.file.bundled) for (const param of symbol.type.params) param.checkDefault?.();
  if (symbol.pragmas.has("borrow")) routine.source = borrowedBody(context, symbol);
  if (isEmpty(child(routine.source, RoutinePart.body))) return;
  // The library is known to compile, so only what a program uses of it is checked.
  const postponed = symbol.module.file.bundled && !context.routine && symbol.type.result.kind !== "auto";
  if (!postponed) return checkBody(context, symbol);
  routine.checkBody = () => {
    routine.checkBody = undefined;
    checkBody({ ...context, scope: scopeAt(routine.vantage) }, symbol);
  };
}

function applyMacroPragma(context: Context, node: Node, expected?: Type): Node | undefined {
  const call = pragmaCallOn(context, node, RoutinePart.pragmas);
  return call && checkExpression(context, call, expected);
}

const bodyPragmas = ["magic", "runtime", "importjs", "importc"];

/** A routine of the library that does nothing until it is named, and is no part of a forward declaration. */
function canWait({ scope }: Context, { kind, name }: NimSymbol, node: Node): boolean {
  if (!scope.module?.file.bundled || kind === "method" || kind === "converter" || /^=\w/.test(name)) return false;
  const isProvided = child(node, RoutinePart.pragmas).children.some((each) =>
    bodyPragmas.includes(splitPragma(each).key),
  );
  const isComplete = isProvided || !isEmpty(child(node, RoutinePart.body));
  return isComplete && !scope.symbols.get(normalizeName(name))?.some(({ routine }) => routine?.forward);
}

/** A program names few of the library's routines, and checking all their headers would double a small build's time. */
function postponeHeader(context: Context, named: NimSymbol, node: Node): Node {
  const before = { scope: context.scope, horizon: named.id };
  const after = vantageOf(context);

  named.resolve = () => {
    named.resolve = undefined;
    const symbol = checkHeader(inScope(context, scopeAt(before)), named, node);

    symbol.definition = definitionOf(symbol);
    if (!isExpander(symbol) && !isGenericRoutine(symbol)) checkPlainBody(inScope(context, scopeAt(after)), symbol);
  };
  enter(context, named);
  return checkedNode(node, [], voidType, "StmtList");
}

/** Files a routine that is called without being named. */
function register(context: Context, symbol: RoutineSymbol): void {
  if (symbol.kind === "converter") context.program.converters.push(symbol);
  else if (symbol.kind === "method") registerMethod(context, symbol);
  else registerHook(context, symbol);
}

/** Checks as much of a body as can be told where it is defined. */
function checkDefinedBody(context: Context, symbol: RoutineSymbol): void {
  const { routine, kind, module } = symbol;
  if (isGenericRoutine(symbol)) {
    if (!isExpander(symbol)) requireDeclaredNames(context, symbol);
    // These were asked for when there was only a forward declaration.
    for (const instance of routine.instances?.values() ?? []) instance.routine.checkBody?.();
  } else if (!isExpander(symbol)) {
    checkPlainBody(context, symbol);
  } else if (kind === "macro" && !module.file.bundled && !isEmpty(child(routine.source, RoutinePart.body))) {
    macroImplementation(context, symbol, []);
  }
}

export function checkRoutine(context: Context, node: Node, expected?: Type): Node {
  if (isEmpty(child(node, RoutinePart.name))) return checkLambda(context, node, expected);
  const rewritten = applyMacroPragma(context, node);
  if (rewritten) return rewritten;
  const declared = splitName(child(node, RoutinePart.name));
  const named = asRoutine(context, symbolFor(context, kindsByNode[node.kind] ?? "proc", declared), node);
  if (canWait(context, named, node)) return postponeHeader(context, named, node);
  const header = checkHeader(context, named, node);
  const bodiless = isEmpty(child(node, RoutinePart.body));
  if (bodiless && isExpander(header) && !needsNoBody(header) && !header.pragmas.has("pragma"))
    fail(node, routineErrors.noBody(header.name));
  header.routine.forward = bodiless && !needsNoBody(header) && !isExpander(header);
  const symbol = completeForward(context, header) ?? header;
  enter(context, symbol);
  symbol.routine.vantage = vantageOf(context);
  if (symbol === header) register(context, symbol);
  symbol.definition = definitionOf(symbol);
  checkDefinedBody(context, symbol);
  return symbol.definition;
}

export function checkLambda(context: Context, node: Node, expected?: Type): Node {
  const rewritten = applyMacroPragma(context, node, expected);
  if (rewritten) return rewritten;
  const named = newSymbol(context, kindsByNode[node.kind] ?? "proc", lambdaName, node);
  const symbol = checkHeader(context, asRoutine(context, named, node), node);
  if (isEmpty(child(node, RoutinePart.body))) fail(node, routineErrors.noBody(symbol.name));
  if (isGenericRoutine(symbol)) {
    const open = checkedNode(node, node.children.with(0, declarationNode(node, symbol)), overloadedType, "Lambda");
    return expected?.kind === "proc" ? settle(context, open, expected) : open;
  }
  if (symbol.type.result.kind === "auto" && expected?.kind === "proc") symbol.type.result = expected.result;
  checkBody(context, symbol);
  return symbol.definition ?? node;
}
