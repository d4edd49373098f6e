import { attempt, fail } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { callErrors } from "../../diagnostics/routine-messages.js";
import { checkedNode, symbolNode, typeOf } from "../../model/nodes.js";
import { objectBehind } from "../../model/objects.js";
import {
  isExpander,
  isGenericRoutine,
  isRoutine,
  isVariable,
  magicOf,
  type NimSymbol,
  plainName,
} from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { valueType } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { render } from "../../syntax/render/render.js";
import { child, identNode, newNode, type Node, rebuild } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import type { Context } from "../context.js";
import { failUndeclared, impliedSymbols, isName, isNamed, nameOf, qualifiedSymbols, symbolsOf } from "../lookup.js";
import { type Argument, argumentOf, checkArgument, checkedArgument } from "../overloads/arguments.js";
import { matchArguments } from "../overloads/match.js";
import { failMismatch } from "../overloads/mismatch.js";
import { type Call, findOverload, newMatch, resolveOverload } from "../overloads/resolve.js";
import { checkTypeArgument } from "../types/type-expressions.js";
import { checkSeqLiteral } from "./constructors.js";
import { checkConversion } from "./conversions.js";
import { failUnknownMember, memberOf, receiverOf } from "./fields.js";
import { invoke, keepDeclarations, passedArguments } from "./invocation.js";
import { checkSymbols, choicesOf, failAmbiguous, soleSymbol } from "./names.js";
import { constructObject } from "./objects.js";

/** The routines among `symbols` that can be called here. */
export const callable = (symbols: readonly NimSymbol[], expected?: Type): NimSymbol[] =>
  symbols.filter((symbol) => isRoutine(symbol) && (symbol.kind !== "iterator" || expected?.kind === "iterable"));

/** Calls the routine behind a piece of syntax, if there is one that fits. */
export function tryImplied(
  context: Context,
  at: Node,
  name: string,
  args: readonly Argument[],
  expected?: Type,
): Node | undefined {
  const candidates = callable(impliedSymbols(context, at, name), expected);
  const match = findOverload(context, { at, name, candidates, args });
  return match && invoke(match, impliedCall(at, name, args), args, expected);
}

const impliedCall = (at: Node, name: string, args: readonly Argument[]): Node =>
  rebuild(at, [identNode(at, name), ...args.map(({ written }) => written)], "Call");

export function callImplied(
  context: Context,
  at: Node,
  name: string,
  args: readonly Argument[],
  expected?: Type,
): Node {
  const candidates = callable(impliedSymbols(context, at, name), expected);
  return invoke(resolveOverload(context, { at, name, candidates, args }), impliedCall(at, name, args), args, expected);
}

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

function tryValue(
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

function callValue(context: Context, node: Node, callee: Node, args: readonly Argument[], expected?: Type): Node {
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

/** Calls whichever of the things with one name can take the arguments. */
export function callSymbols(context: Context, node: Node, call: Call, expected?: Type): Node {
  const { candidates: symbols, args } = call;
  const name = child(node, 0);
  const first =
    symbols.find(({ kind }) => kind !== "module" && kind !== "enumField") ??
    symbols[0] ??
    failUndeclared(context, name);
  const routines = { ...call, candidates: callable(symbols, expected) };
  if (!isRoutine(first)) {
    const value = checkSymbols(context, name, [
      soleSymbol(
        context,
        name,
        symbols.filter(({ kind }) => kind === first.kind),
      ),
    ]);
    if (routines.candidates.length === 0) {
      const shadowed =
        first.kind !== "type" && typeOf(value).kind !== "proc" && symbols.find(({ kind }) => kind === "type");
      return callValue(context, node, shadowed ? symbolNode(name, shadowed) : value, args, expected);
    }
    const imported = first.depth === 0 && first.module !== context.module;
    if (first.kind === "type" && imported && args.length === 0 && name.kind === "Ident") failAmbiguous(name, symbols);
    const direct =
      first.kind === "type"
        ? attempt(() => callValue(context, node, value, args))
        : tryValue(context, node, value, args, false);
    if (direct) return direct;
  } else if (routines.candidates.length === 0) {
    fail(node, callErrors.iteratorOutsideLoop(plainName(first.name)));
  }
  const match = findOverload(context, routines);
  if (match) return invoke(match, node, args, expected);
  const fallback = symbols.find((each) =>
    isRoutine(each)
      ? isExpander(each) && each.type.params.length === 0
      : each.kind === "type" || each.type.kind === "proc",
  );
  const indirect =
    fallback &&
    args.length > 0 &&
    attempt(() => callValue(context, node, checkSymbols(context, name, [fallback]), args, expected));
  return indirect || invoke(resolveOverload(context, routines), node, args, expected);
}

const takesCallOperator = (context: Context, at: Node, symbol: NimSymbol): boolean =>
  (isVariable(symbol) || symbol.kind === "const") &&
  impliedSymbols(context, at, "()").some(({ module }) => !module.file.bundled);

/** `receiver.name(args)`, where `name` is not a field that can be called. */
export function callMethod(
  context: Context,
  node: Node,
  name: Node,
  args: readonly Argument[],
  expected?: Type,
  typeArgs?: Type[],
): Node | undefined {
  const isCallable = (each: NimSymbol): boolean =>
    isRoutine(each) || each.kind === "type" || each.type.kind === "proc" || takesCallOperator(context, node, each);
  const candidates = symbolsOf(context, name, true).filter(isCallable);
  if (candidates.length === 0) return undefined;
  const call = rebuild(node, [name, ...args.map(({ written }) => written)], "Call");
  if (isNamed(name, "type") && args.length === 1) return checkExpression(context, call, expected);
  const request = { at: call, name: plainName(nameOf(name)), candidates, args, typeArgs };
  const dotted = [".", ".()"].some((operator) => impliedSymbols(context, node, operator).length > 0);
  return dotted
    ? attempt(() => callSymbols(context, call, request, expected))
    : callSymbols(context, call, request, expected);
}

function checkMethodCall(
  context: Context,
  node: Node,
  dot: Node,
  rest: readonly Argument[],
  expected?: Type,
  typeArgs?: Type[],
): Node {
  const name = child(dot, 1);
  const receiver = receiverOf(child(dot, 0));
  const checked = checkArgument(context, receiver);
  const member = checked && !typeArgs ? memberOf(context, dot, checked, name) : undefined;
  const methods = symbolsOf(context, name, true).some(isRoutine);
  const direct =
    member &&
    (methods ? tryValue(context, node, member, rest, false) : callValue(context, node, member, rest, expected));
  if (direct) keepDeclarations(context, [receiver]);
  const label = argumentOf(identNode(name, nameOf(name)));
  return (
    direct ??
    callMethod(context, node, name, [receiver, ...rest], expected, typeArgs) ??
    tryImplied(context, node, ".()", [receiver, label, ...rest], expected) ??
    tryImplied(context, node, ".", [receiver, label, ...rest], expected) ??
    failUnknownMember(context, dot, checkedArgument(context, receiver))
  );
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
  if (!symbols?.[0] || !isRoutine(symbols[0]) || !symbols.some(isGenericRoutine)) return undefined;
  const call = { at: node, name: render(base), candidates: symbols, args, typeArgs: typeArgs() };
  return callSymbols(context, rebuild(node, [base, ...node.children.slice(1)]), call, expected);
}

export function checkCall(context: Context, node: Node, expected?: Type): Node {
  const callee = child(node, 0);
  if (callee.kind === "Empty") fail(node, nameErrors.identifierExpected(""));
  const args = node.children.slice(1).map(argumentOf);
  const symbols = callee.type && !isName(callee) ? undefined : qualifiedSymbols(context, callee);
  if (symbols) {
    const [operand] = args;
    const maker =
      (operand?.source.kind === "Bracket" || operand?.source.kind === "TableConstr") &&
      args.length === 1 &&
      symbols.find((each) => magicOf(each) === "ToSeq");
    if (maker && symbols.every(({ module }) => module.file.bundled))
      return checkSeqLiteral(context, node, maker, expected);
    if (
      node.kind !== "Infix" &&
      ["static", "type", "typedesc"].some((name) => isNamed(callee, name)) &&
      operand &&
      symbols[0]?.module.file.bundled
    ) {
      return checkExpression(
        context,
        newNode(isNamed(callee, "static") ? "StaticExpr" : "TypeOfExpr", node, [operand.source]),
        expected,
      );
    }
    return callSymbols(
      context,
      node,
      { at: node, name: plainName(render(callee)), candidates: symbols, args },
      expected,
    );
  }
  if (callee.kind === "DotExpr" && !callee.type && isName(child(callee, 1)))
    return checkMethodCall(context, node, callee, args, expected);
  const instance =
    callee.kind === "BracketExpr" && !callee.type ? checkInstanceCall(context, node, args, expected) : undefined;
  return instance ?? callValue(context, node, checkExpression(context, callee), args, expected);
}
