import { fail } from "../../diagnostics/diagnostic.js";
import { treeErrors } from "../../diagnostics/macro-messages.js";
import { expansionErrors } from "../../diagnostics/routine-messages.js";
import { boundName, symbolNode } from "../../model/nodes.js";
import { isRoutine, magicOf, type Module, type NimSymbol, type SymbolKind } from "../../model/symbols.js";
import { newSymbol } from "../../semantics/declare.js";
import { lendTree } from "../../semantics/expansion/macro-trees.js";
import { applyTemplate } from "../../semantics/expansion/templates.js";
import { showTypeDefinition, showVariable } from "../../semantics/expansion/typed-definitions.js";
import { boundSymbols } from "../../semantics/intrinsics/quoting.js";
import { newNode, type Node } from "../../syntax/tree.js";
import { present } from "./nodes.js";
import type { Primitives, Request, Tree } from "./request.js";

/** In the order of `NimSymKind`. The gaps are kinds that only Nim's own compiler has. */
// prettier-ignore
const symbolKinds: readonly (SymbolKind | undefined)[] = [
  undefined, undefined, undefined, "param", "genericParam", undefined, "module", "type", "var", "let", "const",
  "result", "proc", "func", "method", "iterator", "converter", "macro", "template", "field", "enumField", "forVar",
  "label",
];

export function symbolIn(request: Request, tree: Tree): NimSymbol {
  const { kind, symbol } = present(request, tree);
  if (kind !== "Sym" || !symbol) return fail(request.at, treeErrors.notASymbol(kind));
  return symbol.placeholder?.declared ?? symbol;
}

function genSym({ context, at }: Request, ordinal: number, name: string): Node {
  const symbol = newSymbol(context, symbolKinds[ordinal] ?? "var", `${name || ":tmp"}\`${context.program.nextId}`, at);
  symbol.placeholder = {};
  return boundName(at, symbol);
}

function getImpl(request: Request, tree: Tree): Node {
  const { program } = request.context;
  const symbol = symbolIn(request, tree);
  symbol.resolve?.();
  symbol.routine?.checkBody?.();
  program.observed.routines.add(symbol);
  const bodiless =
    symbol.kind === "field" || symbol.kind === "enumField" || (symbol.kind === "type" && magicOf(symbol));
  const definition = bodiless ? undefined : (symbol.definition ?? symbol.routine?.source);
  if (!definition) return newNode("NilLit", request.at);
  if (definition.kind !== "TypeDef") return lendTree(program, showVariable(definition, symbol));
  const shown = showTypeDefinition({ program, position: definition.position }, definition, symbol);
  return lendTree(program, { ...shown, type: undefined });
}

const moduleSymbols = new WeakMap<Module, NimSymbol>();

function moduleSymbol({ context, at }: Request, module: Module): NimSymbol {
  const symbol = moduleSymbols.get(module) ?? { ...newSymbol(context, "module", module.name, at), target: module };
  moduleSymbols.set(module, symbol);
  return symbol;
}

function owner(request: Request, tree: Tree): Node {
  const { context, at } = request;
  const { owner: routine, module, kind } = symbolIn(request, tree);
  if (kind === "module") return newNode("NilLit", at);
  return lendTree(context.program, symbolNode(at, routine ?? moduleSymbol(request, module)));
}

function expandTemplate(request: Request, name: Node, args: readonly Tree[]): Node {
  const { context, at } = request;
  if (!isRoutine(name.symbol)) return fail(at, expansionErrors.notAnExpander());
  const given = args.map((each) => present(request, each));
  return lendTree(context.program, applyTemplate(context, name.symbol, given));
}

export const symbolPrimitives: Primitives = {
  genSym,
  getImpl,
  owner,
  expandTemplate,
  findSymbols: ({ context, at }, name: string, rule: number) => boundSymbols(context, at, name, rule),
  symKind: (request, tree: Tree) => Math.max(0, symbolKinds.indexOf(symbolIn(request, tree).kind)),
  isExported: (request, tree: Tree) => symbolIn(request, tree).exported,
  isInstantiationOf: (request, instance: Tree, generic: Tree) =>
    symbolIn(request, instance).routine?.origin?.generic === symbolIn(request, generic),
  callsite: ({ context, at }) => lendTree(context.program, context.expansion?.call ?? newNode("NilLit", at)),
};
