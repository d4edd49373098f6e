import { attempt, fail, within } from "../../diagnostics/diagnostic.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";
import { routineErrors } from "../../diagnostics/routine-messages.js";
import { scopeAt } from "../../model/scopes.js";
import { isExpander, isRoutine, type NimSymbol, plainName, type RoutineSymbol } from "../../model/symbols.js";
import { typeKey } from "../../model/type-identity.js";
import { typeName } from "../../model/type-names.js";
import { isConcrete, isDependent, valueType } from "../../model/type-queries.js";
import { emptyType, type ParamType, type ProcType, type Type, voidType } from "../../model/types.js";
import { RoutinePart } from "../../syntax/kinds.js";
import { child, isEmpty, type Node } from "../../syntax/tree.js";
import { checkValue } from "../check.js";
import { type Bindings, type Context, expanding, openScope, vantageOf } from "../context.js";
import { newSymbol } from "../declare.js";
import { newTrial, type Trial } from "../overloads/fit.js";
import type { Match } from "../overloads/match.js";
import { passDirectly } from "../overloads/passing.js";
import { relate } from "../overloads/relation.js";
import { bindArgument, declareBound, substitute, substituteKnown } from "../types/generics.js";
import { checkBody, definitionOf } from "./bodies.js";
import { borrowedBody } from "./borrow.js";
import { registerMethod } from "./methods.js";
import { declareParam, prepareDefault } from "./signatures.js";

/** Binds the arguments of `f[A, B]`; false if there are too many, or one breaks its constraint. */
export function bindExplicit(trial: Trial, { routine }: RoutineSymbol, typeArgs: readonly Type[]): boolean {
  if (routine.generics.slice(typeArgs.length).some((param) => !param.fallback && !param.implicit)) return false;
  return typeArgs.every((argument, index) => {
    const param = routine.generics[index];
    const lacksValue = argument.kind === "static" && !argument.value;
    return param !== undefined && !lacksValue && bindArgument(trial, param, argument) !== undefined;
  });
}

/** The place of the definition of `generic`, with its parameters bound and an eye on the place of the call. */
function instanceContext(
  context: Context,
  { routine, module }: RoutineSymbol,
  args: readonly (Type | undefined)[],
): Context {
  const inner = { ...context, module, scope: scopeAt(routine.vantage, vantageOf(context)), inferred: undefined };
  for (const [index, { symbol }] of routine.generics.entries()) {
    const argument = args[index];
    if (argument && symbol.name !== "") declareBound(inner, symbol.name, symbol, argument);
  }
  return inner;
}

/** Nim reports this at the generic parameter, with the use in the chain. */
export function failUninferred(generic: NimSymbol, { symbol }: ParamType, { position }: Node): never {
  const name = plainName(generic.name);
  return within({ position, name }, () => fail(symbol, routineErrors.cannotInfer(symbol.name, name)));
}

/** Lets the defaults of the arguments that a call leaves out bind what is still open in their parameters' types. */
function bindFromDefaults(match: Match, symbol: RoutineSymbol): void {
  const { context, bindings } = match;
  const args = symbol.routine.generics.map((param) => bindings.get(param));
  const inner = instanceContext(context, symbol, args);
  for (const [index, param] of symbol.type.params.entries()) {
    const { type, defaultSource } = param;
    if (!match.passed[index] && isDependent(substituteKnown(context, type, bindings))) {
      if (defaultSource) passDirectly(match, type, checkValue(inner, defaultSource));
      if (type.kind === "param" && !bindings.has(type)) bindings.set(type, voidType);
    }
    declareParam(inner, { ...param, type: substituteKnown(context, type, bindings) });
  }
}

/** Only an empty container, or `varargs`, can have left an element type open. */
const mayLackElements = ({ passed, signature }: Match): boolean =>
  signature.params.some(({ type }) => type.kind === "varargs") ||
  passed.some((each) => Array.isArray(each) || (each?.type && typeKey(each.type).includes("empty")));

/** Binds the generic parameters that no argument has: from what is expected, from their defaults, or from others'. */
export function completeBindings(match: Match, symbol: RoutineSymbol, at: Node, expected?: Type): void {
  const { context, bindings } = match;
  const open = (): ParamType[] => symbol.routine.generics.filter((param) => !bindings.has(param));
  if (open().length === 0) return;
  if (expected && isConcrete(expected) && context.module.experimental.has("inferGenericTypes"))
    relate(match, symbol.type.result, expected);
  for (const param of open())
    if (param.fallback) bindArgument(match, param, substitute(context, param.fallback, bindings));
  bindFromDefaults(match, symbol);
  for (const param of open()) {
    if (mayLackElements(match)) bindings.set(param, emptyType);
    else if (!isExpander(symbol)) failUninferred(symbol, param, at);
  }
}

function newInstance(
  context: Context,
  generic: RoutineSymbol,
  bindings: Bindings,
  args: readonly Type[],
): RoutineSymbol {
  const type: ProcType = { ...generic.type, key: undefined, params: [] };
  const routine = { ...generic.routine, generics: [], instances: undefined, origin: { generic, args } };
  const instance: RoutineSymbol = { ...generic, id: context.program.nextId++, type, routine };
  type.routine = instance;
  const header = { ...openScope(context), routine: instance };
  for (const written of generic.type.params) {
    const known = substitute(header, written.type, bindings);
    const bound = known.kind === "var" || known.kind === "sink" ? { ...known, base: valueType(known.base) } : known;
    const { pragmas, customPragmas, defaultSource, shape } = written;
    const param = newSymbol(header, "param", written.name, written, bound);
    Object.assign(param, { pragmas, customPragmas, defaultSource, shape });
    prepareDefault(header, param);
    declareParam(header, param);
    type.params.push(param);
  }
  type.result = substitute(header, generic.type.result, bindings);
  instance.definition = definitionOf(instance);
  return instance;
}

export function instantiateRoutine(
  context: Context,
  generic: RoutineSymbol,
  bindings: Bindings,
  at: Node,
): RoutineSymbol {
  const name = plainName(generic.name);
  const args = generic.routine.generics.map(
    (param) => bindings.get(param) ?? fail(at, routineErrors.cannotInfer(param.symbol.name, name)),
  );
  const vague = args.find((each) => each.kind === "seq" && each.element.kind === "empty");
  if (vague && !generic.module.file.bundled) fail(at, restrictionErrors.emptyArgument(name, typeName(vague)));
  const instances = (generic.routine.instances ??= new Map<string, RoutineSymbol>());
  const key = args.map(typeKey).join();
  const known = instances.get(key);
  if (known) return known;
  return expanding(context, generic, at, (caller) => {
    const instance = newInstance(instanceContext(caller, generic, args), generic, bindings, args);
    const { routine } = instance;
    instances.set(key, instance);
    if (instance.kind === "method") registerMethod(caller, instance);
    routine.checkBody = () => {
      if (generic.routine.forward) return;
      Object.assign(routine, { checkBody: undefined, forward: false, source: generic.routine.source });
      const inner = { ...instanceContext(caller, generic, args), speculative: false };
      try {
        if (instance.pragmas.has("borrow")) routine.source = borrowedBody(inner, instance);
        if (!isEmpty(child(routine.source, RoutinePart.body))) checkBody(inner, instance);
      } catch (error) {
        instances.delete(key);
        throw error;
      }
    };
    routine.checkBody();
    return instance;
  });
}

/** The instances that `name[typeArgs]` may stand for. */
export function explicitInstances(
  context: Context,
  symbols: readonly NimSymbol[],
  typeArgs: readonly Type[],
  at: Node,
): NimSymbol[] {
  const fitting = symbols
    .filter(isRoutine)
    .filter((each) => !isExpander(each) && each.routine.generics.length === typeArgs.length);
  return fitting.flatMap((symbol) => {
    const trial = newTrial(context);
    const instance = (): NimSymbol[] =>
      bindExplicit(trial, symbol, typeArgs) ? [instantiateRoutine(context, symbol, trial.bindings, at)] : [];
    return fitting.length > 1 ? (attempt(instance) ?? []) : instance();
  });
}
