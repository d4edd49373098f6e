import { bodyOf, isGlobal, isRoutine, isVariable, type NimSymbol, type RoutineSymbol } from "./symbols.js";
import type { Node } from "../syntax/tree.js";
import type { ProcType } from "./types.js";

function collect(node: Node, declared: Set<NimSymbol>, used: Set<NimSymbol>): void {
  if (node.symbol) (node.declares ? declared : used).add(node.symbol);
  for (const each of node.children) if (!each.defaulted) collect(each, declared, used);
}

/** The variables of enclosing routines that `symbol` uses, directly or through other nested routines. */
function freeVariables(symbol: RoutineSymbol, visited = new Set<NimSymbol>()): NimSymbol[] {
  if (visited.has(symbol) || !symbol.owner) return [];
  visited.add(symbol);
  const { params } = symbol.type;
  const declared = new Set([...params, ...(symbol.routine.result ? [symbol.routine.result] : [])]);
  const used = new Set<NimSymbol>();
  for (const node of [bodyOf(symbol), ...params.map(({ value }) => value)]) if (node) collect(node, declared, used);
  const reached = [...used].flatMap((each) => (isRoutine(each) ? freeVariables(each, visited) : each));
  return reached.filter((each) => isVariable(each) && !isGlobal(each) && !declared.has(each));
}

const verdicts = new WeakMap<RoutineSymbol, boolean>();

/** Whether a routine has to stay inside the one that defines it. */
export function captures(symbol: RoutineSymbol): boolean {
  const verdict = verdicts.get(symbol) ?? freeVariables(symbol).length > 0;
  verdicts.set(symbol, verdict);
  return verdict;
}

/** A nested routine is a closure only if it says so, or captures something. */
export function actualConvention({ convention, pragmas, routine, iterator }: ProcType): string {
  const implied = convention === "closure" && !iterator && !pragmas.has("closure");
  if (!implied || !isRoutine(routine) || !routine.routine.body) return convention;
  // Not `captures`, whose verdict lasts: the routines around this one may not be checked yet.
  return freeVariables(routine).length === 0 ? "nimcall" : convention;
}
