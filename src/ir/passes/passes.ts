import type { Program } from "../../model/program.js";
import { nestedRoutines } from "../queries.js";
import type { Block, Routine, Section, Unit } from "../tree.js";
import { mergeAliases } from "./aliases.js";
import { borrowWhereUnchanged } from "./borrows.js";
import { chooseBuffers } from "./buffers.js";
import { defaultsOf, directCalls } from "./calls.js";
import { joinAppends, joinReturns } from "./compacting.js";
import { fillConstructors } from "./constructors.js";
import { countElements } from "./counting.js";
import { dropGlancedCopies } from "./glances.js";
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
import { passViewsAsWindows } from "./windows.js";
import { markWords } from "./words.js";

const withNested = (routines: readonly Routine[]): Routine[] =>
  routines.flatMap((routine) => [routine, ...withNested(nestedRoutines([...defaultsOf(routine), ...routine.body]))]);

/** All the code of a unit. A pass may give a section or routine a new body. */
interface Code {
  readonly unit: Unit;
  readonly sections: readonly Section[];
  readonly routines: readonly Routine[];
}

const moduleCode = ({ sections }: Code): Block => sections.flatMap(({ body }) => body);
const bodiesOf = ({ sections, routines }: Code): Block[] => [...sections, ...routines].map(({ body }) => body);
const everything = (code: Code): Block[] => [...bodiesOf(code), ...code.routines.map(defaultsOf)];

function shorten(routine: Routine, whole: boolean): void {
  routine.body = tidy(routine.body);
  if (whole) {
    routine.body = fillConstructors(routine.body);
    joinAppends(routine);
  }
  returnDirectly(routine);
  if (whole) joinReturns(routine);
}

function borrow(body: Block): void {
  orderUpdates(body);
  dropGlancedCopies(body);
  borrowWhereUnchanged(body);
}

/** Shortens each body, and removes the copies that it shows to be needless. */
function simplify(code: Code, whole: boolean): void {
  for (const routine of code.routines) {
    shorten(routine, whole);
    borrow(routine.body);
    moveAtLastReads(routine.body, routine);
  }
  for (const section of code.sections) borrow((section.body = tidy(section.body)));
  moveAtLastReads(moduleCode(code), undefined);
}

function dropChecks(code: Code, wideInt: boolean): void {
  const statements = everything(code).flat();
  boundVariables(statements, directCalls(code.unit, statements), wideInt);
  for (const body of bodiesOf(code)) dropIndexChecks(body, wideInt);
}

/** What only helps a reader or the engine, once all else is settled. */
function polished(given: Block, wideInt: boolean): Block {
  if (!wideInt) simplifyLimits(given);
  mergeAliases(given);
  const body = tidy(given);
  markWords(body);
  return body;
}

/** Chooses how lists are passed, stored and walked. */
function arrangeLists(code: Code): void {
  const { unit, sections, routines } = code;
  if (unit.closed) {
    passViewsAsWindows(everything(code), directCalls(unit, everything(code).flat()));
    choosePackedLists(unit, everything(code).flat());
  }
  for (const { body } of sections) countElements(unit, undefined, body);
  for (const routine of routines) {
    for (const { fallback } of routine.params) countElements(unit, routine, fallback?.prelude ?? []);
    countElements(unit, routine, routine.body);
  }
}

/** Runs the passes over `unit`. All need to know every use of each variable, and some need the `whole` program. */
export function runPasses(unit: Unit, program: Program, whole: boolean): void {
  const { wideInt } = program.settings;
  const sections = [...unit.constants, ...unit.sections].sort((a, b) => a.order - b.order);
  const routines = withNested([...unit.routines, ...nestedRoutines(sections.flatMap(({ body }) => body))]);
  const code: Code = { unit, sections, routines };
  simplify(code, whole);
  if (!wideInt) [moduleCode(code), ...routines.map(({ body }) => body)].forEach((body) => widenShiftingVariables(body));
  if (whole) dropChecks(code, wideInt);
  chooseBuffers(unit, bodiesOf(code), routines, whole);
  if (unit.closed) shareUnchangingValues(bodiesOf(code), program.positionalTuples);
  if (whole) for (const owner of [...sections, ...routines]) owner.body = polished(owner.body, wideInt);
  if (whole && !wideInt) arrangeLists(code);
  routines.forEach(separateParameters);
  bodiesOf(code).forEach(hoistVariables);
}
