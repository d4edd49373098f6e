import { fail } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { symbolNode, typedNode, typeNode, typeOf } from "../../model/nodes.js";
import {
  isExpander,
  isGenericRoutine,
  isOverloadable,
  isRoutine,
  isVariable,
  type NimSymbol,
} from "../../model/symbols.js";
import { plainName, typeOfSymbol } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { overloadedType, type Type } from "../../model/types.js";
import { child, newNode, type Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { failUndeclared, symbolsOf } from "../lookup.js";
import { newTrial } from "../overloads/fit.js";
import { passDirectly } from "../overloads/match.js";
import { findOverload } from "../overloads/resolve.js";
import { noteUse } from "../pragmas.js";
import { invoke } from "./invocation.js";
import { failUninferred } from "../routines/instances.js";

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

/** The innermost symbol, which must not be one of several imported ones. */
export function soleSymbol(context: Context, at: Node, symbols: readonly NimSymbol[]): NimSymbol {
  const [first] = symbols;
  if (!first) return failUndeclared(context, at);
  if (symbols.length === 1 || first.module === context.module || first.depth > 0) return first;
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
  if (inferred) return inferred.kind === "static" && inferred.value ? inferred.value : typeNode(at, inferred);
  if (symbol.kind === "result" && type.kind === "auto") fail(at, nameErrors.resultNotInferred());
  const constant = symbol.kind === "const" && symbol.pragmas.has("static") ? symbol.value : undefined;
  return constant ? { ...constant, position: at.position } : symbolNode(at, symbol);
}

/** Checks a use of a name, given what it may stand for. */
export function checkSymbols(context: Context, at: Node, symbols: readonly NimSymbol[], expected?: Type): Node {
  const first = symbols[0] ?? failUndeclared(context, at);
  // Without a dot after it, a module's name gives way to what the module exports under that name.
  const others = first.kind === "module" ? symbols.filter(({ kind }) => kind !== "module") : [];
  if (others.length > 0) return checkSymbols(context, at, others, expected);
  const imported = first.module !== context.module && first.depth === 0;
  const plain = imported
    ? symbols.some((each) => !isOverloadable(each) && each.kind !== "module")
    : !isOverloadable(first);
  // Of the variables that several modules export, a parameter's type may still pick one.
  const values = symbols.filter((each) => isVariable(each) || each.kind === "const");
  if (
    imported &&
    values.length > 1 &&
    !symbols.some(({ kind }) => kind === "type") &&
    values.every(({ module }) => module.name !== "system")
  )
    return choiceNode(at, values);
  if (plain || first.kind === "module") return checkSingle(context, at, soleSymbol(context, at, symbols));
  const overloads = symbols.filter(isOverloadable);
  // A template or macro that needs no arguments is called by its bare name.
  const nullary = overloads.filter(
    (each) =>
      isExpander(each) &&
      isRoutine(each) &&
      !each.pragmas.has("pragma") &&
      each.type.params.every((param) => param.defaultSource),
  );
  const called =
    nullary.length > 0 && (nullary.includes(first) || overloads.every(isRoutine)) && expected?.kind !== "proc";
  const match = called && findOverload(context, { at, name: first.name, candidates: nullary, args: [] });
  if (match) return invoke(match, newNode("Call", at, [at]), [], expected);
  if (overloads.length === 1 && !isExpander(first)) noteUse(context, at, first);
  const choice = choiceNode(at, overloads);
  return expected && choicesOf(choice) ? passDirectly(newTrial(context), expected, choice).node : choice;
}

export const checkName = (context: Context, node: Node, expected?: Type): Node =>
  checkSymbols(context, node, symbolsOf(context, node), expected);

/** Decides what an overloaded name stands for where no parameter does. */
export function settle(context: Context, node: Node, expected?: Type): Node {
  const choices = choicesOf(node);
  if (!choices) return node;
  const fitting = expected && passDirectly(newTrial(context), expected, node);
  if (fitting?.fit) return fitting.node;
  const members = choices.filter(({ kind }) => kind === "enumField");
  const pool = members.length > 0 ? members : choices;
  const nearness = (symbol: NimSymbol): number => (symbol.module === context.module ? symbol.depth + 1 : 0);
  const [best, next] = pool.toSorted((a, b) => nearness(b) - nearness(a));
  if (!best || (next && nearness(next) === nearness(best))) return failAmbiguous(node, pool);
  const [open] = best.routine?.generics ?? [];
  if (open && !isExpander(best)) failUninferred(best, open, node);
  if (isExpander(best)) fail(node, nameErrors.notAValue(best.kind, plainName(best.name)));
  return symbolNode(node, best);
}
