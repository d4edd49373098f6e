import { attempt } from "../../diagnostics/diagnostic.js";
import { staticInteger } from "../../model/constants.js";
import { isDependent, lengthOf } from "../../model/type-queries.js";
import type { DeferredType, Type } from "../../model/types.js";
import type { Trial } from "../overloads/fit.js";
import { substitute } from "./generics.js";

/**
 * Finds the one unknown static parameter of an expression such as `N + 1` or `0 .. N - 1` from the number, or the
 * length, that it must come to. Two sample points settle any linear expression; the caller checks the outcome.
 */
export function solveFor(trial: Trial, formal: DeferredType, wanted: number): void {
  const [unknown, other] = formal.uses
    .map(({ type }) => type)
    .filter((type) => type.kind === "param" && !trial.bindings.has(type));
  if (unknown?.kind !== "param" || unknown.constraint?.kind !== "static" || other) return;
  const argument = (value: number): Type => staticInteger(formal.node, value);
  const outcome = (value: number): number => {
    const type = attempt(() =>
      substitute(trial.context, formal, new Map(trial.bindings).set(unknown, argument(value))),
    );
    if (!type || isDependent(type)) return NaN;
    return type.kind === "static" ? Number(type.value?.value) : lengthOf(type);
  };
  const [near, far] = [720, 1440];
  const atNear = outcome(near);
  const solution = Math.round(near + ((wanted - atNear) * (far - near)) / (outcome(far) - atNear));
  if (Number.isFinite(solution)) trial.bindings.set(unknown, argument(solution));
}
