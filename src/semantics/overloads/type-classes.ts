import { attempt, nowhere } from "../../diagnostics/diagnostic.js";
import { actualConvention } from "../../model/captures.js";
import { staticInteger } from "../../model/constants.js";
import { lineage, objectBehind } from "../../model/objects.js";
import { sameShape, sameType } from "../../model/type-identity.js";
import {
  hasEmpty,
  hasHoles,
  instancesOf,
  isDependent,
  isOrdinal,
  lengthOf,
  underlying,
  valueType,
  withoutTypedesc,
} from "../../model/type-queries.js";
import type { ClassType, DeferredType, GenericType, InvocationType, ParamType, Type } from "../../model/types.js";
import { matchesConcept } from "../types/concepts.js";
import { isNominalBody } from "../types/definitions.js";
import { applyGeneric, isConcept, isConceptBody, substitute, substituteKnown } from "../types/generics.js";
import { solveFor } from "../types/static-inference.js";
import { accept, boundType, Fit, fitsIf, forked, type Trial, worst } from "./fit.js";
import type { Literal } from "./numbers.js";
import { relate } from "./relation.js";

export const isStaticParam = (type: Type): boolean => type.kind === "param" && type.constraint?.kind === "static";

/** A class such as `static[T] | T`. */
export const mayBeStatic = (type: Type): boolean =>
  type.kind === "param" &&
  type.constraint?.kind === "or" &&
  type.constraint.members.some(({ kind }) => kind === "static");

export function relateParam(trial: Trial, formal: ParamType, given: Type, literal: Literal, written: boolean): Fit {
  const actual = isStaticParam(formal) || mayBeStatic(formal) || !formal.constraint ? given : valueType(given);
  const bound = trial.bindings.get(formal);
  if (bound === formal) return fitsIf(actual === formal, Fit.generic);
  if (bound && !(hasEmpty(bound) && relate({ ...trial }, actual, bound) > Fit.none)) {
    if (formal.implicit && formal.constraint && literal === undefined && !sameShape(bound, actual)) {
      return fitsIf(relate(trial, bound, actual) === Fit.subtype, Fit.subtype);
    }
    return worst(relate(trial, bound, actual, literal, written), Fit.generic);
  }
  if (
    actual.kind === "overloaded" ||
    (actual.kind === "typedesc" && !formal.takesTypes && !acceptsTypes(formal.constraint))
  )
    return Fit.none;
  const subject = formal.takesTypes ? withoutTypedesc(actual) : actual;
  const fit = formal.constraint ? relate(trial, formal.constraint, subject, literal) : Fit.generic;
  if (fit === Fit.none) return fit;
  trial.bindings.set(formal, actual);
  if (isStaticParam(formal)) return fit >= Fit.subtype ? Fit.exact : fit;
  // A type fits a `typedesc` better than it fits a concept.
  if (actual.kind === "typedesc" && formal.constraint && isConcept(formal.constraint)) return worst(fit, Fit.subtype);
  return fit >= Fit.subtype ? Fit.generic : fit;
}

function acceptsTypes(constraint: Type | undefined): boolean {
  if (constraint?.kind === "or" || constraint?.kind === "and") return constraint.members.some(acceptsTypes);
  return constraint !== undefined && (constraint.kind === "typedesc" || isConcept(constraint));
}

/** In `array[N, T]`, a static `N` stands for the length and any other parameter for the index type. */
export function relateIndex(trial: Trial, formal: Type, actual: Type): Fit {
  const length = lengthOf(actual);
  if (isStaticParam(formal))
    return fitsIf(relate(trial, formal, staticInteger({ position: nowhere }, length)) > Fit.none, Fit.generic);
  if (formal.kind === "deferred") solveFor(trial, formal, length);
  const known = substituteKnown(trial.context, formal, trial.bindings);
  if (known.kind === "static") return fitsIf(known.value?.value === BigInt(length), Fit.generic);
  if (!isDependent(known) && isOrdinal(known)) return fitsIf(lengthOf(known) === length, Fit.generic);
  return fitsIf(known.kind !== "deferred" && relate(trial, known, actual) > Fit.none, Fit.generic);
}

export function relateDeferred(trial: Trial, formal: DeferredType, actual: Type, literal: Literal): Fit {
  if (actual.kind === "static" && typeof actual.value?.value === "bigint")
    solveFor(trial, formal, Number(actual.value.value));
  const known = attempt(() => substitute(trial.context, formal, trial.bindings));
  return known && known.kind !== "deferred" ? worst(relate(trial, known, actual, literal), Fit.generic) : Fit.none;
}

/** `actual` and the types that it inherits from, as references if it is one. */
function selfAndBases(actual: Type): Type[] {
  const object = objectBehind(actual);
  const bases = object ? lineage(object).slice(1) : [];
  return [actual, ...bases.map((base) => (actual === object ? base : (base.reference ?? base)))];
}

export function relateArguments(trial: Trial, formals: readonly Type[], actuals: readonly Type[]): boolean {
  return formals.every((formal, index) => {
    const actual = actuals[index] ?? formal;
    const fit = relate(trial, formal, actual);
    const bound = boundType(trial, formal);
    return fit >= Fit.generic || (fit === Fit.subtype && (sameShape(bound, actual) || isDependent(bound)));
  });
}

/** What an alias of a generic stands for, if all of its arguments are bound. */
function settledAlias({ context, bindings }: Trial, formal: InvocationType): Type | undefined {
  if (isNominalBody(formal.generic.body)) return undefined;
  const known = attempt(() => substitute(context, formal, bindings));
  return known && !isDependent(known) ? known : undefined;
}

export function relateInvocation(
  trial: Trial,
  formal: InvocationType,
  actual: Type,
  literal: Literal,
  written: boolean,
): Fit {
  // An alias such as `range[0 .. sizeof(T)]` takes what its meaning takes, once earlier arguments settle that.
  const settled = settledAlias(trial, formal);
  if (settled) return worst(relate(trial, settled, actual, literal, written), Fit.generic);
  const { generic, args } = formal;
  if (isConceptBody(generic.body)) return fitsIf(matchesConcept(trial, generic, args, actual), Fit.generic);

  if (actual === generic) return Fit.generic;
  if (actual.kind === "nil") return fitsIf(generic.body.kind === "RefTy" || generic.body.kind === "PtrTy", Fit.subtype);
  for (const [distance, type] of selfAndBases(actual).entries()) {
    const instance = type.kind === "invocation" ? type : instancesOf(type).find((each) => each.generic === generic);
    if (instance?.generic !== generic) continue;
    trial.distance += distance;
    return fitsIf(relateArguments(trial, args, instance.args), distance > 0 ? Fit.subtype : Fit.generic);
  }
  return Fit.none;
}

/** A generic type without arguments stands for all its instances. */
function isInstanceOf(trial: Trial, generic: GenericType, actual: Type): boolean {
  if (instancesOf(actual).some((each) => each.generic === generic)) return true;
  const pattern = applyGeneric(trial.context, generic, generic.params, generic.symbol);
  const inner = { ...trial, bindings: new Map() };
  const fit = relate(inner, pattern, actual);
  trial.distance = inner.distance;
  return fit >= Fit.subtype && actual.kind !== "nil";
}

function isInClass({ name, convention }: ClassType, actual: Type): boolean {
  switch (name) {
    case "ordinal": {
      const base = underlying(actual);
      return isOrdinal(actual) && !(base.kind === "enum" && hasHoles(base));
    }
    case "proc":
    case "iterator":
      if (actual.kind !== "proc" || actual.iterator !== (name === "iterator")) return false;
      return !convention || convention === actualConvention(actual);
    case "openArray":
    case "varargs":
      return ["openArray", "varargs", "seq", "array", "string"].includes(actual.kind);
    case "enum":
      return actual.kind === "enum" || (actual.kind === "range" && actual.base.kind === "enum");
    case "var":
    case "sink":
    case "lent":
      return true;
    default:
      return actual.kind === name;
  }
}

function relateAlternatives(trial: Trial, members: readonly Type[], actual: Type, literal: Literal): Fit {
  let best: { fit: Fit; trial: Trial } | undefined;
  for (const member of members) {
    const branch = forked(trial);
    const fit = relate(branch, member, actual, literal);
    if (fit >= Fit.widening && fit > (best?.fit ?? Fit.none)) best = { fit, trial: branch };
    if (fit === Fit.exact) break;
  }
  if (!best) return Fit.none;
  accept(trial, best.trial);
  trial.distance = best.trial.distance;
  return worst(best.fit, Fit.generic);
}

function belongsTo(trial: Trial, formal: Type, actual: Type): boolean {
  switch (formal.kind) {
    case "class":
      return isInClass(formal, actual);
    case "and":
      return formal.members.every((each) => relate(trial, each, actual) >= Fit.subtype);
    case "not":
      return formal.members.every((each) => relate({ ...trial }, each, actual) < Fit.subtype);
    case "generic":
      return isInstanceOf(trial, formal, actual);
    case "concept":
      return matchesConcept(trial, formal, [], actual);
    default:
      return false;
  }
}

export function relateClass(trial: Trial, formal: Type, actual: Type, literal: Literal): Fit {
  if (sameType(formal, actual)) return Fit.generic;
  if (actual.kind === "or") {
    const allFit = actual.members.every((each) => relate(trial, formal, each) > Fit.none);
    return fitsIf(allFit, Fit.generic);
  }
  if (formal.kind === "or") return relateAlternatives(trial, formal.members, actual, literal);
  return fitsIf(belongsTo(trial, formal, actual), Fit.generic);
}
