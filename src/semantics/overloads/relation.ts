import { inheritanceDistance } from "../../model/objects.js";
import { constantKey, sameShape, sameType } from "../../model/type-identity.js";
import {
  bounds,
  hasEmpty,
  instancesOf,
  isDependent,
  isNillable,
  isOpenArray,
  lengthOf,
  valueType,
} from "../../model/type-queries.js";
import { type ArrayType, charType, type ContainerType, type TupleType, type Type } from "../../model/types.js";
import { sameName } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { Fit, fitsIf, newTrial, type Trial, worst } from "./fit.js";
import { type Literal, relateFloat, relateInteger, relateRange } from "./numbers.js";
import { relateProc } from "./proc-types.js";
import {
  relateArguments,
  relateClass,
  relateDeferred,
  relateIndex,
  relateInvocation,
  relateParam,
  settledAlias,
} from "./type-classes.js";

/** Relates the parts of two containers, which allow no conversion between them. */
export function relatePart(trial: Trial, formal: Type, actual: Type): Fit {
  if (actual.kind === "empty") return Fit.subtype;
  const fit = relate(trial, formal, actual);
  if (fit >= Fit.generic) return fit;
  const bound = formal.kind === "param" ? (trial.bindings.get(formal) ?? formal) : formal;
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
  if (isOpenArray(actual) && "element" in actual) return relatePart(trial, formal.element, actual.element);
  const element =
    actual.kind === "string" ? charType : actual.kind === "seq" || actual.kind === "array" ? actual.element : undefined;
  if (!element) return Fit.none;
  return fitsIf(
    relatePart(trial, formal.element, element) > Fit.none,
    actual.kind === "array" ? Fit.subtype : Fit.conversion,
  );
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
  let fit: Fit = !names === !formal.names ? Fit.exact : Fit.subtype;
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
  return fitsIf(fit >= Fit.subtype, fit);
}

/**
 * How well a value of type `actual` fits `formal`, binding the generic parameters of `formal` on the way.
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
    case "cstring":
      if (actual.kind === "string") return Fit.conversion;
      return actual.kind === "nil" ? Fit.subtype : fitsIf(actual.kind === "cstring", Fit.exact);
    case "pointer":
      if (actual.kind === "pointer" || actual.kind === "nil") return actual.kind === "nil" ? Fit.subtype : Fit.exact;
      return fitsIf(
        isNillable(actual) && actual.kind !== "ref" && !(actual.kind === "proc" && actual.convention === "closure"),
        Fit.conversion,
      );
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
    case "object": {
      const distance = actual.kind === "object" ? inheritanceDistance(actual, formal) : -1;
      trial.distance += Math.max(distance, 0);
      return distance === 0 ? Fit.exact : fitsIf(distance > 0, Fit.subtype);
    }
    case "ref":
    case "ptr": {
      if (actual.kind !== formal.kind) return fitsIf(actual.kind === "nil", Fit.subtype);
      const fit = relate(trial, formal.base, actual.base);
      return fitsIf(fit >= Fit.subtype, fit);
    }
    case "var":
    case "lent":
    case "sink":
      return relate(trial, formal.base, actual, literal, written);
    case "proc":
      return actual.kind === "proc" ? relateProc(trial, formal, actual) : fitsIf(actual.kind === "nil", Fit.subtype);
    case "typedesc":
      return relateTypedesc(trial, formal.base, actual);
    case "static":
      if (actual.kind !== "static") return Fit.none;
      if (formal.value)
        return fitsIf(!!actual.value && constantKey(formal.value) === constantKey(actual.value), Fit.exact);
      return relate(trial, formal.base, actual.base, literal, written);
    case "param":
      return relateParam(trial, formal, actual, literal, written);
    case "invocation": {
      // An alias such as `range[0 .. sizeof(T)]` takes what its meaning takes, once earlier arguments settle that.
      const settled = settledAlias(trial, formal);
      if (settled) return worst(relate(trial, settled, actual, literal, written), Fit.generic);
      return relateInvocation(trial, formal, actual);
    }
    case "deferred":
      return relateDeferred(trial, formal, given, literal);
    case "auto":
    case "typed":
    case "untyped":
      return Fit.generic;
    case "string":
    case "void":
    case "nil":
    case "empty":
    case "overloaded":
      return fitsIf(formal.kind === actual.kind, Fit.exact);
    default:
      return relateClass(trial, formal, actual, literal);
  }
}

/** Nim's `is`. */
export const isA = (context: Context, actual: Type, formal: Type): boolean =>
  relate({ ...newTrial(context), bindings: context.inferred ?? new Map() }, formal, actual) >= Fit.subtype;
