import { attempt, fail, type Located, nowhere } from "../../diagnostics/diagnostic.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { addSymbol, newScope, type Scope } from "../../model/scopes.js";
import { type NimSymbol, typeOfSymbol } from "../../model/symbols.js";
import { typeKey } from "../../model/type-identity.js";
import { typeName } from "../../model/type-names.js";
import { isConcrete, isDependent, isRecursive, someType } from "../../model/type-queries.js";
import type { GenericType, ParamType, Type } from "../../model/types.js";
import { newNode, type Node } from "../../syntax/tree.js";
import { constantOf } from "../constants.js";
import { type Bindings, type Context, expanding } from "../context.js";
import { newSymbol } from "../declare.js";
import { tryCoerce } from "../expressions/implicit.js";
import { Fit, newTrial, type Trial } from "../overloads/fit.js";
import { relate } from "../overloads/relation.js";
import { isStaticParam } from "../overloads/type-classes.js";
import { indexType } from "./builtin.js";
import { evaluateDeferred } from "./deferred.js";
import { defineType, isNominalBody } from "./definitions.js";

export const isConceptBody = (body: Node): boolean => body.kind === "TypeClassTy";

export const isConcept = (type: Type): boolean =>
  type.kind === "concept" ||
  (type.kind === "invocation" && isConceptBody(type.generic.body)) ||
  (type.kind === "generic" && isConceptBody(type.body));

/** Declares `name` in the scope of `context` as the type or the constant that a generic parameter is bound to. */
export function declareBound(context: Context, name: string, at: Located, argument: Type): NimSymbol {
  let symbol: NimSymbol;
  if (argument.kind === "static" && argument.value) {
    symbol = newSymbol(context, "const", name, at, argument.base);
    symbol.value = argument.value;
    symbol.pragmas.set("static", undefined);
  } else {
    symbol = newSymbol(context, isStaticParam(argument) ? "genericParam" : "type", name, at, argument);
  }
  addSymbol(context.scope.symbols, symbol);
  return symbol;
}

export const contextIn = (context: Context, scope: Scope): Context => ({
  ...context,
  scope: newScope(scope),
  inferred: undefined,
});

/** A type like `type`, with `change` applied to each of its parts. */
export function mapParts(context: Context, type: Type, change: (part: Type) => Type): Type {
  const at = type.symbol ?? { position: nowhere };
  if (type.kind === "invocation")
    return applyGeneric(context, type.generic, type.args.map(change), type.generic.symbol);
  if (isRecursive(type) || type.kind === "distinct") return type;
  const fresh = { key: undefined, alias: undefined, symbol: undefined, instance: undefined };
  switch (type.kind) {
    case "array":
      return { ...type, ...fresh, index: indexType(at, change(type.index)), element: change(type.element) };
    case "tuple":
      return { ...type, ...fresh, elements: type.elements.map(change) };
    case "proc": {
      const params = type.params.map((param) => ({ ...param, type: change(param.type) }));
      return { ...type, ...fresh, params, result: change(type.result) };
    }
    case "or":
    case "and":
    case "not":
      return { ...type, ...fresh, members: type.members.map(change) };
    default:
      if ("element" in type) return { ...type, ...fresh, element: change(type.element) };
      return "base" in type && type.base ? { ...type, ...fresh, base: change(type.base) } : type;
  }
}

/** `type` with the generic parameters that `bindings` knows replaced. */
export function substitute(context: Context, type: Type, bindings: Bindings): Type {
  if (type.kind === "param") return bindings.get(type) ?? type;
  if (type.kind === "deferred") return evaluateDeferred(context, type, bindings);
  if (!isDependent(type)) return type;
  const change = (part: Type): Type => substitute(context, part, bindings);
  const spelled = type.alias?.instance;
  const instance = spelled?.args.map(change).every(isConcrete) ? spelled : type.instance;
  return instance
    ? applyGeneric(context, instance.generic, instance.args.map(change), instance.generic.symbol)
    : mapParts(context, type, change);
}

/** Like `substitute`, but `type` stays as it is if too little is bound to work it out. */
export const substituteKnown = (context: Context, type: Type, bindings: Bindings): Type =>
  attempt(() => substitute(context, type, bindings)) ?? type;

/** Binds a generic parameter to an argument that is written out; undefined if its constraint does not allow that. */
export function bindArgument(trial: Trial, param: ParamType, given: Type): Type | undefined {
  const { context, bindings } = trial;
  const constraint = param.constraint && substitute(context, param.constraint, bindings);
  // A parameter that is handed on to a static one is static itself.
  if (given.kind === "param" && !given.implicit && constraint?.kind === "static") given.constraint ??= constraint;
  let argument: Type | undefined = given;
  if (given.kind === "static" && given.value) {
    const wanted = constraint?.kind === "static" && isConcrete(constraint.base) ? constraint.base : undefined;
    const value = wanted ? tryCoerce(context, given.value, wanted) : given.value;
    argument = value && { kind: "static", base: wanted ?? given.base, value: constantOf(context, value) };
    if (argument && constraint && !wanted && relate(trial, constraint, argument) === Fit.none) argument = undefined;
  } else if (constraint && isConcrete(given) && relate(trial, constraint, given) < Fit.subtype) {
    argument = undefined;
  }
  if (argument) bindings.set(param, argument);
  return argument;
}

function completeArguments(context: Context, generic: GenericType, given: readonly Type[], at: Located): Type[] {
  const { params, symbol } = generic;
  const trial = newTrial(context);
  if (given.length > params.length) fail(at, typeErrors.argumentCount(symbol.name, params.length, given.length));
  return params.map((param, index) => {
    const argument = given[index] ?? (param.fallback && substitute(context, param.fallback, trial.bindings));
    if (!argument) return fail(at, typeErrors.argumentCount(symbol.name, params.length, given.length));
    const constraint = param.constraint ? typeName(param.constraint) : "";
    return (
      bindArgument(trial, param, argument) ??
      fail(at, typeErrors.constraintNotMet(symbol.name, typeName(argument), constraint))
    );
  });
}

function instantiate(context: Context, generic: GenericType, args: readonly Type[], key: string, at: Located): Type {
  const symbol: NimSymbol = { ...generic.symbol, id: context.program.nextId++, resolve: undefined };
  return expanding(context, generic.symbol, newNode("Empty", at), (outer) => {
    const inner = {
      ...contextIn(outer, generic.scope),
      module: symbol.module,
      routine: symbol.owner as Context["routine"],
      speculative: false,
    };
    for (const [index, { symbol: param }] of generic.params.entries())
      declareBound(inner, param.name, param, args[index] ?? generic);
    generic.instances.set(key, symbol);
    try {
      return defineType(inner, symbol, generic.body, { generic, args });
    } catch (error) {
      generic.instances.delete(key);
      throw error;
    }
  });
}

/** Two expressions such as `M.T` read alike, and still are about the parameters of different routines. */
function instanceKey(argument: Type): string {
  let key = typeKey(argument);
  if (!key.includes("deferred")) return key;
  someType(argument, (part) => {
    if (part.kind === "deferred") key += part.uses.map(({ id }) => `#${id}`).join("");
    return false;
  });
  return key;
}

/** `Generic[args]`: an instance, or a pattern for instances while the arguments are open. */
export function applyGeneric(context: Context, generic: GenericType, given: readonly Type[], at: Located): Type {
  const args = completeArguments(context, generic, given, at);
  const key = args.map(instanceKey).join();
  const known = generic.instances.get(key);
  if (known) return typeOfSymbol(known);
  if (args.every(isConcrete) && !isConceptBody(generic.body)) return instantiate(context, generic, args, key, at);
  const alias = isNominalBody(generic.body) ? undefined : attempt(() => instantiate(context, generic, args, key, at));
  return alias && alias.kind !== "deferred" ? alias : { kind: "invocation", generic, args };
}
