import { attempt, fail } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { routineErrors } from "../../diagnostics/routine-messages.js";
import { typeOf } from "../../model/nodes.js";
import { addSymbol } from "../../model/scopes.js";
import { type NimSymbol, plainName } from "../../model/symbols.js";
import { hasEmpty, isConcrete, isTreeType, valueType } from "../../model/type-queries.js";
import { type ParamType, type Pragmas, type ProcType, type Type, untypedType, voidType } from "../../model/types.js";
import { child, isEmpty, newNode, type Node, normalizeName, sameName, someNode } from "../../syntax/tree.js";
import { checkAs, checkExpression, checkValue } from "../check.js";
import { type Context, openScope } from "../context.js";
import { splitName, symbolFor } from "../declare.js";
import { isNamed, nameOf } from "../lookup.js";
import { isStaticParam } from "../overloads/type-classes.js";
import { applyPragmas, conventions, pragmaCallOn, pushedEffects } from "../pragmas.js";
import { deferIfDependent } from "../types/deferred.js";
import { definitionWanted } from "../types/definitions.js";
import { declareBound } from "../types/generics.js";
import { checkType } from "../types/type-expressions.js";
import { bindResult, lift } from "./generic-params.js";

/** Makes a parameter visible: as a type or a constant if that is what its argument is. */
export function declareParam(context: Context, param: NimSymbol): void {
  const { type, name } = param;
  if (plainName(name) === "_") return;
  if (type.kind === "typedesc" && type.base) declareBound(context, name, param, type.base);
  else if ((type.kind === "static" && type.value) || isStaticParam(type)) declareBound(context, name, param, type);
  else addSymbol(context.scope.symbols, param);
}

/** Lets the default of `param` be checked, once, in the scope of the parameters before it. */
export function prepareDefault(context: Context, param: NimSymbol): void {
  const { defaultSource: source, type } = param;
  if (!source || type.kind === "untyped") return;
  const earlier = { ...context, scope: { ...context.scope, symbols: new Map(context.scope.symbols) } };
  param.checkDefault = () =>
    (param.value ??=
      isConcrete(type) && type.kind !== "typed"
        ? checkAs(earlier, source, valueType(type))
        : checkValue(earlier, source));
}

function typeOfDefault(context: Context, source: Node): Type {
  const deferred = deferIfDependent(context, newNode("TypeOfExpr", source, [source]));
  const type = deferred ?? typeOf(checkValue(context, source));
  if (hasEmpty(type)) fail(source, routineErrors.defaultWithoutType());
  return type.kind === "typedesc" ? { kind: "typedesc", base: undefined } : type;
}

export interface SignatureOptions {
  /** Receives the implied generic parameters. Absent in a proc type, where classes stay classes. */
  readonly generics?: ParamType[];
  /** The type of a parameter that names none. */
  readonly omitted?: Type;
}

/** The type that a definition states for a parameter, or else that of its default, or that of a `using` section. */
function paramType(context: Context, definition: Node, name: string): Type | undefined {
  const [written, source] = [child(definition, -2), child(definition, -1)];
  if (!isEmpty(written)) return checkType(context, written.kind === "CurlyExpr" ? child(written, 0) : written);
  if (!isEmpty(source)) return typeOfDefault(context, source);
  const used = context.module.usings.get(normalizeName(plainName(name)));
  return used && !isEmpty(used) ? checkType(context, used) : undefined;
}

function checkParams(context: Context, definition: Node, { generics, omitted }: SignatureOptions): NimSymbol[] {
  const [written, source] = [child(definition, -2), child(definition, -1)];
  return definition.children.slice(0, -2).map((each) => {
    const declared = splitName(each);
    const name = nameOf(declared.name);
    const type = paramType(context, definition, name) ?? omitted ?? fail(each, routineErrors.paramNeedsType(name));
    const param = symbolFor(context, "param", declared, generics ? lift(context, type, each, generics) : type);
    applyPragmas(context, param, declared.pragmas);
    if (written.kind === "CurlyExpr") param.shape = child(written, 1);
    if (!isEmpty(source)) param.defaultSource = source;
    prepareDefault(context, param);
    declareParam(context, param);
    return param;
  });
}

/** A result such as `Option[T]`, where `T` is a `typed` parameter, is whatever the expansion gives. */
function resultType(context: Context, written: Node, params: readonly NimSymbol[]): Type {
  const isVague = params.some(({ name, type }) => isTreeType(type) && someNode(written, (each) => isNamed(each, name)));
  return isVague ? (attempt(() => checkType(context, written)) ?? untypedType) : checkType(context, written);
}

/** Declares the parameters in the scope of `context`. */
export function checkSignature(
  context: Context,
  formals: Node,
  options: SignatureOptions,
): Pick<ProcType, "params" | "result"> {
  const params = formals.children.slice(1).flatMap((definition) => checkParams(context, definition, options));
  for (const [index, param] of params.entries()) {
    const earlier =
      plainName(param.name) === "_" ? undefined : params.slice(0, index).find(({ name }) => sameName(name, param.name));
    if (earlier) fail(param, nameErrors.redefinition(param.name, earlier.position));
  }
  const written = child(formals, 0);
  if (isEmpty(written)) return { params, result: voidType };
  const inner = openScope(context);
  const named = (options.generics ?? []).filter(
    ({ symbol, implicit }) =>
      implicit &&
      symbol.name !== "" &&
      !someNode(written, (each) => each.kind === "BracketExpr" && isNamed(child(each, 0), symbol.name)),
  );
  for (const { symbol } of named) declareBound(inner, symbol.name, symbol, symbol.type);
  return { params, result: bindResult(context, resultType(inner, written, params), options.generics ?? []) };
}

export const conventionOf = (pragmas: Pragmas): string | undefined =>
  [...pragmas.keys()].findLast((key) => conventions.has(key));

export function checkProcType(context: Context, node: Node): Type {
  const call = pragmaCallOn(context, node, 1);
  if (call) return checkType(context, checkExpression(context, call, definitionWanted));
  const target = { pragmas: new Map() };
  applyPragmas(context, target, [...pushedEffects(context), ...child(node, 1).children]);
  const signature = checkSignature(openScope(context), child(node, 0), {});
  const convention = conventionOf(target.pragmas) ?? "closure";
  return { kind: "proc", ...signature, ...target, iterator: node.kind === "IteratorTy", convention };
}
