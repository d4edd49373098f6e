import { dirname, posix, relative, sep } from "node:path";
import type { Position } from "../diagnostics/diagnostic.js";
import type { Routine, Statement as IrStatement } from "../ir/tree.js";
import { defineKey, type Program } from "../model/program.js";
import { plainName } from "../model/symbols.js";
import { type Generator, imported, localBinding, once } from "./context.js";
import { atom, call, name, quoted, run } from "./typescript/build.js";
import type { Binding, Callable, Expression, Statement } from "./typescript/tree.js";

const [profilerKey, tracesKey] = [defineKey("profiler"), defineKey("nim2tsStackTraceOn")];

const isProfiled = ({ program, compileTime }: Generator): boolean =>
  !compileTime &&
  program.settings.defines.has(profilerKey) &&
  [...program.modules.values()].some((module) => module.name === "nimprof" && module.file.bundled);

/** The program keeps a frame for each call: it asks for traces, by a call or by a flag. */
const isTraced = (g: Generator): boolean =>
  !g.compileTime && (g.unit.asksForTraces === true || g.program.settings.defines.has(tracesKey) || isProfiled(g));

/** The same on any machine: relative to the entry's folder, or the bare name of a file from elsewhere. */
export function tracedPath({ entry }: Program, { file }: Position): string {
  const path = relative(dirname(entry.path), file.path).replaceAll(sep, "/");
  return Buffer.from(path.startsWith("..") ? posix.basename(path) : path).toString("latin1");
}

/** Module-level code goes by the name of its module. */
export function tracedName(routine: Routine | undefined, { file }: Position): string {
  if (routine?.symbol.pragmas.has("asyncbody")) return tracedName(routine.parent, routine.symbol.position);
  return routine ? plainName(routine.symbol.name) : (/([^/\\]*?)(\.\w+)?$/.exec(file.path)?.[1] ?? "");
}

const traces = (g: Generator, exported: string, ...args: Expression[]): Expression =>
  call(name(imported(g, exported, true, "traces")), ...args);
const profiler = (g: Generator, exported: string): Statement[] =>
  isProfiled(g) ? [run(call(name(imported(g, exported, true, "profiler"))))] : [];

const hasFrame = ({ symbol }: Routine): boolean => !symbol.module.file.bundled;

/** The closure that holds an async proc's body is part of that proc. */
const frameOf = (g: Generator, { symbol, parent }: Routine): Binding =>
  parent && symbol.pragmas.has("asyncbody")
    ? frameOf(g, parent)
    : once(g, `frame ${symbol.id}`, () => localBinding(g, "frame"));

/** What must come before `statement` for a trace to show its line. */
export function lineMark(g: Generator, routine: Routine | undefined, { kind, position }: IrStatement): Statement[] {
  const runs = kind !== "comment" && kind !== "routines";
  if (!position || position.file.bundled || !runs || (routine && !hasFrame(routine)) || !isTraced(g)) return [];
  const place = [quoted(tracedPath(g.program, position)), atom(position.line)];
  const mark = routine
    ? traces(g, "atLine", name(frameOf(g, routine)), ...place)
    : traces(g, "atModuleLine", quoted(tracedName(routine, position)), ...place);
  return [run(mark), ...profiler(g, "profileStep")];
}

export function withFrame(g: Generator, routine: Routine, callable: Callable): Callable {
  const { position, pragmas } = routine.symbol;
  if (!hasFrame(routine) || (routine.parent && pragmas.has("asyncbody")) || !isTraced(g)) return callable;
  const binding = frameOf(g, routine);
  const place = [quoted(tracedName(routine, position)), quoted(tracedPath(g.program, position)), atom(position.line)];
  const cleanup = [run(traces(g, "leaveFrame", name(binding)))];
  const body: Statement[] = [
    { kind: "variable", keyword: "const", binding, value: traces(g, "enterFrame", ...place) },
    { kind: "try", body: callable.body, cleanup },
  ];
  return { ...callable, body };
}

export const profilerStart = (g: Generator): Statement[] => profiler(g, "startProfiling");
