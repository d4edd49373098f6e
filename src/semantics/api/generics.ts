import { CompileError, fail, type Located } from "../../diagnostics/diagnostic.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { isOpaque, mentionsOpaque } from "../../model/boundary.js";
import { stringConstant } from "../../model/constants.js";
import { isElse, neverCompletes } from "../../model/flow.js";
import { calleeOf, typeOf } from "../../model/nodes.js";
import { allFields, objectBehind } from "../../model/objects.js";
import type { Generaliser } from "../../model/program.js";
import { bodyOf, isRoutine, type NimSymbol, plainName, type RoutineSymbol } from "../../model/symbols.js";
import { valueType } from "../../model/type-queries.js";
import type { GenericType, ParamType, Type } from "../../model/types.js";
import { child, isEmpty, type Node, normalizeName, someNode } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { newSymbol } from "../declare.js";
import { instantiateRoutine } from "../routines/instances.js";
import { applyGeneric } from "../types/generics.js";
import { requireFinite } from "../types/objects.js";

/** The opaque types so far, by name, so that all of a module's `Stack[T]` are one type. */
export type Opaques = Map<string, Type>;

/** A distinct type has no operations, so a body that needs one fails to compile. */
function opaqueFor(context: Context, opaques: Opaques, { symbol: { name, position } }: ParamType): Type {
  let type = opaques.get(name);
  if (!type) {
    const symbol = newSymbol(context, "type", name, { position });
    symbol.pragmas.set("magic", stringConstant(symbol, "opaque"));
    opaques.set(name, (type = symbol.type = { kind: "distinct", symbol, base: { kind: "pointer" } }));
  }
  return type;
}

/** The program never asked for an opaque instance, so not even a `{.fatal.}` in one is its error. */
function tryOpaque<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

const isFree = ({ constraint, implicit }: ParamType): boolean => !constraint && !implicit;

export function opaqueType(context: Context, opaques: Opaques, generic: GenericType): Type | undefined {
  if (!generic.params.every(isFree)) return undefined;
  const args = generic.params.map((param) => opaqueFor(context, opaques, param));
  return tryOpaque(() => {
    const type = applyGeneric(context, generic, args, generic.symbol);
    requireFinite(type);
    return type;
  });
}

/** Its zero value has that of an opaque type in it, where a program could read it. */
function hasOpaqueZero(given: Type): boolean {
  const type = valueType(given);
  if (type.kind === "tuple") return type.elements.some(hasOpaqueZero);
  if (type.kind === "array") return hasOpaqueZero(type.element);
  if (type.kind !== "object" || type.symbol.module.file.bundled) return isOpaque(type);
  return allFields(type).some(({ field, guards }) => guards.length === 0 && hasOpaqueZero(field.type));
}

/** Every way through `node` assigns `variable` as a whole or leaves the routine. */
function assigns(node: Node, variable: NimSymbol): boolean {
  const all = (branches: Node[]): boolean => branches.every((branch) => assigns(child(branch, -1), variable));
  if (node.kind === "Asgn") return child(node, 0).symbol === variable;
  if (node.kind === "IfStmt") return isElse(child(node, -1)) && all(node.children);
  if (node.kind === "CaseStmt") return all(node.children.slice(1));
  if (node.kind === "StmtList") return node.children.some((each) => assigns(each, variable));
  return neverCompletes(node);
}

/** They accept any type, and would give one answer for all that the opaque type stands for. */
const inspectors = new Set(["$", "repr", "addQuoted", "sizeof", "alignof", "name", "hash", "is", "isnot", "compiles"]);

function readsZero({ routine }: RoutineSymbol, body: Node): boolean {
  const { result } = routine;
  const leavesEarly = someNode(body, (node) => node.kind === "ReturnStmt" && isEmpty(child(node, 0)));
  if (result && hasOpaqueZero(result.type) && (leavesEarly || !assigns(body, result))) return true;
  return someNode(body, (node) => {
    if (node.kind === "VarSection")
      return node.children.some((each) => isEmpty(child(each, -1)) && hasOpaqueZero(typeOf(child(each, 0))));
    if (node.kind !== "ObjConstr") return false;
    const made = typeOf(node);
    const type = made.kind === "ref" ? made.base : made;
    const given = node.children.slice(1).map((each) => child(each, 0).symbol);
    const omitted = type.kind === "object" ? allFields(type).filter(({ field }) => !given.includes(field)) : [];
    return omitted.some(({ field, guards }) => guards.length === 0 && hasOpaqueZero(field.type));
  });
}

const asksAboutTypes = (source: Node): boolean =>
  someNode(source, ({ kind, text }) => kind === "Ident" && /^(is|isnot|compiles|sizeof|default|reset)$/.test(text));

/** Overloading might choose another routine once the opaque type is known. */
const hasRivals = ({ module, name }: NimSymbol, generic: NimSymbol): boolean =>
  [...module.scope.symbols.values()]
    .flat()
    .some((other) => other !== generic && other.name === name && isRoutine(other) && takesBareOpaque(generic));

const takesBareOpaque = ({ type }: NimSymbol): boolean =>
  type.kind === "proc" && type.params.length > 0 && valueType(type.params[0]?.type ?? type).kind === "param";

/** Whether the instance, or one that it calls, would do something else for some real type. */
function dependsOnType(symbol: RoutineSymbol, seen: Set<NimSymbol>): boolean {
  const { origin, source } = symbol.routine;
  if (seen.has(symbol) || !origin?.args.some(mentionsOpaque)) return false;
  const own = !symbol.module.file.bundled;
  if (own ? seen.size > 0 && hasRivals(symbol, origin.generic) : inspectors.has(plainName(symbol.name))) return true;
  seen.add(symbol);
  const body = bodyOf(symbol);
  if (!body) return false;
  if (own && (asksAboutTypes(source) || readsZero(symbol, body))) return true;
  return someNode(body, (node) => {
    const callee = calleeOf(node);
    return callee !== undefined && dependsOnType(callee, seen);
  });
}

/** The instance that serves for all types, if there is one. */
export function opaqueInstance(context: Context, opaques: Opaques, generic: RoutineSymbol): RoutineSymbol | undefined {
  const { generics, source } = generic.routine;
  const takesTypes = generic.type.params.some(({ type }) => type.kind === "typedesc");
  if (!generics.every(isFree) || takesTypes || generic.kind === "method") return undefined;
  const bindings = new Map(generics.map((param) => [param, opaqueFor(context, opaques, param)]));
  return tryOpaque(() => {
    const instance = instantiateRoutine(context, generic, bindings, source);
    return dependsOnType(instance, new Set()) ? undefined : instance;
  });
}

/** The program has not asked for these instances, so making one may neither run its code nor warn. */
export function newGeneraliser(context: Context, opaques: Opaques): Generaliser {
  const refuse = (_: Context, { position }: Located): never => fail({ position }, valueErrors.notConstant(""));
  const quiet = { ...context, evaluator: { evaluate: refuse, execute: refuse, initialize: refuse } };
  const quietly = <T>(params: readonly ParamType[], work: () => T): T | undefined => {
    // A type parameter would take its name from an export.
    if (params.some(({ symbol }) => context.module.exports.has(normalizeName(symbol.name)))) return undefined;
    const { warnings } = context.program;
    const count = warnings.length;
    const result = work();
    warnings.splice(count);
    return result;
  };
  const withFields = (type: Type | undefined): Type | undefined => {
    const object = type && objectBehind(type);
    return object && tryOpaque(() => allFields(object)) && type;
  };
  return {
    routine: (generic) => quietly(generic.routine.generics, () => opaqueInstance(quiet, opaques, generic)),
    type: (generic) => quietly(generic.params, () => withFields(opaqueType(quiet, opaques, generic))),
  };
}
