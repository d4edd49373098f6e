import { sameType } from "../../model/type-identity.js";
import { bounds, covers, holds, isNativeInt, withoutRange } from "../../model/type-queries.js";
import type { FloatType, IntType, RangeType, Type } from "../../model/types.js";
import { Fit, fitsIf } from "./fit.js";

/** The value of an argument that counts as a literal: an `int` or `float` that is known while transpiling. */
export type Literal = bigint | number | undefined;

export function relateInteger(formal: IntType, actual: Type, literal: Literal): Fit {
  const base = withoutRange(actual);
  if (base.kind !== "int") return Fit.none;
  if (sameType(formal, base)) return actual === base ? Fit.exact : Fit.subtype;
  if (typeof literal === "bigint" && holds(bounds(formal), literal)) return Fit.literal;
  if (base.signed !== formal.signed) return fitsIf(literal !== undefined && formal.native, Fit.conversion);
  if (base.native && formal.bits === 64) return Fit.widening;
  if (formal.native && base.bits < 64) return Fit.widening;
  return fitsIf(base.bits <= formal.bits || covers(bounds(formal), bounds(actual)), Fit.conversion);
}

export function relateFloat(formal: FloatType, actual: Type, literal: Literal): Fit {
  const base = withoutRange(actual);
  if (base.kind !== "float") return fitsIf(literal !== undefined && isNativeInt(base), Fit.conversion);
  if (base.bits === formal.bits) return actual === base ? Fit.exact : Fit.subtype;
  return formal.bits === 32 ? Fit.conversion : Fit.widening;
}

export function relateRange(formal: RangeType, actual: Type, literal: Literal, constant: boolean): Fit {
  const [wanted, base] = [withoutRange(formal), withoutRange(actual)];
  if (actual.kind === "range" && sameType(wanted, base)) {
    if (actual.low === formal.low && actual.high === formal.high) return Fit.exact;
    if (actual.low >= formal.low && actual.high <= formal.high) return Fit.widening;
    return fitsIf(actual.low <= formal.high && actual.high >= formal.low, Fit.conversion);
  }
  if (sameType(wanted, base)) return Fit.widening;
  if (wanted.kind === "float") return fitsIf(relateFloat(wanted, actual, literal) > Fit.none, Fit.conversion);
  if (wanted.kind !== "int" || base.kind !== "int") return Fit.none;
  // A range of `int` or `uint` takes any integer, and checks it when the program runs.
  const accepted = wanted.native || relateInteger(wanted, actual, literal) > 0;
  return fitsIf(accepted || (constant && literal !== undefined), Fit.conversion);
}
