import { isRoutine, type NimSymbol } from "../../model/symbols.js";
import type { Type } from "../../model/types.js";
import { identNode, type Node, rebuild } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { impliedSymbols } from "../lookup.js";
import type { Argument } from "../overloads/arguments.js";
import { findOverload, resolveOverload } from "../overloads/resolve.js";
import { invoke } from "./invocation.js";

/** The routines among `symbols` that can be called here. */
export const callable = (symbols: readonly NimSymbol[], expected?: Type): NimSymbol[] =>
  symbols.filter((symbol) => isRoutine(symbol) && (symbol.kind !== "iterator" || expected?.kind === "iterable"));

const impliedCall = (at: Node, name: string, args: readonly Argument[]): Node =>
  rebuild(at, [identNode(at, name), ...args.map(({ written }) => written)], "Call");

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
