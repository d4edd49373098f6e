import { fail } from "../../diagnostics/diagnostic.js";
import { routineErrors } from "../../diagnostics/routine-messages.js";
import { checkedNode, declarationNode } from "../../model/nodes.js";
import { type Scope, scopeAt } from "../../model/scopes.js";
import {
  isExpander,
  isForeign,
  isGenericRoutine,
  type NimSymbol,
  type RoutineKind,
  type RoutineSymbol,
} from "../../model/symbols.js";
import { someType } from "../../model/type-queries.js";
import { autoType, overloadedType, type ProcType, type Type, untypedType, voidType } from "../../model/types.js";
import { type NodeKind, RoutinePart } from "../../syntax/kinds.js";
import { child, isEmpty, newNode, type Node, normalizeName, rebuild } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import { type Context, inScope, openScope, vantageOf } from "../context.js";
import { enter, newSymbol, splitName, symbolFor } from "../declare.js";
import { macroImplementation } from "../expansion/macros.js";
import { settle } from "../expressions/names.js";
import { nameOf } from "../lookup.js";
import { applyPragmas, applyPushed, pragmaCall, splitPragma } from "../pragmas.js";
import { checkBody, definitionOf } from "./bodies.js";
import { borrowedBody } from "./borrow.js";
import { completeForward } from "./forward.js";
import { requireDeclaredNames } from "./free-names.js";
import { registerHook } from "./hooks.js";
import { registerMethod } from "./methods.js";
import { checkSignature, conventionOf, declareGenerics } from "./signatures.js";

const kindsByNode: Partial<Record<NodeKind, RoutineKind>> = {
  FuncDef: "func",
  MethodDef: "method",
  IteratorDef: "iterator",
  ConverterDef: "converter",
  TemplateDef: "template",
  MacroDef: "macro",
};

function defaultConvention(context: Context, symbol: NimSymbol, anonymous: boolean): string {
  if (symbol.kind === "iterator" && !anonymous) return "inline";
  return anonymous || context.routine ? "closure" : "nimcall";
}

const handlesTrees = (type: Type): boolean =>
  someType(type, ({ symbol }) => symbol?.name === "NimNode" && symbol.module.file.bundled);

/** Makes `named` a routine, with the pragmas that are pushed where it stands. */
function asRoutine(context: Context, named: NimSymbol, node: Node): NimSymbol {
  named.routine = { source: node, vantage: vantageOf(context), generics: [], forward: false, order: named.id };
  applyPushed(context, named);
  return named;
}

/** Gives a routine its pragmas and its signature. */
function checkHeader(context: Context, named: NimSymbol, node: Node, anonymous: boolean): RoutineSymbol {
  applyPragmas(context, named, child(node, RoutinePart.pragmas).children);
  const { pragmas, kind } = named;
  if (kind === "func") pragmas.set("nosideeffect", undefined);
  const convention = conventionOf(pragmas) ?? defaultConvention(context, named, anonymous);
  const type: ProcType = {
    kind: "proc",
    params: [],
    result: voidType,
    iterator: kind === "iterator",
    convention,
    pragmas,
    routine: named,
  };
  const symbol = Object.assign(named, { type }) as RoutineSymbol;
  const inner = { ...openScope(context), routine: symbol };
  const generics = declareGenerics(inner, child(node, RoutinePart.generics));
  const omitted = isExpander(symbol) ? untypedType : anonymous ? autoType : undefined;
  Object.assign(type, checkSignature(inner, child(node, RoutinePart.params), { generics, omitted }));
  symbol.routine.generics = generics;
  if (type.result.kind === "static" && !type.result.value && !isExpander(symbol)) {
    type.result = type.result.base;
    pragmas.set("compiletime", undefined);
  }
  const raw =
    isExpander(symbol) || pragmas.has("magic")
      ? undefined
      : type.params.find(
          (each) =>
            /^((un)?typed|iterable)$/.test(each.type.kind) ||
            (each.type.kind === "varargs" && each.type.element.kind === "untyped"),
        );
  if (raw) fail(raw, routineErrors.untypedInProc(raw.name));
  if (type.params.some((param) => handlesTrees(param.type)) || handlesTrees(type.result))
    pragmas.set("nimnode", undefined);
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
  const pragmas = child(node, RoutinePart.pragmas);
  const call = pragmaCall(context, pragmas.children, (rest) => {
    return rebuild(
      node,
      node.children.with(RoutinePart.pragmas, newNode(rest.length > 0 ? "Pragma" : "Empty", pragmas, rest)),
    );
  });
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
    const symbol = checkHeader(inScope(context, scopeAt(before)), named, node, false);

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
  const header = checkHeader(context, named, node, false);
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
  const symbol = checkHeader(
    context,
    asRoutine(context, newSymbol(context, kindsByNode[node.kind] ?? "proc", ":anonymous", node), node),
    node,
    true,
  );
  if (isEmpty(child(node, RoutinePart.body))) fail(node, routineErrors.noBody(symbol.name));
  if (isGenericRoutine(symbol)) {
    const open = checkedNode(
      node,
      [declarationNode(node, symbol), ...node.children.slice(1)],
      overloadedType,
      "Lambda",
    );
    return expected?.kind === "proc" ? settle(context, open, expected) : open;
  }
  if (symbol.type.result.kind === "auto" && expected?.kind === "proc") symbol.type.result = expected.result;
  checkBody(context, symbol);
  return symbol.definition ?? node;
}

/** `mixin` and `bind` decide whether a generic's names also see the place of instantiation. */
export function checkBinding(context: Context, node: Node): Node {
  let scope: Scope | undefined = context.scope;
  while (scope && !scope.boundary) scope = scope.parent;
  const names = node.kind === "MixinStmt" ? scope?.boundary?.mixins : scope?.boundary?.binds;
  for (const name of node.children) names?.add(normalizeName(nameOf(name.kind === "DotExpr" ? child(name, 1) : name)));
  return checkedNode(node, [], voidType, "StmtList");
}

export function checkUsing(context: Context, node: Node): Node {
  for (const definition of node.children) {
    for (const name of definition.children.slice(0, -2))
      context.module.usings.set(normalizeName(nameOf(name)), child(definition, -2));
  }
  return checkedNode(node, [], voidType, "StmtList");
}
