import { attempt, fail } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { callErrors } from "../../diagnostics/routine-messages.js";
import { checkedNode, symbolNode, typeOf } from "../../model/nodes.js";
import { objectBehind } from "../../model/objects.js";
import { isExpander, isGenericRoutine, isRoutine, magicOf, type NimSymbol, plainName } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { valueType } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { render } from "../../syntax/render/render.js";
import { child, newNode, type Node, rebuild } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import type { Context } from "../context.js";
import { failUndeclared, isName, isNamed, qualifiedSymbols, symbolsOf } from "../lookup.js";
import { type Argument, argumentOf, checkedArgument, inSequence } from "../overloads/arguments.js";
import { matchArguments } from "../overloads/match.js";
import { failMismatch } from "../overloads/mismatch.js";
import { type Call, findOverload, newMatch, resolveOverload } from "../overloads/resolve.js";
import { checkTypeArgument } from "../types/type-expressions.js";
import { checkSeqLiteral } from "./constructors.js";
import { checkConversion } from "./conversions.js";
import { callable, tryImplied } from "./implied-calls.js";
import { invoke, keepDeclarations, passedArguments } from "./invocation.js";
import { checkMethodCall } from "./method-calls.js";
import { checkSymbols, choicesOf, failAmbiguous, isImported, namesGenericRoutine, soleSymbol } from "./names.js";
import { constructObject } from "./objects.js";

function applyType(context: Context, node: Node, type: Type, args: readonly Argument[]): Node {
  const [only] = args;
  if (!only || only.source.kind === "ExprColonExpr")
    return constructObject(
      context,
      node,
      type,
      args.map(({ source }) => source),
    );
  if (only.name !== undefined) fail(node, callErrors.namedConversion(typeName(type), only.name, !!objectBehind(type)));
  if (args.length > 1) fail(node, callErrors.conversionArguments(typeName(type)));
  const operand = only.outcome ? checkedArgument(context, only) : checkExpression(context, only.source, type);
  keepDeclarations(context, args);
  return checkConversion(context, node, type, operand);
}

export function tryValue(
  context: Context,
  node: Node,
  callee: Node,
  args: readonly Argument[],
  insist: boolean,
): Node | undefined {
  const type = typeOf(callee);
  if (type.kind !== "proc") return undefined;
  const match = matchArguments(newMatch(context, type), args);
  if (match.mismatch) return insist ? failMismatch(context, node, render(callee), args, [match]) : undefined;
  keepDeclarations(context, args);
  return checkedNode(node, [callee, ...passedArguments(match, node)], valueType(type.result), "Call");
}

export function callValue(
  context: Context,
  node: Node,
  callee: Node,
  args: readonly Argument[],
  expected?: Type,
): Node {
  const type = typeOf(callee);
  const choices = choicesOf(callee);
  if (choices)
    return callSymbols(context, node, { at: node, name: render(callee), candidates: choices, args }, expected);
  if (type.kind === "typedesc" && type.base) return applyType(context, node, type.base, args);
  const called =
    tryValue(context, node, callee, args, true) ??
    tryImplied(context, node, "()", [argumentOf(callee), ...args], expected);
  return called ?? fail(node, callErrors.notCallable(render(callee), typeName(type)));
}

/** Calls the variable or type that is nearest under its name; undefined if the routines of that name should try. */
function callNonRoutine(
  context: Context,
  node: Node,
  call: Call,
  nearest: NimSymbol,
  expected?: Type,
): Node | undefined {
  const { candidates: symbols, args } = call;
  const name = child(node, 0);
  const alike = symbols.filter(({ kind }) => kind === nearest.kind);
  const value = checkSymbols(context, name, [soleSymbol(context, name, alike)]);
  if (callable(symbols, expected).length === 0) {
    const shadowed =
      nearest.kind !== "type" && typeOf(value).kind !== "proc" && symbols.find(({ kind }) => kind === "type");
    return callValue(context, node, shadowed ? symbolNode(name, shadowed) : value, args, expected);
  }
  if (nearest.kind !== "type") return tryValue(context, node, value, args, false);
  if (nearest.type.kind === "auto") return undefined;
  if (isImported(context, nearest) && args.length === 0 && name.kind === "Ident") failAmbiguous(name, symbols);
  return attempt(() => callValue(context, node, value, args));
}

/** It may stand for something to call, although no routine of its name takes the arguments. */
const mayGiveCallee = (symbol: NimSymbol): boolean =>
  isRoutine(symbol)
    ? isExpander(symbol) && symbol.type.params.length === 0
    : symbol.kind === "type" || symbol.type.kind === "proc";

/** Calls whichever of the things with one name can take the arguments. */
export function callSymbols(context: Context, node: Node, call: Call, expected?: Type): Node {
  const { candidates: symbols, args } = call;
  const name = child(node, 0);
  const nearest =
    symbols.find(({ kind }) => kind !== "module" && kind !== "enumField") ??
    symbols[0] ??
    failUndeclared(context, name);
  const direct = isRoutine(nearest) ? undefined : callNonRoutine(context, node, call, nearest, expected);
  if (direct) return direct;
  const routines = { ...call, candidates: callable(symbols, expected) };
  if (routines.candidates.length === 0) fail(node, callErrors.iteratorOutsideLoop(plainName(nearest.name)));
  const match = findOverload(context, routines);
  if (match) return invoke(match, node, args, expected);
  const fallback = args.length > 0 ? symbols.find(mayGiveCallee) : undefined;
  const indirect =
    fallback && attempt(() => callValue(context, node, checkSymbols(context, name, [fallback]), args, expected));
  return indirect ?? invoke(resolveOverload(context, routines), node, args, expected);
}

function checkInstanceCall(context: Context, node: Node, args: readonly Argument[], expected?: Type): Node | undefined {
  const [base = node, ...bracketed] = child(node, 0).children;
  const symbols = base.type && !choicesOf(base) ? [] : qualifiedSymbols(context, base);
  const typeArgs = (): Type[] => bracketed.map((each) => checkTypeArgument(context, each));
  if (
    !symbols &&
    base.kind === "DotExpr" &&
    isName(child(base, 1)) &&
    symbolsOf(context, child(base, 1), true).some(isGenericRoutine)
  ) {
    return attempt(() => checkMethodCall(context, node, base, args, expected, typeArgs()));
  }
  if (!symbols || !namesGenericRoutine(symbols)) return undefined;
  const call = { at: node, name: render(base), candidates: symbols, args, typeArgs: typeArgs() };
  return callSymbols(context, rebuild(node, [base, ...node.children.slice(1)]), call, expected);
}

/** `@[a, b]`, `static(x)` and `type(x)` only look like calls, unless the program has its own routine for them. */
function checkBuiltinForm(
  context: Context,
  node: Node,
  symbols: readonly NimSymbol[],
  expected?: Type,
): Node | undefined {
  const [callee, operand] = [child(node, 0), node.children[1]];
  if (!operand || !symbols[0]?.module.file.bundled) return undefined;
  const isList = node.children.length === 2 && (operand.kind === "Bracket" || operand.kind === "TableConstr");
  const maker = isList && symbols.find((each) => magicOf(each) === "ToSeq");
  if (maker && symbols.every(({ module }) => module.file.bundled))
    return checkSeqLiteral(context, node, maker, expected);
  if (node.kind === "Infix" || !["static", "type", "typedesc"].some((name) => isNamed(callee, name))) return undefined;
  const kind = isNamed(callee, "static") ? "StaticExpr" : "TypeOfExpr";
  return checkExpression(context, newNode(kind, node, [operand]), expected);
}

export function checkCall(context: Context, node: Node, expected?: Type): Node {
  const callee = child(node, 0);
  if (callee.kind === "Empty") fail(node, nameErrors.identifierExpected(""));
  const args = inSequence(node.children.slice(1).map(argumentOf));
  const candidates = callee.type && !isName(callee) ? undefined : qualifiedSymbols(context, callee);
  if (candidates) {
    const call = { at: node, name: plainName(render(callee)), candidates, args };
    return checkBuiltinForm(context, node, candidates, expected) ?? callSymbols(context, node, call, expected);
  }
  if (callee.kind === "DotExpr" && !callee.type && isName(child(callee, 1)))
    return checkMethodCall(context, node, callee, args, expected);
  const instance =
    callee.kind === "BracketExpr" && !callee.type ? checkInstanceCall(context, node, args, expected) : undefined;
  return instance ?? callValue(context, node, checkExpression(context, callee), args, expected);
}
