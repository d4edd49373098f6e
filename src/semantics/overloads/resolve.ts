import { attempt, fail, type Located } from "../../diagnostics/diagnostic.js";
import { callErrors } from "../../diagnostics/routine-messages.js";
import { isRoutine, type NimSymbol, plainName } from "../../model/symbols.js";
import type { ProcType, Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { bindExplicit } from "../routines/instances.js";
import type { Argument } from "./arguments.js";
import { exactCandidates } from "./exact.js";
import { Fit } from "./fit.js";
import { type Match, matchArguments } from "./match.js";
import { candidateName, failMismatch } from "./mismatch.js";
import { compareMatches } from "./rank.js";

export interface Call {
  readonly at: Node;
  readonly name: string;
  readonly candidates: readonly NimSymbol[];
  readonly args: readonly Argument[];
  /** The arguments in brackets: `f[int](x)`. */
  readonly typeArgs?: readonly Type[];
}

export const newMatch = (context: Context, signature: ProcType, symbol?: NimSymbol): Match => ({
  context,
  symbol,
  signature,
  bindings: new Map(),
  distance: 0,
  passed: [],
  fits: [],
});

function tryCandidates(context: Context, { args, typeArgs }: Call, candidates: readonly NimSymbol[]): Match[] {
  const matches: Match[] = [];
  for (const symbol of candidates) {
    if (symbol.type.kind !== "proc") continue;
    const match = newMatch(context, symbol.type, symbol);
    const accepted = !typeArgs || (isRoutine(symbol) && attempt(() => bindExplicit(match, symbol, typeArgs)));
    if (!accepted) match.mismatch = { reason: "generics" };
    matches.push(matchArguments(match, args));
  }
  return matches;
}

function bestOf(at: Located, matches: readonly Match[]): Match | undefined {
  let best: Match | undefined;
  let rival: Match | undefined;
  for (const match of matches) {
    if (match.mismatch) continue;
    const order = best ? compareMatches(match, best) : 1;
    if (order > 0) [best, rival] = [match, undefined];
    else if (order === 0) rival = match;
  }
  if (best && rival)
    fail(at, callErrors.ambiguous(plainName(best.symbol?.name ?? ""), [best, rival].map(candidateName)));
  return best;
}

/** Trying this many costs less than sifting them first. */
const fewCandidates = 3;

/** The candidate that fits best, or undefined if none does. */
export function findOverload(context: Context, call: Call): Match | undefined {
  const { at, candidates, args } = call;
  const likely = candidates.length > fewCandidates && !call.typeArgs ? exactCandidates(context, candidates, args) : [];
  const exact = tryCandidates(context, call, likely).filter(({ fits }) => fits.every((fit) => fit === Fit.exact));
  return bestOf(at, exact) ?? bestOf(at, tryCandidates(context, call, candidates));
}

export function resolveOverload(context: Context, call: Call): Match {
  const matches = tryCandidates(context, call, call.candidates);
  return bestOf(call.at, matches) ?? failMismatch(context, call.at, call.name, call.args, matches);
}
