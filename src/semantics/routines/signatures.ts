import { fail } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { routineErrors } from "../../diagnostics/routine-messages.js";
import { typeOf } from "../../model/nodes.js";
import { isInheritable, objectBehind } from "../../model/objects.js";
import { addSymbol } from "../../model/scopes.js";
import { type NimSymbol, plainName } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { hasEmpty, isConcrete, isTypeClass, someType, valueType } from "../../model/type-queries.js";
import { autoType, type ParamType, type Pragmas, type ProcType, type Type, voidType } from "../../model/types.js";
import { child, emptyNode, isEmpty, newNode, type Node, normalizeName, sameName, someNode } from "../../syntax/tree.js";
import { checkAs, checkValue } from "../check.js";
import { type Context, openScope } from "../context.js";
import { newSymbol, splitName, symbolFor } from "../declare.js";
import { isNamed, nameOf } from "../lookup.js";
import { applyPragmas, conventions, pragmaCall, pushedEffects } from "../pragmas.js";
import { declareBound, mapParts } from "../types/generics.js";
import { checkType, checkTypeArgument, deferIfDependent } from "../types/type-expressions.js";

function newParamType(context: Context, name: string, at: Node, constraint: Type | undefined): ParamType {
  const symbol = newSymbol(context, "genericParam", name, at);
  const bareStatic = constraint?.kind === "class" && constraint.name === "static";
  const type: ParamType = {
    kind: "param",
    symbol,
    constraint: bareStatic ? { kind: "static", base: autoType } : constraint,
  };
  symbol.type = type;
  return type;
}

/** Declares the parameters in `[T, N: static int]`. */
export function declareGenerics(context: Context, generics: Node): ParamType[] {
  return generics.children.flatMap((definition) => {
    const listed =
      definition.kind === "IdentDefs"
        ? definition
        : newNode("IdentDefs", definition, [definition, emptyNode(definition), emptyNode(definition)]);
    const [written, fallback] = [child(listed, -2), child(listed, -1)];
    const constraint = isEmpty(written) ? undefined : checkType(context, written);
    return listed.children.slice(0, -2).map((each) => {
      const { name } = splitName(each.kind === "Prefix" ? child(each, 1) : each);
      const param = newParamType(
        context,
        nameOf(name),
        name,
        constraint?.kind === "typedesc" ? constraint.base : constraint,
      );
      if (constraint?.kind === "typedesc") param.takesTypes = true;
      if (!isEmpty(fallback)) param.fallback = checkTypeArgument(context, fallback);
      const symbol = declareBound(context, param.symbol.name, name, param);
      if (name.symbol?.placeholder) name.symbol.placeholder.declared = symbol;
      return param;
    });
  });
}

/** A `typedesc` of such a type stands for the subtype that it is given. */
function hasSubtypes(type: Type): boolean {
  const object = isConcrete(type) ? objectBehind(type) : undefined;
  return object !== undefined && !object.symbol.module.file.bundled && isInheritable(object);
}

/** Turns the type classes in a parameter's type into generic parameters. A named class binds once. */
function lift(context: Context, type: Type, at: Node, generics: ParamType[]): Type {
  const implied = (constraint: Type | undefined): Type => {
    const named = constraint && !isConcrete(constraint) ? constraint.symbol : undefined;
    const known =
      constraint &&
      named &&
      generics.find(
        (each) => each.implicit && each.constraint?.symbol === named && sameType(constraint, each.constraint),
      );
    if (known) return known;
    // The body sees the name of a class as the type that it is bound to.
    const name = named && constraint?.kind !== "class" && !constraint?.instance ? named.name : "";
    const param = { ...newParamType(context, name, at, constraint), implicit: true };
    param.symbol.type = param;
    generics.push(param);
    return param;
  };
  if (type.kind === "typedesc" && (!type.base || hasSubtypes(type.base))) {
    const constraint = type.base ?? (type.symbol && { ...autoType, symbol: type.symbol });
    return { kind: "typedesc", base: implied(constraint) };
  }
  if (type.kind === "class" && (type.name === "openArray" || type.name === "varargs" || type.name === "iterable"))
    return { kind: type.name, element: implied(undefined) };
  if (type.kind === "invocation" && type.generic.body.kind === "TypeClassTy") return implied(type);
  if (isTypeClass(type)) return implied(type.kind === "auto" ? undefined : type);
  const open = someType(type, isTypeClass) && !(type.kind === "varargs" && type.element.kind === "typedesc");
  return open ? mapParts(context, type, (part) => lift(context, part, at, generics)) : type;
}

/** Makes a parameter visible: as a type or a constant if that is what its argument is. */
export function declareParam(context: Context, param: NimSymbol): void {
  const { type, name } = param;
  if (plainName(name) === "_") return;
  if (type.kind === "typedesc" && type.base) declareBound(context, name, param, type.base);
  else if ((type.kind === "static" && type.value) || (type.kind === "param" && type.constraint?.kind === "static"))
    declareBound(context, name, param, type);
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

function checkParams(context: Context, definition: Node, options: SignatureOptions): NimSymbol[] {
  const [written, source] = [child(definition, -2), child(definition, -1)];
  const shape = written.kind === "CurlyExpr" ? child(written, 1) : undefined;
  return definition.children.slice(0, -2).map((each) => {
    const declared = splitName(each);
    const name = nameOf(declared.name);
    const typeSource = shape
      ? child(written, 0)
      : isEmpty(written) && isEmpty(source)
        ? context.module.usings.get(normalizeName(plainName(name)))
        : written;
    const stated = typeSource && !isEmpty(typeSource) ? checkType(context, typeSource) : undefined;
    const type =
      stated ??
      (isEmpty(source) ? options.omitted : typeOfDefault(context, source)) ??
      fail(each, routineErrors.paramNeedsType(name));
    const param = symbolFor(
      context,
      "param",
      declared,
      options.generics ? lift(context, type, each, options.generics) : type,
    );
    applyPragmas(context, param, declared.pragmas);
    Object.assign(param, { shape, defaultSource: isEmpty(source) ? undefined : source });
    prepareDefault(context, param);
    declareParam(context, param);
    return param;
  });
}

/** A class in the result is the one that a parameter has bound, if any has. */
function bindResult(context: Context, type: Type, generics: readonly ParamType[]): Type {
  const bound =
    type.symbol && !isConcrete(type)
      ? generics.find((each) => each.implicit && each.constraint?.symbol === type.symbol)
      : undefined;
  if (bound || isTypeClass(type)) return bound ?? type;
  return someType(type, isTypeClass) ? mapParts(context, type, (part) => bindResult(context, part, generics)) : type;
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
  return { params, result: bindResult(context, checkType(inner, written), options.generics ?? []) };
}

export const conventionOf = (pragmas: Pragmas): string | undefined =>
  [...pragmas.keys()].findLast((key) => conventions.has(key));

export function checkProcType(context: Context, node: Node): Type {
  const pragmas = child(node, 1);
  const rewritten = pragmaCall(context, pragmas.children, (rest) =>
    newNode(node.kind, node, [child(node, 0), newNode(rest.length > 0 ? "Pragma" : "Empty", pragmas, rest)]),
  );
  if (rewritten) return checkType(context, rewritten);
  const target = { pragmas: new Map() };
  applyPragmas(context, target, [...pushedEffects(context), ...child(node, 1).children]);
  const signature = checkSignature(openScope(context), child(node, 0), {});
  return {
    kind: "proc",
    ...signature,
    ...target,
    iterator: node.kind === "IteratorTy",
    convention: conventionOf(target.pragmas) ?? "closure",
  };
}
