import { attempt } from "../../diagnostics/diagnostic.js";
import { boundName } from "../../model/nodes.js";
import { isExpander, isRoutine, type NimSymbol } from "../../model/symbols.js";
import { type Type, untypedType } from "../../model/types.js";
import { callKinds } from "../../syntax/kinds.js";
import { child, newNode, type Node, rebuild } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import type { Context } from "../context.js";
import { invoke } from "../expressions/invocation.js";
import { lookupAll, qualifiedSymbols } from "../lookup.js";
import { argumentOf } from "../overloads/arguments.js";
import { findOverload, newMatch } from "../overloads/resolve.js";
import { definitionWanted } from "../types/definitions.js";

function expandWith(
  context: Context,
  symbol: NimSymbol,
  statement: Node,
  expected: Type | undefined,
): Node | undefined {
  if (!isRoutine(symbol)) return undefined;
  const params = symbol.type.params.map((param) => ({ ...param, type: untypedType }));
  const match = newMatch(context, { ...symbol.type, params }, symbol);
  match.passed.push(statement);
  return invoke(match, newNode("Call", statement, [boundName(statement, symbol), statement]), [], expected);
}

const takesLoop = (symbol: NimSymbol): boolean =>
  isExpander(symbol) &&
  isRoutine(symbol) &&
  symbol.type.params.length === 1 &&
  symbol.type.params[0]?.type.symbol?.pragmas.has("forloop") === true;

/** `for x in name(…)`, where `name` is a macro that takes the whole loop. */
export function expandLoopMacro(context: Context, loop: Node, expected?: Type): Node | undefined {
  const source = child(loop, -2);
  const head = child(source, 0);
  const name = head.kind === "DotExpr" && !qualifiedSymbols(context, head) ? child(head, 1) : head;
  const symbol =
    callKinds.has(source.kind) && !source.type ? qualifiedSymbols(context, name)?.find(takesLoop) : undefined;
  return symbol && expandWith(context, symbol, loop, expected);
}

/** A `case` over a type that the language cannot switch on goes to a macro called `case` that takes that type. */
export function expandCaseMacro(context: Context, node: Node, selector: Node, expected?: Type): Node | undefined {
  const candidates = lookupAll(context.scope, "case", true).filter(isExpander);
  const symbol = findOverload(context, { at: node, name: "case", candidates, args: [argumentOf(selector)] })?.symbol;
  return symbol && expandWith(context, symbol, rebuild(node, [selector, ...node.children.slice(1)]), expected);
}

/** A template or macro over trees, such as `T -> U`, can write its type before generic parameters are bound. */
export function expandTypeMacro(context: Context, node: Node): Node | undefined {
  const callees = callKinds.has(node.kind) && !node.type ? qualifiedSymbols(context, child(node, 0)) : undefined;
  const readsSyntax = (symbol: NimSymbol): boolean =>
    isRoutine(symbol) &&
    isExpander(symbol) &&
    symbol.type.params.every(
      ({ type }) => type.kind === "untyped" || (symbol.kind === "template" && type.kind === "typed"),
    );
  const fitting = callees?.filter(({ type }) => type.kind !== "proc" || type.params.length >= node.children.length - 1);
  if (!fitting?.length || !fitting.every(readsSyntax)) return undefined;
  const expand = (): Node => checkExpression(context, node, definitionWanted);
  return fitting.some(({ kind }) => kind === "macro") ? expand() : attempt(expand);
}
