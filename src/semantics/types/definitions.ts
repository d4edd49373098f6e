import { fail } from "../../diagnostics/diagnostic.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { checkedNode, declarationNode } from "../../model/nodes.js";
import { magicOf, type NimSymbol, typeOfSymbol } from "../../model/symbols.js";
import { isRecursive, typeParts } from "../../model/type-queries.js";
import { type DistinctType, type Instance, type Type, voidType, type WrapperType } from "../../model/types.js";
import { callKinds } from "../../syntax/kinds.js";
import { child, isEmpty, newNode, type Node, rebuild } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import { type Context, openScope } from "../context.js";
import { enter, splitName, symbolFor } from "../declare.js";
import { qualifiedSymbols } from "../lookup.js";
import { applyPragmas, applyPushed, pragmaCall } from "../pragmas.js";
import { declareGenerics } from "../routines/generic-params.js";
import { magicType } from "./builtin.js";
import { defineEnum } from "./enums.js";
import { defineObject, instantiationOr, requireFinite } from "./objects.js";
import { checkType } from "./type-expressions.js";

const isObjectBody = (node: Node): boolean => node.kind === "ObjectTy" && node.children.length > 0;
const isPointerToObject = (node: Node): boolean =>
  (node.kind === "RefTy" || node.kind === "PtrTy") && isObjectBody(child(node, -1));

/** The body makes a new type, rather than naming one. */
export const isNominalBody = (body: Node): boolean =>
  isPointerToObject(body) ||
  (["ObjectTy", "EnumTy", "DistinctTy", "TypeClassTy"].includes(body.kind) && body.children.length > 0);

const isNominal = (type: Type): boolean =>
  ["object", "enum", "distinct", "param", "generic", "concept", "invocation", "deferred"].includes(type.kind) ||
  isRecursive(type) ||
  ((type.kind === "ref" || type.kind === "ptr") && type.base.kind === "object" && type.base.reference === type);

/** A type without a name of its own may mention itself only inside a proc type or a nominal type. */
const leadsTo = (type: Type, target: Type): boolean =>
  type === target ||
  (type.kind !== "proc" && !isNominal(type) && typeParts(type).some((part) => leadsTo(part, target)));

/** An instance of a generic object outside any hierarchy, which nothing tells from a copy of its description. */
function isPlainInstance({ kind, instance, symbol }: Type): boolean {
  const body = instance?.generic.body;
  return (
    kind === "object" && !!body && isObjectBody(body) && isEmpty(child(body, 1)) && !symbol.pragmas.has("inheritable")
  );
}

/** While an alias is worked out, a use of it gets a stand-in, which becomes the type once that is known. */
function defineAlias(context: Context, symbol: NimSymbol, body: Node, instance: Instance | undefined): Type {
  const standIn: Type = { kind: "void", key: `@${symbol.id}`, symbol };
  let used = false;
  symbol.type = standIn;
  symbol.resolve = () => (used = true);
  try {
    const type = checkType(context, body);
    if (used && leadsTo(type, standIn)) fail(instantiationOr(context, body), typeErrors.illegalRecursion(symbol.name));
    const namesInstance = body.kind === "BracketExpr" && (isPlainInstance(type) || type.kind === "invocation");
    if (!used && namesInstance) return { ...type, alias: { symbol, instance } };
    if (isNominal(type)) return used ? Object.assign(standIn, type, { key: type.key }) : type;
    return used ? Object.assign(standIn, type, { key: standIn.key, symbol }) : { ...type, symbol };
  } finally {
    symbol.resolve = undefined;
  }
}

/** Gives `symbol` the type that `body` describes. `instance` is set on the type before anything can look at it. */
export function defineType(context: Context, symbol: NimSymbol, body: Node, instance?: Type["instance"]): Type {
  if (isPointerToObject(body)) {
    const base = defineObject(context, symbol, child(body, -1));
    const reference: WrapperType = { kind: body.kind === "RefTy" ? "ref" : "ptr", base, symbol, instance };
    base.reference = reference;
    symbol.type = reference;
  } else if (!isNominalBody(body)) {
    const type = defineAlias(context, symbol, body, instance);
    symbol.type =
      instance && type.symbol === symbol
        ? Object.assign(type, { instance: { ...instance, aliased: type.instance } })
        : type;
  } else if (body.kind === "DistinctTy") {
    const type: DistinctType = { kind: "distinct", symbol, base: voidType, instance };
    symbol.type = type;
    type.base = checkType(context, child(body, 0));
    if (type.base === type) fail(body, typeErrors.illegalRecursion(symbol.name));
  } else if (body.kind === "TypeClassTy") {
    symbol.type = { kind: "concept", symbol, body, scope: context.scope, instance };
  } else {
    symbol.type = Object.assign((body.kind === "EnumTy" ? defineEnum : defineObject)(context, symbol, body), {
      instance,
    });
  }
  return symbol.type;
}

/** A macro in place of a body may write an `object` or an `enum`, which then takes the name that is being defined. */
function expandedBody(context: Context, body: Node): Node {
  const callees = callKinds.has(body.kind) ? qualifiedSymbols(context, child(body, 0)) : undefined;
  if (!callees?.length || callees.some(({ kind }) => kind !== "macro")) return body;
  return expandedBody(context, checkExpression(context, body, definitionWanted));
}

function define(context: Context, symbol: NimSymbol, definition: Node): void {
  const [generics, body] = [child(definition, 1), child(definition, 2)];
  const builtin = magicType(magicOf(symbol) ?? "");
  if (builtin) symbol.type = builtin.kind === "class" ? { ...builtin, symbol } : builtin;
  else if (isEmpty(body)) fail(definition, typeErrors.noBody(symbol.name));
  else if (isEmpty(generics)) defineType(context, symbol, expandedBody(context, body));
  else {
    const params: ReturnType<typeof declareGenerics> = [];
    symbol.type = { kind: "generic", symbol, params, body, scope: context.scope, instances: new Map() };
    params.push(...declareGenerics(openScope(context), generics));
  }
}

/** The definitions that a macro among the pragmas makes of `definition`. */
function expandPragmas(context: Context, definition: Node): Node[] {
  const head = child(definition, 0);
  const call = pragmaCall(context, splitName(head).pragmas, (rest) => {
    const name = rebuild(head, [child(head, 0), newNode("Pragma", head, rest)]);
    return rebuild(definition, [name, ...definition.children.slice(1)]);
  });
  if (!call) return [definition];
  const made = checkExpression(context, call, definitionWanted);
  return (made.kind === "TypeSection" ? made.children : [made]).flatMap((each) => expandPragmas(context, each));
}

/** As the expected type, this asks a macro for its tree, unchecked. */
export const definitionWanted: Type = { kind: "untyped" };

function declareType(context: Context, definition: Node): NimSymbol {
  const declared = splitName(child(definition, 0));
  const symbol = symbolFor(context, "type", declared);
  const body = child(definition, 2);
  const object = isPointerToObject(body) ? child(body, -1) : body;
  applyPushed(context, symbol);
  applyPragmas(context, symbol, [
    ...declared.pragmas,
    ...(object.kind === "ObjectTy" ? child(object, 0).children : []),
  ]);
  const name = declarationNode(declared.name, symbol);
  const head =
    declared.pragmas.length > 0
      ? newNode("PragmaExpr", name, [name, newNode("Pragma", name, [...declared.pragmas])])
      : name;
  symbol.definition = checkedNode(definition, [head, ...definition.children.slice(1)]);
  symbol.resolve = () => {
    symbol.resolve = undefined;
    define(context, symbol, definition);
    name.type = { kind: "typedesc", base: symbol.type };
  };
  enter(context, symbol);
  return symbol;
}

export function checkTypeSection(context: Context, node: Node): Node {
  const definitions = node.children
    .filter(({ kind }) => kind === "TypeDef")
    .flatMap((each) => expandPragmas(context, each));
  const symbols = definitions.map((definition) => declareType(context, definition));
  // Enums come first, since their members are names that the other types may use.
  for (const symbol of symbols.filter(({ definition }) => definition && child(definition, 2).kind === "EnumTy"))
    typeOfSymbol(symbol);
  const types = symbols.map(typeOfSymbol);
  if (!context.module.file.bundled) for (const type of types) requireFinite(type);
  return checkedNode(
    node,
    symbols.flatMap(({ definition }) => definition ?? []),
  );
}
