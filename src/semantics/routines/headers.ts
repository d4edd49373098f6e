import { fail } from "../../diagnostics/diagnostic.js";
import { routineErrors } from "../../diagnostics/routine-messages.js";
import { isExpander, isLambda, type NimSymbol, type RoutineSymbol } from "../../model/symbols.js";
import { isTreeType, someType, typeParts } from "../../model/type-queries.js";
import { autoType, type ProcType, type Type, untypedType, voidType } from "../../model/types.js";
import { RoutinePart } from "../../syntax/kinds.js";
import { child, type Node } from "../../syntax/tree.js";
import { type Context, openScope, vantageOf } from "../context.js";
import { applyPragmas, applyPushed } from "../pragmas.js";
import { declareGenerics } from "./generic-params.js";
import { checkSignature, conventionOf } from "./signatures.js";

function defaultConvention(context: Context, symbol: NimSymbol): string {
  if (isLambda(symbol)) return "closure";
  if (symbol.kind === "iterator") return "inline";
  return context.routine ? "closure" : "nimcall";
}

const handlesTrees = (type: Type): boolean =>
  someType(type, ({ symbol }) => symbol?.name === "NimNode" && symbol.module.file.bundled);

/** Makes `named` a routine, with the pragmas that are pushed where it stands. */
export function asRoutine(context: Context, named: NimSymbol, node: Node): NimSymbol {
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
export function checkHeader(context: Context, named: NimSymbol, node: Node): RoutineSymbol {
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
  const options = { generics, omitted: omittedType(symbol) };
  Object.assign(type, checkSignature(inner, child(node, RoutinePart.params), options));
  symbol.routine.generics = generics;
  if (!isExpander(symbol)) requireValueParams(symbol);
  if (type.result.kind === "static" && !type.result.value && !isExpander(symbol)) {
    type.result = type.result.base;
    pragmas.set("compiletime", undefined);
  }
  if (typeParts(type).some(handlesTrees)) pragmas.set("nimnode", undefined);
  return symbol;
}
