import type { Type } from "../../model/types.js";
import type { Bindings, Context } from "../context.js";

/** How well an argument fits a parameter: the manual's categories, from worst to best. */
export const Fit = { none: 0, conversion: 1, widening: 2, subtype: 3, generic: 4, literal: 5, exact: 6 } as const;
export type Fit = (typeof Fit)[keyof typeof Fit];

export const worst = (a: Fit, b: Fit): Fit => (a < b ? a : b);
export const fitsIf = (condition: boolean, fit: Fit): Fit => (condition ? fit : Fit.none);

/** What one attempt to match has found out so far. */
export interface Trial {
  readonly context: Context;
  bindings: Bindings;
  /** The levels of inheritance between arguments and parameters. */
  distance: number;
}

/** A trial whose findings do not count unless they are handed to `accept`. */
export const forked = (trial: Trial): Trial => ({
  context: trial.context,
  bindings: new Map(trial.bindings),
  distance: trial.distance,
});

export function accept(trial: Trial, fork: Trial): void {
  for (const [param, type] of fork.bindings) trial.bindings.set(param, type);
}

/** The type that a generic parameter is bound to by now; any other type as it is. */
export const boundType = ({ bindings }: Trial, type: Type): Type =>
  (type.kind === "param" && bindings.get(type)) || type;

export const newTrial = (context: Context): Trial => ({ context, bindings: new Map(), distance: 0 });
