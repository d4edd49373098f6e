import type { Program } from "../../model/program.js";
import { nestedRoutines } from "../queries.js";
import type { Block, Routine, Section, Unit } from "../tree.js";
import { mergeAliases } from "./aliases.js";
import { borrowWhereUnchanged } from "./borrows.js";
import { chooseBuffers } from "./buffers.js";
import { defaultsOf, directCalls } from "./calls.js";
import { type Census, censusOf } from "./census.js";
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

type Owner = Section | Routine;

/** All the code of a unit. A pass may give a section or routine a new body. */
interface Code {
  readonly unit: Unit;
  readonly sections: readonly Section[];
  readonly routines: readonly Routine[];
  readonly censuses: ReadonlyMap<Owner, Census>;
}

function codeOf(unit: Unit): Code {
  const censuses = new Map<Owner, Census>();
  const nestedIn = (owner: Owner, statements: Block): Routine[] => {
    const census = censusOf(statements);
    censuses.set(owner, census);
    return census.routines ? nestedRoutines(statements) : [];
  };
  const withNested = (routine: Routine): Routine[] => [
    routine,
    ...nestedIn(routine, [...defaultsOf(routine), ...routine.body]).flatMap(withNested),
  ];
  const sections = [...unit.constants, ...unit.sections].sort((a, b) => a.order - b.order);
  const outermost = [...unit.routines, ...sections.flatMap((section) => nestedIn(section, section.body))];
  return { unit, sections, routines: outermost.flatMap(withNested), censuses };
}

const ownersOf = ({ sections, routines }: Code): Owner[] => [...sections, ...routines];
const moduleCode = ({ sections }: Code): Block => sections.flatMap(({ body }) => body);
const bodiesOf = (code: Code): Block[] => ownersOf(code).map(({ body }) => body);
const everything = (code: Code): Block[] => [...bodiesOf(code), ...code.routines.map(defaultsOf)];

const holds = ({ censuses }: Code, owner: Owner, thing: keyof Census): boolean => censuses.get(owner)?.[thing] ?? true;
const bodiesWith = (code: Code, thing: keyof Census, owners: readonly Owner[] = ownersOf(code)): Block[] =>
  owners.filter((owner) => holds(code, owner, thing)).map(({ body }) => body);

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
  dropGlancedCopies(body);
  borrowWhereUnchanged(body);
}

/** Shortens each body, and removes the copies that it shows to be needless. */
function simplify(code: Code, whole: boolean): void {
  for (const routine of code.routines) {
    shorten(routine, whole);
    orderUpdates(routine.body);
    if (!holds(code, routine, "copies")) continue;
    borrow(routine.body);
    moveAtLastReads(routine.body, routine);
  }
  for (const section of code.sections) {
    section.body = tidy(section.body);
    orderUpdates(section.body);
    if (holds(code, section, "copies")) borrow(section.body);
  }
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
  if (unit.closed && bodiesWith(code, "views").length > 0)
    passViewsAsWindows(everything(code), directCalls(unit, everything(code).flat()));
  if (unit.closed && bodiesWith(code, "packable").length > 0) choosePackedLists(unit, everything(code).flat());
  for (const { body } of sections) countElements(unit, undefined, body);
  for (const routine of routines) {
    for (const { fallback } of routine.params) countElements(unit, routine, fallback?.prelude ?? []);
    countElements(unit, routine, routine.body);
  }
}

/** Runs the passes over `unit`. All need to know every use of each variable, and some need the `whole` program. */
export function runPasses(unit: Unit, program: Program, whole: boolean): void {
  const { wideInt } = program.settings;
  const code = codeOf(unit);
  const { routines } = code;
  simplify(code, whole);
  if (!wideInt) [moduleCode(code), ...bodiesWith(code, "leftShifts", routines)].forEach(widenShiftingVariables);
  if (whole) dropChecks(code, wideInt);
  chooseBuffers(unit, bodiesWith(code, "bytes"), routines, whole);
  if (unit.closed) shareUnchangingValues(bodiesWith(code, "copies"), bodiesOf(code), program.positionalTuples);
  if (whole) for (const owner of ownersOf(code)) owner.body = polished(owner.body, wideInt);
  if (whole && !wideInt) arrangeLists(code);
  routines.forEach(separateParameters);
  bodiesOf(code).forEach(hoistVariables);
}
