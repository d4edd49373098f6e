import { fail } from "../diagnostics/diagnostic.js";
import { nameErrors } from "../diagnostics/name-messages.js";
import { checkedNode } from "../model/nodes.js";
import type { ParsedFile } from "../model/program.js";
import { addSymbol } from "../model/scopes.js";
import type { Import, Module, NimSymbol } from "../model/symbols.js";
import { stringLiteralKinds } from "../syntax/kinds.js";
import { child, newNode, type Node, normalizeName } from "../syntax/tree.js";
import { type Context, expansions } from "./context.js";
import { isTopLevel, newSymbol } from "./declare.js";
import { failUndeclared, isName, isNamed, nameOf, pureName, qualifiedSymbols } from "./lookup.js";
import { checkTopLevel, declareModuleName, loadModule } from "./modules.js";
import { checkStatements } from "./statements/lists.js";

interface Request {
  readonly at: Node;
  readonly path: string;
  readonly alias?: string;
  readonly all?: boolean;
}

/** Spells out `a/b/[c, d as e]` and its kin. */
function requestsIn(node: Node): Request[] {
  if (isName(node) || stringLiteralKinds.has(node.kind)) return [{ at: node, path: node.text || nameOf(node) }];
  const under = (prefix: string, inner: Node): Request[] =>
    requestsIn(inner).map((request) => ({ ...request, path: prefix + request.path }));
  const pathOf = (inner: Node): string => requestsIn(inner)[0]?.path ?? "";
  switch (node.kind) {
    case "Bracket":
    case "Par":
      return node.children.flatMap(requestsIn);
    case "Prefix":
      return under(nameOf(child(node, 0)), child(node, 1));
    case "DotExpr":
      return under(`${pathOf(child(node, 0))}/`, child(node, 1));
    case "PragmaExpr":
      return requestsIn(child(node, 0)).map((request) => ({ ...request, all: true }));
    case "Infix": {
      if (!isNamed(child(node, 0), "as")) return under(pathOf(child(node, 1)) + nameOf(child(node, 0)), child(node, 2));
      const [renamed] = requestsIn(child(node, 2));
      return requestsIn(child(node, 1)).map((each) => ({
        ...each,
        alias: renamed?.path,
        all: each.all ?? renamed?.all,
      }));
    }
    default:
      return fail(node, nameErrors.badModuleName());
  }
}

/** A module name that a macro made up is looked for beside the code that called the macro. */
function locate(context: Context, { at, path }: Request): ParsedFile {
  const written = at.position.file;
  return context.sources.module(path, written.bundled ? context.module.file : written, at);
}

function importModule(context: Context, request: Request, filter: Pick<Import, "only" | "except"> = {}): Module {
  if (!isTopLevel(context)) fail(request.at, nameErrors.nestedImport());
  const module = loadModule(context, locate(context, request));
  if (module === context.module) fail(request.at, nameErrors.selfImport(module.name));
  // Naming `system` takes the place of its implicit import.
  if (context.module.imports[0]?.module === module && context.module.imports[0].order === 0)
    context.module.imports.shift();
  context.module.imports.push({ module, order: context.program.nextId, all: request.all, ...filter });
  declareModuleName(context, module, request.alias ?? module.name, request.at);
  return module;
}

const keysOf = (names: readonly Node[]): Set<string> => new Set(names.map((name) => normalizeName(nameOf(name))));

function importSelected(context: Context, request: Request, names: readonly Node[]): void {
  const only = keysOf(names);
  const module = importModule(context, request, { only });
  for (const name of names) {
    const symbols = (request.all ? module.scope.symbols : module.exports).get(normalizeName(nameOf(name)));
    if (!symbols) fail(name, nameErrors.notInModule(nameOf(name), module.name));
    for (const member of symbols.flatMap(enumMembers)) only.add(normalizeName(member.name));
  }
}

export function checkImport(context: Context, node: Node): Node {
  const names = node.children.slice(1).filter(({ kind }) => kind !== "NilLit");
  for (const request of (node.kind === "ImportStmt" ? node.children : [child(node, 0)]).flatMap(requestsIn)) {
    // `compiles(import m)` only asks whether there is such a module.
    if (context.speculative && !context.routine) locate(context, request);
    else if (node.kind === "FromStmt") importSelected(context, request, names);
    else importModule(context, request, node.kind === "ImportStmt" ? {} : { except: keysOf(names) });
  }
  return checkedNode(node, node.children);
}

export function checkInclude(context: Context, node: Node): Node {
  const included = node.children.flatMap(requestsIn).map((request) => {
    const { file, tree } = locate(context, request);
    const open = expansions(context).some(({ symbol }) => symbol.kind === "module" && symbol.position.file === file);
    if (open || file === context.module.file) fail(request.at, nameErrors.recursiveInclude(request.path));
    const symbol = newSymbol(context, "module", request.path, tree);
    const expansion = { symbol, call: node, parent: context.expansion, depth: 0 };
    if (!isTopLevel(context) || context.scope.provisional) return checkStatements({ ...context, expansion }, tree);
    for (const statement of tree.children) checkTopLevel({ ...context, expansion }, statement);
    return checkedNode(tree, []);
  });
  return checkStatements(context, newNode("StmtList", node, included));
}

const enumMembers = ({ kind, type }: NimSymbol): NimSymbol[] =>
  kind === "type" && type.kind === "enum" ? type.members.map(({ symbol }) => symbol) : [];

function exportSymbol({ module }: Context, symbol: NimSymbol, except: ReadonlySet<string>): void {
  for (const [key, symbols] of symbol.target?.exports ?? []) {
    if (!except.has(key)) for (const each of symbols) addSymbol(module.exports, each, key);
  }
  addSymbol(module.exports, symbol);
  const pure = symbol.pragmas.has("pure");
  for (const member of enumMembers(symbol)) addSymbol(module.exports, member, pure ? pureName(member.name) : undefined);
}

export function checkExport(context: Context, node: Node): Node {
  const excepting = node.kind === "ExportExceptStmt";
  const except = keysOf(excepting ? node.children.slice(1) : []);
  for (const item of excepting ? [child(node, 0)] : node.children) {
    const name = item.kind === "Infix" ? child(item, 2) : item;
    const symbols = qualifiedSymbols(context, name) ?? fail(item, nameErrors.badModuleName());
    if (symbols.length === 0) failUndeclared(context, name);
    for (const symbol of symbols) exportSymbol(context, symbol, except);
  }
  return checkedNode(node, node.children);
}
