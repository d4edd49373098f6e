import type { RoutineSymbol } from "../../model/symbols.js";
import type { Routine } from "../tree.js";
import type { Session } from "./context.js";

/** The generic that `routine` is an instance of, if one function might serve for all its instances. */
function genericOf({ program, unit }: Session, { symbol, nested }: Routine): RoutineSymbol | undefined {
  const generic = symbol.routine.origin?.generic as RoutineSymbol | undefined;
  if (!generic || nested || generic.owner || generic.pragmas.has("exportc") || unit.generals.has(generic))
    return undefined;
  const isExported = generic.exported && generic.module.file === program.entry;
  const isResumed = generic.type.iterator && generic.type.convention === "closure";
  return isExported || isResumed ? undefined : generic;
}

/**
 * Lowers, on trial, the instance over opaque types of each of the program's generics, and of the library's that those
 * call. The library's others stay apart, since an engine runs a loop fastest if it sees one kind of array.
 */
export function lowerGenerals(session: Session, tryLowering: (symbol: RoutineSymbol) => boolean): void {
  const { pending, program, unit } = session;
  const reached = pending.length;
  const [constants, sections, methods] = [unit.constants.length, unit.sections.length, unit.methods.length];
  session.onTrial = true;
  for (const [index, routine] of pending.entries()) {
    const generic = index >= reached || !routine.symbol.module.file.bundled ? genericOf(session, routine) : undefined;
    const general = generic && program.generaliser?.routine(generic);
    if (generic)
      unit.generals.set(generic, general && tryLowering(general) ? session.routines.get(general) : undefined);
  }
  for (const routine of pending.slice(reached)) unit.trials.add(routine);
  // A trial that needs anything which the program does not is the same as no instance, and is never written.
  unit.constants.splice(constants);
  unit.sections.splice(sections);
  unit.methods.splice(methods);
}
