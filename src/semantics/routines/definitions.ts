import { fail } from "../../diagnostics/diagnostic.js";
import { routineErrors } from "../../diagnostics/routine-messages.js";
import { checkedNode, declarationNode } from "../../model/nodes.js";
import { scopeAt } from "../../model/scopes.js";
import {
  isExpander,
  isForeign,
  isGenericRoutine,
  isLambda,
  lambdaName,
  type NimSymbol,
  type RoutineKind,
  type RoutineSymbol,
} from "../../model/symbols.js";
import { isTreeType, someType, typeParts } from "../../model/type-queries.js";
import { autoType, overloadedType, type ProcType, type Type, untypedType, voidType } from "../../model/types.js";
import { type NodeKind, RoutinePart } from "../../syntax/kinds.js";
import { child, isEmpty, type Node, normalizeName } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import { type Context, inScope, openScope, vantageOf } from "../context.js";
import { enter, newSymbol, splitName, symbolFor } from "../declare.js";
import { macroImplementation } from "../expansion/macros.js";
import { settle } from "../expressions/names.js";
import { applyPragmas, applyPushed, pragmaCallOn, splitPragma } from "../pragmas.js";
import { checkBody, definitionOf } from "./bodies.js";
import { borrowedBody } from "./borrow.js";
import { completeForward } from "./forward.js";
import { requireDeclaredNames } from "./free-names.js";
import { declareGenerics } from "./generic-params.js";
import { registerHook } from "./hooks.js";
import { registerMethod } from "./methods.js";
import { checkSignature, conventionOf } from "./signatures.js";

const kindsByNode: Partial<Record<NodeKind, RoutineKind>> = {
  FuncDef: "func",
  MethodDef: "method",
  IteratorDef: "iterator",
  ConverterDef: "converter",
  TemplateDef: "template",
  MacroDef: "macro",
};

function defaultConvention(context: Context, symbol: NimSymbol): string {
  if (isLambda(symbol)) return "closure";
  if (symbol.kind === "iterator") return "inline";
  return context.routine ? "closure" : "nimcall";
}

const handlesTrees = (type: Type): boolean =>
  someType(type, ({ symbol }) => symbol?.name === "NimNode" && symbol.module.file.bundled);

/** Makes `named` a routine, with the pragmas that are pushed where it stands. */
function asRoutine(context: Context, named: NimSymbol, node: Node): NimSymbol {
  named.routine = { source: node, vantage: vantageOf(context), generics: [], forward: false, order: named.id };
  applyPushed(context, named);
  return named;
}

function requireValueParams({ type, pragmas }: RoutineSymbol): void {
  const takesSyntax = (each: Type): boolean =>
    isTreeType(each) || each.kind === "iterable" || (each.kind === "varargs" && each.element.kind === "untyped");
  const param = pragmas.has("magic") ? undefined : type.params.find((each) => takesSyntax(each.type));
  if (param) fail(param, routineErrors.untypedInProc(param.name));
}

/** The type of a parameter that names none. */
function omittedType(symbol: NimSymbol): Type | undefined {
  if (isExpander(symbol)) return untypedType;
  return isLambda(symbol) ? autoType : undefined;
}

/** Gives `named` its pragmas and its signature. */
function checkHeader(context: Context, named: NimSymbol, node: Node): RoutineSymbol {
  const { pragmas, kind } = named;
  applyPragmas(context, named, child(node, RoutinePart.pragmas).children);
  if (kind === "func") pragmas.set("nosideeffect", undefined);
  const type: ProcType = {
    kind: "proc",
    params: [],
    result: voidType,
    iterator: kind === "iterator",
    convention: conventionOf(pragmas) ?? defaultConvention(context, named),
    pragmas,
    routine: named,
  };
  const symbol = Object.assign(named, { type }) as RoutineSymbol;
  const inner = { ...openScope(context), routine: symbol };
  const generics = declareGenerics(inner, child(node, RoutinePart.generics));
  Object.assign(
    type,
    checkSignature(inner, child(node, RoutinePart.params), { generics, omitted: omittedType(symbol) }),
  );
  symbol.routine.generics = generics;
  if (!isExpander(symbol)) requireValueParams(symbol);
  if (type.result.kind === "static" && !type.result.value && !isExpander(symbol)) {
    type.result = type.result.base;
    pragmas.set("compiletime", undefined);
  }
  if (typeParts(type).some(handlesTrees)) pragmas.set("nimnode", undefined);
  return symbol;
}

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
  if (symbol === header && symbol.kind === "converter") context.program.converters.push(symbol);
  if (symbol === header && symbol.kind === "method") registerMethod(context, symbol);
  if (symbol === header) registerHook(context, symbol);
  symbol.definition = definitionOf(symbol);
  if (symbol.kind === "macro" && !isGenericRoutine(symbol) && !symbol.module.file.bundled && !bodiless)
    macroImplementation(context, symbol, []);
  if (!isExpander(symbol)) (isGenericRoutine(symbol) ? requireDeclaredNames : checkPlainBody)(context, symbol);
  for (const instance of symbol.routine.instances?.values() ?? []) instance.routine.checkBody?.();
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
