import { inheritanceDistance, isInheritable } from "../../model/objects.js";
import { constantKey, sameShape, sameType } from "../../model/type-identity.js";
import {
  bounds,
  elementType,
  hasEmpty,
  instancesOf,
  isDependent,
  isNillable,
  isOpenArray,
  isPointer,
  isTypeClass,
  lengthOf,
  valueType,
} from "../../model/type-queries.js";
import type { ArrayType, ContainerType, ObjectType, StaticType, TupleType, Type } from "../../model/types.js";
import { sameName } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { boundType, Fit, fitsIf, newTrial, type Trial, worst } from "./fit.js";
import { type Literal, relateFloat, relateInteger, relateRange } from "./numbers.js";
import { relateProc } from "./proc-types.js";
import {
  relateArguments,
  relateClass,
  relateDeferred,
  relateIndex,
  relateInvocation,
  relateParam,
} from "./type-classes.js";

/** Relates the parts of two containers, which allow no conversion between them. */
export function relatePart(trial: Trial, formal: Type, actual: Type): Fit {
  if (actual.kind === "empty") return Fit.subtype;
  const fit = relate(trial, formal, actual);
  if (fit >= Fit.generic) return fit;
  const bound = boundType(trial, formal);
  return fitsIf(fit === Fit.subtype && (hasEmpty(actual) || sameShape(bound, actual) || isLoose(bound, actual)), fit);
}

const isLoose = (formal: Type, actual: Type): boolean =>
  formal.kind === "tuple" && actual.kind === "tuple" && isDependent(formal);

function relateArray(trial: Trial, formal: ArrayType, actual: Type): Fit {
  if (actual.kind !== "array") return Fit.none;
  const element = relatePart(trial, formal.element, actual.element);
  if (element === Fit.none) return element;
  if (formal.index.kind === "range" || !isAbstractIndex(formal.index)) {
    return fitsIf(lengthOf(formal) === lengthOf(actual), element);
  }
  return worst(element, relateIndex(trial, formal.index, actual.index));
}

const isAbstractIndex = ({ kind }: Type): boolean => !["enum", "char", "bool", "int", "distinct"].includes(kind);

function relateOpenArray(trial: Trial, formal: ContainerType, actual: Type): Fit {
  const element = elementType(actual);
  if (!element) return Fit.none;
  if (isOpenArray(actual)) return relatePart(trial, formal.element, element);
  if (actual.kind !== "string" && actual.kind !== "seq" && actual.kind !== "array") return Fit.none;
  const fit = actual.kind === "array" ? Fit.subtype : Fit.conversion;
  return fitsIf(relatePart(trial, formal.element, element) > Fit.none, fit);
}

function relateSet(trial: Trial, formal: ContainerType, actual: Type, constant: boolean): Fit {
  if (actual.kind !== "set") return Fit.none;
  const fit = relatePart(trial, formal.element, actual.element);
  if (fit > Fit.none || !constant) return fit;
  // A set that is written out adapts to any element type that its members convert to.
  const { low } = bounds(actual.element);
  const element = actual.element.kind === "range" ? actual.element.base : actual.element;
  return fitsIf(relate(trial, formal.element, element, element.kind === "int" ? low : undefined) > 0, Fit.conversion);
}

function relateTuple(trial: Trial, formal: TupleType, actual: Type): Fit {
  if (actual.kind !== "tuple" || actual.elements.length !== formal.elements.length) return Fit.none;
  const { names } = actual;
  if (names && formal.names?.some((name, index) => !sameName(name, names[index] ?? ""))) return Fit.none;
  // Whatever a generic type accepts at all, it accepts as a generic match.
  const renaming = formal.instance && isDependent(formal) ? Fit.generic : Fit.subtype;
  let fit: Fit = !names === !formal.names ? Fit.exact : renaming;
  for (const [index, wanted] of formal.elements.entries()) {
    const given = actual.elements[index] ?? wanted;
    const part = relate(trial, wanted, given);
    if (part < Fit.subtype || (part === Fit.subtype && given.kind === "ref" && !hasEmpty(given))) return Fit.none;
    fit = worst(fit, part);
  }
  return fit;
}

function relateTypedesc(trial: Trial, wanted: Type | undefined, actual: Type): Fit {
  if (actual.kind !== "typedesc") return Fit.none;
  if (!wanted || !actual.base) return Fit.generic;
  const fit = relate(trial, wanted, actual.base);
  // A number type also stands for those that it converts to.
  return fitsIf(fit >= Fit.subtype || wanted.kind === "int" || wanted.kind === "float", fit);
}

/** `Option[(int, int)]` stands for `Option[tuple[x, y: int]]`, and the reverse. */
function differInTupleNames(trial: Trial, formal: ObjectType, actual: ObjectType): boolean {
  const [pattern, instance] = [formal, actual].map((each) => (each.reference ?? each).instance);
  if (!pattern || pattern.generic !== instance?.generic || isInheritable(formal)) return false;
  return pattern.args.every((wanted, index) => {
    const given = instance.args[index] ?? wanted;
    return sameShape(wanted, given) && relate(trial, wanted, given) >= Fit.subtype;
  });
}

function relateObject(trial: Trial, formal: ObjectType, actual: Type): Fit {
  if (actual.kind !== "object") return Fit.none;
  const distance = inheritanceDistance(actual, formal);
  if (distance < 0) return fitsIf(differInTupleNames(trial, formal, actual), Fit.subtype);
  trial.distance += distance;
  return distance === 0 ? Fit.exact : Fit.subtype;
}

function relateNillable(trial: Trial, formal: Type, actual: Type): Fit {
  if (actual.kind === "nil") return formal.kind === "nil" ? Fit.exact : Fit.subtype;
  if (formal.kind === "proc" && actual.kind === "proc") return relateProc(trial, formal, actual);
  if (isPointer(formal) && isPointer(actual) && formal.kind === actual.kind) {
    const fit = relate(trial, formal.base, actual.base);
    return fitsIf(fit >= Fit.subtype, fit);
  }
  if (formal.kind === actual.kind) return Fit.exact;
  if (formal.kind === "cstring") return fitsIf(actual.kind === "string", Fit.conversion);
  const managed = actual.kind === "ref" || (actual.kind === "proc" && actual.convention === "closure");
  return fitsIf(formal.kind === "pointer" && isNillable(actual) && !managed, Fit.conversion);
}

function relateStatic(trial: Trial, formal: StaticType, actual: Type, literal: Literal, written: boolean): Fit {
  if (actual.kind !== "static") return Fit.none;
  if (!formal.value) return relate(trial, formal.base, actual.base, literal, written);
  return fitsIf(!!actual.value && constantKey(formal.value) === constantKey(actual.value), Fit.exact);
}

/** For the types that values can have, which `relate` has told from those that only parameters can. */
function relateValueType(trial: Trial, formal: Type, actual: Type, literal: Literal, written: boolean): Fit {
  switch (formal.kind) {
    case "int":
      return relateInteger(formal, actual, literal);
    case "float":
      return relateFloat(formal, actual, literal);
    case "range":
      return relateRange(formal, actual, literal, written);
    case "enum":
    case "char":
    case "bool":
    case "distinct":
      if (actual.kind === "range") return fitsIf(sameType(formal, actual.base), Fit.subtype);
      return fitsIf(sameType(formal, actual), Fit.exact);
    case "array":
      return relateArray(trial, formal, actual);
    case "openArray":
    case "varargs":
      return relateOpenArray(trial, formal, actual);
    case "set":
      return relateSet(trial, formal, actual, written);
    case "seq":
    case "uncheckedArray":
    case "iterable":
      return actual.kind === formal.kind ? relatePart(trial, formal.element, actual.element) : Fit.none;
    case "tuple":
      return relateTuple(trial, formal, actual);
    case "object":
      return relateObject(trial, formal, actual);
    default:
      if (isNillable(formal)) return relateNillable(trial, formal, actual);
      return fitsIf(formal.kind === actual.kind, Fit.exact);
  }
}

/**
 * How well a value of type `given` fits `formal`, binding the generic parameters of `formal` on the way.
 * `written` says that the value is a literal or constructor, which adapts more freely than a variable.
 */
export function relate(trial: Trial, formal: Type, given: Type, literal?: Literal, written = false): Fit {
  if (formal === given && formal.kind !== "param") return Fit.exact;
  const actual = given.kind === "static" && ["static", "param", "or"].includes(formal.kind) ? given : valueType(given);
  // A generic alias may have parameters that its structure does not show, or shows only through arithmetic.
  const pattern = formal.instance && isDependent(formal) ? formal.instance : undefined;
  const same = pattern && instancesOf(actual).find(({ generic }) => generic === pattern.generic);
  if (same && relateArguments(trial, pattern.args, same.args)) return Fit.generic;
  switch (formal.kind) {
    case "var":
    case "lent":
    case "sink":
      return relate(trial, formal.base, actual, literal, written);
    case "typedesc":
      return relateTypedesc(trial, formal.base, actual);
    case "static":
      return relateStatic(trial, formal, actual, literal, written);
    case "param":
      return relateParam(trial, formal, actual, literal, written);
    case "invocation":
      return relateInvocation(trial, formal, actual, literal, written);
    case "deferred":
      return relateDeferred(trial, formal, given, literal);
    case "auto":
    case "typed":
    case "untyped":
      return Fit.generic;
    default:
      if (isTypeClass(formal)) return relateClass(trial, formal, actual, literal);
      return relateValueType(trial, formal, actual, literal, written);
  }
}

/** Nim's `is`. */
export const isA = (context: Context, actual: Type, formal: Type): boolean =>
  relate({ ...newTrial(context), bindings: context.inferred ?? new Map() }, formal, actual) >= Fit.subtype;
