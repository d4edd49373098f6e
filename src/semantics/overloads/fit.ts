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

export const newTrial = (context: Context): Trial => ({ context, bindings: new Map(), distance: 0 });
