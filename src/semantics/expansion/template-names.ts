import { boundName, symbolChoice } from "../../model/nodes.js";
import { type Scope, scopeAt } from "../../model/scopes.js";
import { isOverloadable, isVariable, type NimSymbol, plainName, type RoutineSymbol } from "../../model/symbols.js";
import { child, type Node, normalizeName, rebuild } from "../../syntax/tree.js";
import { isName, lookupAll, nameOf } from "../lookup.js";

/** The names that the template itself declares, and whether each is hygienic, or so even after a dot. */
type Locals = Map<string, boolean | "everywhere">;

export interface Binder {
  readonly template: RoutineSymbol;
  readonly scope: Scope;
  readonly parameters: readonly string[];
  readonly dirty: boolean;
  readonly mixins: Set<string>;
  readonly binds: Set<string>;
  readonly locals: Locals;
}

/** The names that arguments replace: the parameters, then the generic parameters. */
const parameterNames = ({ type, routine }: RoutineSymbol): string[] =>
  [...type.params, ...routine.generics.map((each) => (each.implicit ? { name: "" } : each.symbol))].map(({ name }) =>
    plainName(name) === "_" ? "" : normalizeName(name),
  );

export function newBinder(template: RoutineSymbol): Binder {
  return {
    template,
    scope: scopeAt(template.routine.vantage),
    dirty: template.pragmas.has("dirty"),
    parameters: parameterNames(template),
    mixins: new Set(),
    binds: new Set(),
    locals: new Map(),
  };
}

export const nested = (binder: Binder): Binder => ({ ...binder, locals: new Map(binder.locals) });

export const mapChildren = (node: Node, change: (part: Node, index: number) => Node): Node =>
  node.children.length === 0 ? node : rebuild(node, node.children.map(change));

export function asParameter({ parameters }: Binder, node: Node): Node | undefined {
  const name = node.kind === "AccQuoted" && node.children.length === 1 ? child(node, 0) : node;
  const parameter = isName(name) && name.kind !== "AccQuoted" ? parameters.indexOf(normalizeName(nameOf(name))) : -1;
  return parameter < 0 || name.type ? undefined : { ...name, parameter };
}

/** Where a name is not looked up, as after a dot or before a colon, only parameters are replaced. */
export const bindLabel = (binder: Binder, node: Node): Node =>
  asParameter(binder, node) ?? (node.type ? node : mapChildren(node, (each) => bindLabel(binder, each)));

/** A name that stays open to the place of the call, and brings along the overloads that the template sees. */
function bindOpenly(node: Node, symbols: readonly NimSymbol[], afterDot: boolean): Node {
  const [first] = symbols;
  const overloads = symbols.filter(isOverloadable);
  if (overloads.length > 0) return symbolChoice(node, overloads, false);
  return afterDot && first?.kind === "type" ? boundName(node, first) : node;
}

function bindFirmly(node: Node, first: NimSymbol, symbols: readonly NimSymbol[], listed: boolean): Node {
  const overloads = symbols.filter(isOverloadable);
  // A module or an imported type may share its name, and only the use can tell which is meant.
  const sharedByType = first.depth === 0 && overloads.length > 0 && symbols.some(({ kind }) => kind === "type");
  if (sharedByType || first.kind === "module") return symbolChoice(node, symbols, true);
  if (!isOverloadable(first)) return boundName(node, first);
  return symbolChoice(node, overloads, listed || (overloads.length === 1 && !first.module.file.bundled));
}

export function bindName(binder: Binder, node: Node, afterDot = false): Node {
  const name = nameOf(node);
  const key = normalizeName(name);
  const local = binder.locals.get(key);
  if (local === "everywhere" || (local && !afterDot))
    return { ...node, kind: "Ident", text: name, children: [], hygienic: true };
  const listed = binder.binds.has(key);
  if (local !== undefined || (binder.dirty && !listed)) return node;
  const symbols = lookupAll(binder.scope, name, afterDot);
  const [first] = symbols;
  const quoting = binder.template.pragmas.has("quoted");
  if (!first || (quoting && isVariable(first) && first.owner)) return node;
  if (binder.mixins.has(key) || (afterDot && !listed)) return bindOpenly(node, symbols, afterDot);
  return bindFirmly(node, first, symbols, listed);
}

/** A module's name, and with `openSym` any, still means whatever is injected around it, unless `bind` lists it. */
export function bindUse(binder: Binder, node: Node): Node {
  const { module, routine } = binder.template;
  const name = bindName(binder, node);
  const isOpen = module.experimental.has("openSym") || (name.symbol ?? name.children[0]?.symbol)?.kind === "module";
  const yields = name.kind !== "Ident" && isOpen && !binder.binds.has(normalizeName(node.text));
  return yields ? { ...name, yieldsAfter: routine.vantage.horizon } : name;
}
