import { nestedRoutines } from "../queries.js";
import type { Block, Routine, Unit } from "../tree.js";
import { borrowWhereUnchanged } from "./borrows.js";
import { hoistVariables, separateParameters } from "./hoisting.js";
import { moveAtLastReads } from "./moves.js";
import { orderUpdates } from "./ordering.js";
import { returnDirectly } from "./results.js";
import { tidy } from "./tidy.js";

function withNested(routines: readonly Routine[]): Routine[] {
  return routines.flatMap((routine) => {
    const defaults = routine.params.flatMap(({ fallback }) =>
      fallback ? [...fallback.prelude, { kind: "return" as const, operands: [fallback.value], blocks: [] }] : [],
    );
    return [routine, ...withNested(nestedRoutines([...defaults, ...routine.body] as Block))];
  });
}

function improve(block: Block): void {
  orderUpdates(block);
  borrowWhereUnchanged(block);
}

/** Runs the passes over everything in `unit`. They need to know all uses of each variable. */
export function runPasses(unit: Unit): void {
  const sections = [...unit.constants, ...unit.sections].sort((a, b) => a.order - b.order);
  const routines = withNested([...unit.routines, ...nestedRoutines(sections.flatMap(({ body }) => body))]);
  for (const routine of routines) {
    routine.body = tidy(routine.body);
    returnDirectly(routine);
    improve(routine.body);
    moveAtLastReads(routine.body, routine);
  }
  for (const section of sections) improve((section.body = tidy(section.body)));
  moveAtLastReads(
    sections.flatMap(({ body }) => body),
    undefined,
  );
  for (const routine of routines) {
    separateParameters(routine);
    hoistVariables(routine.body);
  }
  for (const section of sections) hoistVariables(section.body);
}
