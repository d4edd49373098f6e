import { attempt } from "../../diagnostics/diagnostic.js";
import {
  isExpander,
  isGenericRoutine,
  isRoutine,
  nearness,
  type NimSymbol,
  type RoutineSymbol,
} from "../../model/symbols.js";
import { isConcrete, valueType } from "../../model/type-queries.js";
import type { ProcType, Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import { keepsPromises } from "../effects/declared.js";
import { instantiateRoutine } from "../routines/instances.js";
import { firstCapture } from "../routines/restrictions.js";
import { substitute } from "../types/generics.js";
import { boundType, Fit, fitsIf, forked, newTrial, type Trial, worst } from "./fit.js";
import { relate, relatePart } from "./relation.js";

function relateSlot(trial: Trial, formal: Type, actual: Type): Fit {
  if ((formal.kind === "var") !== (actual.kind === "var")) return Fit.none;
  return relatePart(trial, valueType(formal), valueType(actual));
}

function relateConvention(formal: ProcType, actual: ProcType): Fit {
  if (formal.convention === actual.convention) return Fit.exact;
  // An inline iterator is no value.
  if (actual.iterator && actual.convention === "inline") return Fit.none;
  // A nested routine is a closure only if it says so, or captures something.
  if (actual.routine && !actual.pragmas.has("closure") && actual.convention === "closure")
    return fitsIf(!firstCapture(actual.routine), Fit.conversion);
  const plain = actual.convention === "nimcall" || actual.convention === "inline";
  return fitsIf(plain && (formal.convention === "closure" || formal.convention === "nimcall"), Fit.conversion);
}

export function relateProc(trial: Trial, formal: ProcType, actual: ProcType): Fit {
  if (formal.iterator !== actual.iterator) return Fit.none;
  const given = actual.params.filter(({ type }) => type.kind !== "void");
  const wanted = formal.params.filter(({ type }) => boundType(trial, type).kind !== "void");
  if (given.length !== wanted.length) return Fit.none;
  let fit = relateConvention(formal, actual);
  for (const [index, { type }] of wanted.entries())
    fit = worst(fit, relateSlot(trial, type, given[index]?.type ?? type));
  fit = worst(fit, relateSlot(trial, formal.result, actual.result));
  return fitsIf(fit === Fit.none || keepsPromises(trial.context.program, formal, actual), fit);
}

/** The instance of a generic routine whose parameters are those of `formal`. */
function instanceFor(trial: Trial, formal: ProcType, generic: RoutineSymbol, at: Node): RoutineSymbol | undefined {
  const { context } = trial;
  const { params, result } = generic.type;
  if (params.length !== formal.params.length) return undefined;
  const own = newTrial(context);
  const wanted = [...formal.params.map(({ type }) => type), formal.result];
  for (const [index, slot] of [...params.map(({ type }) => type), result].entries()) {
    const known = attempt(() => substitute(context, wanted[index] ?? slot, trial.bindings));
    if (known && isConcrete(known) && relate(own, slot, known) < Fit.subtype) return undefined;
  }
  const complete = generic.routine.generics.every((param) => own.bindings.has(param));
  return complete ? instantiateRoutine(context, generic, own.bindings, at) : undefined;
}

export interface Chosen {
  readonly symbol: NimSymbol;
  readonly fit: Fit;
}

/** The candidate itself, or the instance of it that has the signature `wanted`. */
function valueFor(trial: Trial, wanted: Type, candidate: NimSymbol, at: Node): NimSymbol | undefined {
  if (isExpander(candidate)) return undefined;
  if (!isRoutine(candidate) || !isGenericRoutine(candidate)) return candidate;
  return wanted.kind === "proc" ? instanceFor(trial, wanted, candidate, at) : undefined;
}

/** Picks, from the symbols that a name may stand for, the one whose value best fits `formal`. */
export function chooseValue(trial: Trial, formal: Type, symbols: readonly NimSymbol[], at: Node): Chosen | undefined {
  const wanted =
    formal.kind === "param" ? (trial.bindings.get(formal) ?? formal.constraint ?? formal) : valueType(formal);
  const fitting = symbols.flatMap((candidate) => {
    const find = (): NimSymbol | undefined => valueFor(trial, wanted, candidate, at);
    const symbol = symbols.length > 1 ? attempt(find) : find();
    const fit = symbol ? relate(forked(trial), formal, symbol.type) : Fit.none;
    return symbol && fit > Fit.none ? [{ symbol, fit, generic: symbol !== candidate }] : [];
  });
  const { home } = trial.context;
  const compare = (a: (typeof fitting)[number], b: typeof a): number =>
    b.fit - a.fit ||
    Number(a.generic) - Number(b.generic) ||
    Number(b.symbol.kind === "enumField") - Number(a.symbol.kind === "enumField") ||
    nearness(b.symbol, home) - nearness(a.symbol, home);
  const [best, next] = fitting.sort(compare);
  if (!best || (next && compare(best, next) === 0)) return undefined;
  relate(trial, formal, best.symbol.type);
  return best;
}
