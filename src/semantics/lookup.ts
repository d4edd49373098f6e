import { fail, failAdvising } from "../diagnostics/diagnostic.js";
import { nameErrors } from "../diagnostics/name-messages.js";
import { addSymbol, type Boundary, type Scope } from "../model/scopes.js";
import { isOverloadable, type Module, type NimSymbol, plainName, withHeader } from "../model/symbols.js";
import { kindSet, literalKinds, nameKinds, symbolChoiceKinds } from "../syntax/kinds.js";
import { render } from "../syntax/render/render.js";
import { child, type Node, normalizeName, sameName } from "../syntax/tree.js";
import { undeclaredAdvice } from "./advice/names.js";
import { type Context, expansions } from "./context.js";

const pureSuffix = " pure";

/** Members of a pure enum are filed under this name, and found only where nothing else has their name. */
export const pureName = (name: string): string => normalizeName(name) + pureSuffix;

const spelledKinds = kindSet("Ident", "Sym", "StrLit");

/** The spelling of an identifier, however a template or macro left it. */
export function nameOf(node: Node): string {
  if (spelledKinds.has(node.kind)) return node.text;
  if (symbolChoiceKinds.has(node.kind)) return child(node, 0).text;
  if (node.kind !== "AccQuoted") return fail(node, nameErrors.identifierExpected(render(node)));
  if (node.children.length === 1) return nameOf(child(node, 0));
  return node.children.map((part) => (part.value === undefined ? plainName(nameOf(part)) : part.value)).join("");
}

export const isName = (node: Node): boolean => nameKinds.has(node.kind) && !literalKinds.has(node.kind);
export const isNamed = (node: Node, name: string): boolean => isName(node) && sameName(plainName(nameOf(node)), name);

/** Adds those of `symbols` that were declared before `horizon` and are not in `found` yet. */
function addNew(found: NimSymbol[], symbols: readonly NimSymbol[], horizon: number): void {
  const known = found.length;
  for (const symbol of symbols)
    if (symbol.id < horizon && (known === 0 || !found.includes(symbol))) found.push(withHeader(symbol));
}

function collectImported(module: Module, key: string, horizon: number, found: NimSymbol[]): void {
  const plainKey = key.endsWith(pureSuffix) ? undefined : key;
  for (const { module: source, order, only, except, all } of module.imports) {
    const symbols = order <= horizon && ((all && source.scope.symbols.get(key)) || source.exports.get(key));
    if (!symbols || (plainKey && (except?.has(plainKey) || (only && !only.has(plainKey))))) continue;
    // The members of a pure enum stay out with their type.
    const isWanted = ({ type }: NimSymbol): boolean => !except?.has(normalizeName(type.symbol?.name ?? ""));
    addNew(found, except && !plainKey ? symbols.filter(isWanted) : symbols, Infinity);
  }
}

/** Whether a generic's use of a name is settled by what its definition saw. */
function isClosed(boundary: Boundary, key: string, found: readonly NimSymbol[], forceOpen: boolean): boolean {
  const [first] = found;
  if (boundary.binds.has(key)) return true;
  if (!first || boundary.mixins.has(key)) return false;
  if (forceOpen || boundary.allOpen) return false;
  // Our library declares fewer overloads than Nim's, so that one of ours stands alone says nothing.
  return !isOverloadable(first) || (found.length === 1 && !first.module.file.bundled);
}

/** `caller` is the place that instantiates a generic, of which Nim shows it the top level alone. */
type Search = "plain" | "open" | "caller";

function collect(start: Scope, key: string, startHorizon: number, search: Search, found: NimSymbol[]): void {
  let horizon = startHorizon;
  let generic: Boundary | undefined;
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    const symbols = scope.symbols.size > 0 && scope.symbols.get(key);
    if (symbols && (search !== "caller" || scope.module)) addNew(found, symbols, horizon);
    if (scope.module) collectImported(scope.module, key, horizon, found);
    if (scope.boundary) {
      horizon = Math.min(horizon, scope.boundary.horizon);
      // A bound name passes over whatever a template has injected into the generic's body.
      if (!generic && !symbols && search !== "caller" && scope.boundary.binds.has(key)) found.length = 0;
      if (scope.boundary.caller) generic ??= scope.boundary;
    }
  }
  if (!generic?.caller || isClosed(generic, key, found, search !== "plain")) return;
  const seesLocals = generic.allOpen && search !== "caller";
  collect(generic.caller.scope, key, generic.caller.horizon, seesLocals ? "open" : "caller", found);
}

/** Every symbol called `name`, innermost first. `open` also asks the place that instantiated a generic. */
export function lookupAll(scope: Scope, name: string, open = false): NimSymbol[] {
  const found: NimSymbol[] = [];
  const search = open ? "open" : "plain";
  collect(scope, normalizeName(name), Infinity, search, found);
  if (found.length === 0) collect(scope, pureName(name), Infinity, search, found);
  return found;
}

/** The variable, constant or template that the routine being checked has declared under a name since `horizon`. */
function injectedSymbol({ scope, routine }: Context, name: Node, horizon: number): NimSymbol | undefined {
  const [nearest] = lookupAll(scope, nameOf(name));
  const isValue = nearest && (nearest.kind === "template" || !isOverloadable(nearest));
  return isValue && nearest.id >= horizon && nearest.owner === routine ? nearest : undefined;
}

/** The symbols that a name may stand for, innermost first, taking in what a template bound to it. */
export function symbolsOf(context: Context, node: Node, open = false): NimSymbol[] {
  if (node.kind === "AccQuoted" && node.children.length === 1) return symbolsOf(context, child(node, 0), open);
  const { symbol } = node;
  if (symbol?.placeholder) {
    const visible = lookupAll(context.scope, symbol.name);
    return visible.length > 0 || !symbol.placeholder.declared ? visible : [symbol.placeholder.declared];
  }
  const injected = node.yieldsAfter !== undefined && injectedSymbol(context, node, node.yieldsAfter);
  if (injected) return [injected];
  if (node.kind === "Sym" && symbol) return [symbol];
  if (!symbolChoiceKinds.has(node.kind)) return lookupAll(context.scope, nameOf(node), open);
  const bound = node.children.map((each) => each.symbol).filter((each) => each !== undefined);
  if (node.kind === "OpenSymChoice") addNew(bound, lookupAll(context.scope, nameOf(node), true), Infinity);
  return bound;
}

/** The routines behind syntax such as `a[i]`, as seen both here and by the template that wrote it. */
export function impliedSymbols(context: Context, at: Node, name: string): NimSymbol[] {
  const found = lookupAll(context.scope, name, true);
  const author = expansions(context).find(({ symbol }) => symbol.position.file === at.position.file)?.symbol.routine;
  const vantage = (at.kind === "Asgn" ? child(at, 0) : at).writtenAt ?? author?.vantage;
  const seenThere: NimSymbol[] = [];
  if (vantage) collect(vantage.scope, normalizeName(name), vantage.horizon, "plain", seenThere);
  addNew(found, seenThere, Infinity);
  return found;
}

/** What `module.name` may stand for. */
function membersOf(context: Context, module: Module, name: string): NimSymbol[] {
  const inside = module === context.module || expansions(context).some(({ symbol }) => symbol.module === module);
  const open = inside || context.module.imports.some((each) => each.all && each.module === module);
  const tables = open ? [module.scope.symbols, module.exports] : [module.exports];
  const find = (key: string): NimSymbol[] =>
    [...new Set(tables.flatMap((table) => table.get(key) ?? []))].map(withHeader);
  const found = find(normalizeName(name));
  return found.length > 0 ? found : find(pureName(name));
}

/** The symbols that `name` or `module.name` may stand for; undefined if `node` is neither. */
export function qualifiedSymbols(context: Context, node: Node): NimSymbol[] | undefined {
  if (isName(node)) return symbolsOf(context, node);
  if (node.kind !== "DotExpr" || !isName(child(node, 1))) return undefined;
  const module = qualifiedSymbols(context, child(node, 0))?.[0]?.target;
  if (!module) return undefined;
  const members = membersOf(context, module, nameOf(child(node, 1)));
  // A module may share its name with a type or routine, which `name.member` then refers to.
  return members.length === 0 && (qualifiedSymbols(context, child(node, 0))?.length ?? 0) > 1 ? undefined : members;
}

export function failUndeclared(context: Context, node: Node): never {
  const name = plainName(nameOf(node.kind === "DotExpr" ? child(node, 1) : node));
  return failAdvising(node, nameErrors.undeclared(name), () => undeclaredAdvice(context, node, name));
}

/** Makes the symbols of `from` visible in the scope of `context`. */
export function mergeScope(context: Context, from: Scope): void {
  for (const [key, symbols] of from.symbols) for (const each of symbols) addSymbol(context.scope.symbols, each, key);
}
