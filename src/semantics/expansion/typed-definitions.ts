import { boundName, symbolChoice, symbolNode } from "../../model/nodes.js";
import { allFields, objectBehind } from "../../model/objects.js";
import { type Scope, scopeAt } from "../../model/scopes.js";
import {
  isExpander,
  isGenericRoutine,
  isRoutine,
  type NimSymbol,
  plainName,
  type RoutineSymbol,
  typeOfSymbol,
} from "../../model/symbols.js";
import { someType } from "../../model/type-queries.js";
import type { ParamType, Type } from "../../model/types.js";
import { RoutinePart } from "../../syntax/kinds.js";
import { child, emptyNode, identNode, isEmpty, newNode, type Node, rebuild, sameName } from "../../syntax/tree.js";
import { splitName } from "../declare.js";
import { isName, lookupAll } from "../lookup.js";
import { splitPragma } from "../pragmas.js";
import { freeNames } from "../routines/free-names.js";
import { type Describing, objectSource, standIn, typeTree } from "./type-trees.js";
import { inTypePosition, withChildren } from "./typed-trees.js";

export const withExportMarker = (name: Node): Node => newNode("Postfix", name, [identNode(name, "*"), name]);

/** The pragmas as written, with the checked form of those that templates define. */
function checkedPragmas(pragmas: Node, { customPragmas = [] }: NimSymbol): Node {
  const spelling = (item: Node): string => splitPragma(item).key;
  const checked = (item: Node): Node => customPragmas.find((each) => spelling(each) === spelling(item)) ?? item;
  return withChildren(pragmas, pragmas.children.map(checked));
}

const withCheckedPragmas = (name: Node, symbol: NimSymbol | undefined): Node =>
  name.kind === "PragmaExpr" && symbol ? rebuild(name, [child(name, 0), checkedPragmas(child(name, 1), symbol)]) : name;

function showFields(at: Describing, node: Node, fields: readonly NimSymbol[]): Node {
  if (node.kind !== "IdentDefs")
    return withChildren(
      node,
      node.children.map((each) => showFields(at, each, fields)),
    );
  const own = fields.filter(({ definition }) => definition === node);
  const [first] = own;
  if (!first) return node;
  const names = node.children.slice(0, -2).map((name, index) => withCheckedPragmas(name, own[index]));
  const written = isEmpty(child(node, -2)) ? child(node, -2) : typeTree(at, first.type, "instance");
  return rebuild(node, [...names, written, first.value ?? child(node, -1)]);
}

/** Source in which the names of types are symbols, except those of the generic parameters. */
function bindTypeNames(node: Node, scope: Scope, params: readonly ParamType[] = []): Node {
  if (node.kind === "Ident") {
    const [found] = params.some(({ symbol }) => sameName(symbol.name, node.text)) ? [] : lookupAll(scope, node.text);
    return found?.kind === "type" ? boundName(node, found) : node;
  }
  if (node.type || node.kind === "DotExpr") return node;
  const declared = node.kind === "IdentDefs" ? node.children.length - 2 : 0;
  return withChildren(
    node,
    node.children.map((each, index) => (index < declared ? each : bindTypeNames(each, scope, params))),
  );
}

function showTypeBody(at: Describing, body: Node, symbol: NimSymbol): Node {
  const type = typeOfSymbol(symbol);
  const source = objectSource(body);
  const object = source.kind === "ObjectTy" ? objectBehind(type) : undefined;
  if (object) {
    const { base } = object.layout();
    const parent = base && typeTree(at, base.reference ?? base, "instance");
    const fields = allFields(object).map(({ field }) => field);
    const shown = rebuild(source, [
      child(source, 0),
      parent ? newNode("OfInherit", at, [parent]) : child(source, 1),
      showFields(at, child(source, 2), fields),
    ]);
    return source === body || type === object ? shown : rebuild(body, [shown]);
  }
  if (type.kind === "enum" && body.kind === "EnumTy") {
    const member = (entry: Node): Node => {
      const found = type.members.find((each) => each.symbol.definition === entry)?.symbol;
      if (!found) return entry;
      const name = symbolNode(entry, found);
      return entry.kind === "EnumFieldDef" ? rebuild(entry, [name, child(entry, 1)]) : name;
    };
    return rebuild(body, body.children.map(member));
  }

  if (body.kind === "TypeClassTy") return body;
  if (type.kind === "generic") return bindTypeNames(body, type.scope, type.params);
  if (body.kind === "TupleTy" || type.kind === "param") return bindTypeNames(body, symbol.module.scope);
  if (type.symbol !== symbol) return typeTree(at, type, "instance");
  return isName(body) ? bindTypeNames(body, symbol.module.scope) : typeTree(at, type, "implementation");
}

const genericNames = (at: Describing, symbols: readonly NimSymbol[]): Node =>
  newNode(
    "GenericParams",
    at,
    symbols.map((symbol) => boundName(at, symbol)),
  );

/** The definition of the type `symbol`, which for an instance or the object behind a `ref` is not the one declared. */
export function showTypeDefinition(at: Describing, node: Node, symbol: NimSymbol): Node {
  const type = typeOfSymbol(symbol);
  const head = child(node, 0);
  const plain = { ...inTypePosition(symbolNode(splitName(head).name, symbol)), declares: true };
  const name = symbol.exported ? withExportMarker(plain) : plain;
  const marked = head.kind === "PragmaExpr" ? withCheckedPragmas(rebuild(head, [name, child(head, 1)]), symbol) : name;
  const generics =
    type.kind === "generic"
      ? {
          ...genericNames(
            at,
            type.params.map((each) => each.symbol),
          ),
          asWritten: child(node, 1),
        }
      : undefined;
  return withChildren(node, [marked, generics ?? child(node, 1), showTypeBody(at, child(node, 2), symbol)]);
}

function showFormals(at: Describing, checked: Node, { routine, type }: RoutineSymbol): Node {
  const source = child(routine.source, RoutinePart.params);
  const pending = [...type.params];
  const open = routine.generics.length > 0;
  const spelled = (written: Node, known: Type): Node =>
    isEmpty(written) || open
      ? bindTypeNames(written, scopeAt(routine.vantage), routine.generics)
      : typeTree(at, known, "instance");
  const groups = source.children.slice(1).map((group) => {
    const params = pending.splice(0, group.children.length - 2);
    const names = params.map((param) => ({ ...symbolNode(param, param), declares: true }));
    const [written, fallback] = [child(group, -2), child(group, -1)];
    return rebuild(group, [...names, spelled(written, params[0]?.type ?? type), params[0]?.value ?? fallback]);
  });
  return rebuild(checked, [spelled(child(source, 0), type.result), ...groups]);
}

/** The body of a generic, in which the names that are known already are symbols. */
function showGenericBody(symbol: RoutineSymbol, body: Node): Node {
  const free = new Set(freeNames(symbol));
  const scope = scopeAt(symbol.routine.vantage);
  const show = (node: Node): Node => {
    if (!free.has(node)) return node.children.length === 0 ? node : withChildren(node, node.children.map(show));
    const symbols = lookupAll(scope, node.text);
    const [first, other] = symbols;
    if (!first || !symbols.every(isRoutine)) return node;
    return symbolChoice(node, symbols, !other && !first.module.file.bundled);
  };
  return show(body);
}

function showGenerics(at: Describing, { routine, type }: RoutineSymbol): Node {
  const nameOfParam = (param: ParamType): NimSymbol => {
    const holder = param.implicit && type.params.find((each) => someType(each.type, (part) => part === param));
    return holder ? standIn(at, "genericParam", `${plainName(holder.name)}:type`, param) : param.symbol;
  };
  return genericNames(at, routine.generics.map(nameOfParam));
}

export function showRoutine(at: Describing, node: Node, symbol: RoutineSymbol): Node {
  const parts = [...node.children];
  parts[RoutinePart.params] = showFormals(at, child(node, RoutinePart.params), symbol);
  parts[RoutinePart.pragmas] = checkedPragmas(child(node, RoutinePart.pragmas), symbol);
  const written = child(node, RoutinePart.generics);
  const isOpen = isGenericRoutine(symbol) && !isExpander(symbol);
  if (isOpen || !isEmpty(written)) {
    parts[RoutinePart.generics] = { ...showGenerics(at, symbol), asWritten: written };
    parts[5] = newNode("Bracket", at, [emptyNode(at), written]);
  }
  if (isOpen) parts[RoutinePart.body] = showGenericBody(symbol, child(node, RoutinePart.body));
  return withChildren(node, parts);
}

/** What `getImpl` gives for a variable, which unlike its section has the pragmas. */
export function showVariable(definition: Node, symbol: NimSymbol): Node {
  const [name, ...rest] = definition.children;
  if (!name || !definition.namePragmas) return definition;
  const marked = newNode("PragmaExpr", name, [name, checkedPragmas(definition.namePragmas, symbol)]);
  return withChildren(definition, [marked, ...rest]);
}
