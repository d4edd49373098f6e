import { fail } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { argumentNode, symbolNode, typedNode, typeOf } from "../../model/nodes.js";
import {
  isExpander,
  isGenericRoutine,
  isOverloadable,
  isRoutine,
  isVariable,
  nearness,
  type NimSymbol,
  plainName,
  typeOfSymbol,
} from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { overloadedType, type Type } from "../../model/types.js";
import { child, newNode, type Node, sameName } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { failUndeclared, symbolsOf } from "../lookup.js";
import { newTrial } from "../overloads/fit.js";
import { passDirectly } from "../overloads/passing.js";
import { findOverload } from "../overloads/resolve.js";
import { noteUse } from "../pragmas.js";
import { failUninferred } from "../routines/instances.js";
import { invoke } from "./invocation.js";

/** What an overloaded or generic name may still stand for. */
export function choicesOf(node: Node): NimSymbol[] | undefined {
  if (typeOf(node).kind !== "overloaded") return undefined;
  const names = node.kind === "ClosedSymChoice" ? node.children : [node.kind === "Lambda" ? child(node, 0) : node];
  return names.flatMap(({ symbol }) => symbol ?? []);
}

export function choiceNode(at: Node, symbols: readonly NimSymbol[]): Node {
  const names = symbols.map((symbol) => symbolNode(at, symbol));
  const [only, other] = names;
  if (!only || other) return typedNode("ClosedSymChoice", at, overloadedType, names);
  const open = only.symbol && (isGenericRoutine(only.symbol) || isExpander(only.symbol));
  return open ? { ...only, type: overloadedType } : only;
}

export function failAmbiguous(at: Node, symbols: readonly NimSymbol[]): never {
  const places = symbols.map(({ module, name }) => `${module.name}.${name}`);
  return fail(at, nameErrors.ambiguous(plainName(symbols[0]?.name ?? ""), places));
}

export const isImported = (context: Context, { module, depth }: NimSymbol): boolean =>
  module !== context.module && depth === 0;

/** The innermost symbol, which must not be one of several imported ones. */
export function soleSymbol(context: Context, at: Node, symbols: readonly NimSymbol[]): NimSymbol {
  const [first] = symbols;
  if (!first) return failUndeclared(context, at);
  if (symbols.length === 1 || !isImported(context, first)) return first;
  const imported = symbols.filter(
    (each) => !isOverloadable(each) && each.kind !== "module" && each.module.name !== "system",
  );
  const distinct = (other: NimSymbol): boolean =>
    other.kind !== "type" || !sameType(typeOfSymbol(other), typeOfSymbol(imported[0] ?? other));
  if (imported.slice(1).some(distinct) && at.kind === "Ident") failAmbiguous(at, imported);
  return imported[0] ?? first;
}

function checkSingle(context: Context, at: Node, symbol: NimSymbol): Node {
  noteUse(context, at, symbol);
  const type = typeOfSymbol(symbol);
  const inferred = type.kind === "param" ? context.inferred?.get(type) : undefined;
  if (inferred) return argumentNode(at, inferred);
  if (symbol.kind === "result" && type.kind === "auto") fail(at, nameErrors.resultNotInferred());
  const constant = symbol.kind === "const" && symbol.pragmas.has("static") ? symbol.value : undefined;
  return constant ? { ...constant, position: at.position } : symbolNode(at, symbol);
}

/** Of the variables that several modules export, a parameter's type may still pick one. */
function rivalValues(symbols: readonly NimSymbol[]): NimSymbol[] | undefined {
  const values = symbols.filter((each) => isVariable(each) || each.kind === "const");
  const decided = symbols.some(({ kind }) => kind === "type") || values.some(({ module }) => module.name === "system");
  return values.length > 1 && !decided ? values : undefined;
}

export const needsNoArguments = (symbol: NimSymbol): boolean =>
  isExpander(symbol) &&
  isRoutine(symbol) &&
  !symbol.pragmas.has("pragma") &&
  symbol.type.params.every((param) => param.defaultSource);

/** A template or macro that needs no arguments is called by its bare name. */
function callByName(context: Context, at: Node, overloads: readonly NimSymbol[], expected?: Type): Node | undefined {
  const candidates = overloads.filter(needsNoArguments);
  const [first] = candidates;
  if (!first || expected?.kind === "proc" || (first !== overloads[0] && !overloads.every(isRoutine))) return undefined;
  const match = findOverload(context, { at, name: first.name, candidates, args: [] });
  return match && invoke(match, newNode("Call", at, [at]), [], expected);
}

/** Checks a use of a name, given what it may stand for. */
export function checkSymbols(context: Context, at: Node, symbols: readonly NimSymbol[], expected?: Type): Node {
  const first = symbols[0] ?? failUndeclared(context, at);
  // Without a dot after it, a module's name gives way to what the module exports under that name.
  const others = first.kind === "module" ? symbols.filter(({ kind }) => kind !== "module") : [];
  if (others.length > 0) return checkSymbols(context, at, others, expected);
  const imported = isImported(context, first);
  const rivals = imported && rivalValues(symbols);
  if (rivals) return choiceNode(at, rivals);
  if (!isOverloadable(first) || (imported && symbols.some((each) => !isOverloadable(each) && each.kind !== "module")))
    return checkSingle(context, at, soleSymbol(context, at, symbols));
  const overloads = symbols.filter(isOverloadable);
  const called = callByName(context, at, overloads, expected);
  if (called) return called;
  if (overloads.length === 1 && !isExpander(first)) noteUse(context, at, first);
  const choice = choiceNode(at, overloads);
  return expected && choicesOf(choice) ? passDirectly(newTrial(context), expected, choice).node : choice;
}

/** Where a pure enum is expected, its member comes before a type or routine of the same name. */
function expectedMember(node: Node, [nearest]: readonly NimSymbol[], expected?: Type): NimSymbol | undefined {
  const isPure = expected?.kind === "enum" && expected.symbol.pragmas.has("pure");
  if (!isPure || node.kind !== "Ident" || !nearest || !/^(type|proc|func|module)$/.test(nearest.kind)) return undefined;
  return expected.members.find(({ symbol }) => sameName(symbol.name, node.text))?.symbol;
}

export function checkName(context: Context, node: Node, expected?: Type): Node {
  const symbols = symbolsOf(context, node);
  const member = expectedMember(node, symbols, expected);
  return checkSymbols(context, node, member ? [member] : symbols, expected);
}

/** Decides what an overloaded name stands for where no parameter does. */
export function settle(context: Context, node: Node, expected?: Type): Node {
  const choices = choicesOf(node);
  if (!choices) return node;
  const fitting = expected && passDirectly(newTrial(context), expected, node);
  if (fitting?.fit) return fitting.node;
  const members = choices.filter(({ kind }) => kind === "enumField");
  const pool = members.length > 0 ? members : choices;
  const compare = (a: NimSymbol, b: NimSymbol): number => nearness(b, context.module) - nearness(a, context.module);
  const [best, next] = pool.toSorted(compare);
  if (!best || (next && compare(best, next) === 0)) return failAmbiguous(node, pool);
  const [open] = best.routine?.generics ?? [];
  if (open && !isExpander(best)) failUninferred(best, open, node);
  if (isExpander(best)) fail(node, nameErrors.notAValue(best.kind, plainName(best.name)));
  return symbolNode(node, best);
}

/** Brackets after such a name hold generic arguments. A module of the same name does not count. */
export const namesGenericRoutine = (symbols: readonly NimSymbol[]): boolean =>
  isRoutine(symbols.find(({ kind }) => kind !== "module")) && symbols.some(isGenericRoutine);
