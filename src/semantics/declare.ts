import { fail, type Located } from "../diagnostics/diagnostic.js";
import { nameErrors } from "../diagnostics/name-messages.js";
import { restrictionErrors } from "../diagnostics/restriction-messages.js";
import { addSymbol, type Scope, settledScope } from "../model/scopes.js";
import { isOverloadable, type NimSymbol, plainName, type SymbolKind } from "../model/symbols.js";
import { type Type, voidType } from "../model/types.js";
import { kindSet, routineKinds } from "../syntax/kinds.js";
import { child, type Node, normalizeName } from "../syntax/tree.js";
import type { Context } from "./context.js";
import { isNamed, nameOf, pureName } from "./lookup.js";

export function newSymbol(context: Context, kind: SymbolKind, name: string, at: Located, type = voidType): NimSymbol {
  const { program, module, routine, scope } = context;
  return {
    id: program.nextId++,
    kind,
    name,
    position: at.position,
    module,
    owner: routine,
    type,
    exported: false,
    depth: settledScope(scope).depth,
    pragmas: new Map(),
    // With the common parts there from the start, V8 sees symbols of one shape.
    definition: undefined,
    value: undefined,
    routine: undefined,
    resolve: undefined,
    defaultSource: undefined,
    shape: undefined,
  };
}

export interface DeclaredName {
  readonly name: Node;
  readonly exported: boolean;
  readonly pragmas: readonly Node[];
}

/** Takes `name* {.pragmas.}` apart. */
export function splitName(node: Node): DeclaredName {
  if (node.kind === "PragmaExpr") return { ...splitName(child(node, 0)), pragmas: child(node, 1).children };
  if (node.kind !== "Postfix") return { name: node, exported: false, pragmas: [] };
  if (!isNamed(child(node, 0), "*")) fail(node, nameErrors.badExportMarker(nameOf(child(node, 0))));
  return { name: child(node, 1), exported: true, pragmas: [] };
}

export const isTopLevel = (context: Context): boolean => settledScope(context.scope).module !== undefined;

/** The symbol that a declaration introduces; `enter` makes it visible. */
export function symbolFor(context: Context, kind: SymbolKind, declared: DeclaredName, type?: Type): NimSymbol {
  const { name, exported } = declared;
  const symbol = newSymbol(context, kind, nameOf(name), name, type);
  if (exported && kind !== "field" && !isTopLevel(context)) fail(name, nameErrors.exportedLocal(symbol.name));
  if (kind === "param" && name.type && name.symbol?.kind === "var" && !name.declares)
    fail(name, restrictionErrors.variableAsParameter(plainName(symbol.name)));
  symbol.exported = exported;
  const placeholder = (name.kind === "AccQuoted" ? child(name, 0) : name).symbol?.placeholder;
  if (placeholder && name.children.length < 2) placeholder.declared = symbol;
  return symbol;
}

function clashIn(scope: Scope, symbol: NimSymbol): NimSymbol | undefined {
  const clash = scope.symbols
    .get(normalizeName(symbol.name))
    ?.find(
      (other) => other !== symbol && other.kind !== "module" && !(isOverloadable(other) && isOverloadable(symbol)),
    );
  return clash ?? (scope.provisional && scope.parent ? clashIn(scope.parent, symbol) : undefined);
}

export function enter(context: Context, symbol: NimSymbol): void {
  if (plainName(symbol.name) === "_") return;
  const { scope, module, speculative } = context;
  const pure = symbol.kind === "enumField" && symbol.type.symbol?.pragmas.has("pure");
  const name = pure ? pureName(symbol.name) : symbol.name;
  const clash = pure || symbol.kind === "module" ? undefined : clashIn(scope, symbol);
  if (clash) fail(symbol, nameErrors.redefinition(plainName(symbol.name), clash.position));
  addSymbol(scope.symbols, symbol, name);
  // A module's name gives way to a declaration of the same name.
  scope.symbols.get(normalizeName(name))?.sort((a, b) => Number(a.kind === "module") - Number(b.kind === "module"));
  if (symbol.exported && !speculative && !scope.provisional) addSymbol(module.exports, symbol, name);
}

// prettier-ignore
const transparentKinds = kindSet("StmtList", "StmtListExpr", "VarSection", "LetSection", "ConstSection", "TypeSection",
  "IdentDefs", "VarTuple", "ConstDef", "TypeDef", "EnumTy", "PragmaBlock", "Call", "Command", "Infix", "Prefix",
  "HiddenStdConv");

/** Brings what an already checked tree declares into scope, where a template or macro has placed the tree. */
export function redeclare(context: Context, node: Node): void {
  if (node.declares && node.symbol) enter(context, node.symbol);
  else if (transparentKinds.has(node.kind)) for (const each of node.children) redeclare(context, each);
  else if (routineKinds.has(node.kind) && node.kind !== "Lambda") redeclare(context, child(node, 0));
}
