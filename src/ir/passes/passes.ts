import type { Program } from "../../model/program.js";
import { returning } from "../build.js";
import { nestedRoutines } from "../queries.js";
import type { Block, Routine, Section, Unit } from "../tree.js";
import { mergeAliases } from "./aliases.js";
import { borrowWhereUnchanged } from "./borrows.js";
import { dropGlancedCopies } from "./glances.js";
import { chooseBuffers } from "./buffers.js";
import { joinAppends, joinReturns } from "./compacting.js";
import { fillConstructors } from "./constructors.js";
import { directCalls } from "./calls.js";
import { countElements } from "./counting.js";
import { hoistVariables, separateParameters } from "./hoisting.js";
import { simplifyLimits } from "./limits.js";
import { moveAtLastReads } from "./moves.js";
import { orderUpdates } from "./ordering.js";
import { choosePackedLists } from "./packing.js";
import { boundVariables, dropIndexChecks } from "./ranges.js";
import { returnDirectly } from "./results.js";
import { shareUnchangingValues } from "./sharing.js";
import { tidy } from "./tidy.js";
import { widenShiftingVariables } from "./wide-bits.js";
import { markWords } from "./words.js";

/** What a routine runs for the arguments that a call leaves out. */
const defaultsOf = ({ params }: Routine): Block =>
  params.flatMap(({ fallback }) => (fallback ? [...fallback.prelude, returning(fallback.value)] : []));

const withNested = (routines: readonly Routine[]): Routine[] =>
  routines.flatMap((routine) => [routine, ...withNested(nestedRoutines([...defaultsOf(routine), ...routine.body]))]);

/** Chooses how lists are stored and walked. */
function arrangeLists(unit: Unit, sections: readonly Section[], routines: readonly Routine[]): void {
  const bodies = [...sections, ...routines].flatMap(({ body }) => body);
  if (unit.closed) choosePackedLists(unit, [...bodies, ...routines.flatMap(defaultsOf)]);
  for (const { body } of sections) countElements(unit, undefined, body);
  for (const routine of routines) {
    for (const { fallback } of routine.params) countElements(unit, routine, fallback?.prelude ?? []);
    countElements(unit, routine, routine.body);
  }
}

function improve(block: Block): void {
  orderUpdates(block);
  dropGlancedCopies(block);
  borrowWhereUnchanged(block);
}

/** What only helps a reader or the engine, once all else is settled. */
function polished(given: Block, wideInt: boolean): Block {
  if (!wideInt) simplifyLimits(given);
  mergeAliases(given);
  const body = tidy(given);
  markWords(body);
  return body;
}

/**
 * Runs the passes over everything in `unit`. They need to know all uses of each variable; some need the `whole`
 * program.
 */
export function runPasses(unit: Unit, program: Program, whole: boolean): void {
  const { wideInt } = program.settings;
  const sections = [...unit.constants, ...unit.sections].sort((a, b) => a.order - b.order);
  const routines = withNested([...unit.routines, ...nestedRoutines(sections.flatMap(({ body }) => body))]);
  for (const routine of routines) {
    routine.body = tidy(routine.body);
    if (whole) {
      routine.body = fillConstructors(routine.body);
      joinAppends(routine);
    }
    returnDirectly(routine);
    if (whole) joinReturns(routine);
    improve(routine.body);
    moveAtLastReads(routine.body, routine);
  }
  for (const section of sections) improve((section.body = tidy(section.body)));
  moveAtLastReads(
    sections.flatMap(({ body }) => body),
    undefined,
  );
  const bodies = [...sections, ...routines].map(({ body }) => body);
  if (!wideInt)
    for (const body of [sections.flatMap(({ body }) => body), ...routines.map(({ body }) => body)])
      widenShiftingVariables(body);
  if (whole) {
    const statements = [...bodies.flat(), ...routines.flatMap(defaultsOf)];
    boundVariables(statements, directCalls(unit, statements), wideInt);
    for (const body of bodies) dropIndexChecks(body, wideInt);
  }
  chooseBuffers(unit, bodies, routines, whole);
  if (unit.closed) shareUnchangingValues(bodies, program.positionalTuples);
  if (whole) for (const owner of [...sections, ...routines]) owner.body = polished(owner.body, wideInt);
  if (whole && !wideInt) arrangeLists(unit, sections, routines);
  for (const routine of routines) {
    separateParameters(routine);
    hoistVariables(routine.body);
  }
  for (const section of sections) hoistVariables(section.body);
}
