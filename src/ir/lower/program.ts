import { boundaryMessages } from "../../diagnostics/boundary-messages.js";
import { CompileError, fail } from "../../diagnostics/diagnostic.js";
import { blame, workingOn } from "../../diagnostics/faults.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import type { Node } from "../../syntax/tree.js";
import { lowerValue } from "./expressions.js";
import { symbolNode } from "../../model/nodes.js";
import { entryModule, type Program } from "../../model/program.js";
import { type Module, type NimSymbol, ownExports, plainName, type RoutineSymbol } from "../../model/symbols.js";
import { runPasses } from "../passes/passes.js";
import type { Expression, Routine, Section, Unit } from "../tree.js";
import { moduleLevel, newSession, type Session } from "./context.js";
import { defineGlobal } from "./names.js";
import { lowerGenerals } from "./generals.js";
import { methodOf } from "./methods.js";
import { lowerRoutine, reach } from "./routines.js";
import { lowerStatement } from "./statements.js";
import { finalCalls, managedStatement } from "../lifetimes/lifetimes.js";

/** Lowers a routine that has been reached. An error in it is shown with the calls that lead there. */
export function lowerReached(session: Session, routine: Routine): void {
  try {
    lowerRoutine(moduleLevel(session, []), routine);
  } catch (error) {
    for (let callee: Routine | undefined = routine; callee && error instanceof CompileError;) {
      const caller = session.callers.get(callee);
      if (caller) error.diagnostic.chain.push({ position: caller.node.position, name: plainName(callee.symbol.name) });
      callee = caller?.routine;
    }
    throw blame(error, routine.symbol);
  }
}

/** The moment in checking at which the module's last import was done. */
const startOf = ({ imports }: Module): number => imports.findLast(({ module }) => !module.file.bundled)?.order ?? 0;

function lowerModules(session: Session, modules: readonly Module[]): NimSymbol[] {
  const globals: NimSymbol[] = [];
  const statements = modules.flatMap((module) => {
    const { checks } = moduleLevel(session, []);
    const start = startOf(module);
    // As in Nim, a module runs after all that it imports. Only a cycle can need its variables before that.
    const isCyclic = modules.some(
      (other) => startOf(other) < start && other.imports.some((each) => each.module === module),
    );
    return module.statements.map(({ node, order }) => {
      const waits = order < start && !(isCyclic && /^(Var|Let)Section$/.test(node.kind));
      return { node, order: waits ? start - 1 / (order + 1) : order, module, checks };
    });
  });
  for (const { node, order, module, checks } of statements.sort((a, b) => a.order - b.order)) {
    const section: Section = { order, origin: module, body: [] };
    const at = { ...moduleLevel(session, section.body), checks };
    workingOn(node, () => lowerStatement(at, managedStatement(session.program, module, node, globals)));
    if (section.body.length > 0) session.unit.sections.push(section);
  }
  return globals;
}

/** Destroys the globals, except those that a caller in TypeScript could still reach. */
function lowerEnd(session: Session, entry: Module, globals: readonly NimSymbol[]): void {
  const { program } = session;
  const callable = [...program.surface.routines].some(({ name }) => !name.startsWith("="));
  const inUse = (global: NimSymbol): boolean => {
    const value = session.globals.values.get(global);
    return value?.kind === "variable" && (!!value.variable.exposed || (callable && !!value.variable.captured));
  };
  const section: Section = { order: program.nextId++, origin: entry, body: [] };
  const lowered = session.pending.length;
  for (const call of finalCalls(program, globals, inUse)) lowerStatement(moduleLevel(session, section.body), call);
  session.unit.sections.push(section);
  for (let next = lowered; next < session.pending.length; next++)
    lowerReached(session, session.pending[next] as Routine);
}

/** Lowers an instance that nothing in the program asks for. If that fails, it is left out, and the error returned. */
function tryLowering(session: Session, symbol: RoutineSymbol): CompileError | undefined {
  const { pending } = session;
  const start = pending.length;
  try {
    reach(moduleLevel(session, []), symbolNode(symbol, symbol), symbol);
    for (let index = start; index < pending.length; index++) lowerReached(session, pending[index] as Routine);
    return undefined;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    for (const routine of pending.splice(start)) session.routines.delete(routine.symbol);
    return error;
  }
}

function lowerExportedGeneric(session: Session, symbol: RoutineSymbol): void {
  const error = tryLowering(session, symbol);
  if (!error) return;
  const message = boundaryMessages.notExported(plainName(symbol.name), error.message);
  session.program.warnings.push({ ...message, severity: "Warning", position: symbol.position, chain: [] });
}

/** Lowers what the program can reach: from module-level code, and from what the entry module exports. */
export function lowerProgram(program: Program): Unit {
  const session = newSession(program, false);
  const entry = entryModule(program);
  // The library's modules run nothing; their variables are set up where they are used.
  const globals = lowerModules(
    session,
    [...program.modules.values()].filter(({ file }) => !file.bundled),
  );
  const top = moduleLevel(session, []);
  for (const symbol of entry ? ownExports(entry) : []) {
    const isValue = symbol.kind === "const" && !symbol.pragmas.has("compiletime");
    if (isValue && !session.globals.values.has(symbol)) defineGlobal(top, symbol);
  }
  const { routines, listers } = program.surface;
  const isGeneric = ({ routine }: RoutineSymbol): boolean => routine.origin !== undefined;
  for (const symbol of [...routines.filter((each) => !isGeneric(each)), ...listers.values()])
    (symbol.kind === "method" ? methodOf : reach)(top, symbolNode(symbol, symbol), symbol);
  for (const routine of session.pending) lowerReached(session, routine);
  for (const symbol of routines.filter(isGeneric)) lowerExportedGeneric(session, symbol);
  if (entry && globals.length > 0) lowerEnd(session, entry, globals);
  lowerGenerals(session, (symbol) => !tryLowering(session, symbol));
  session.unit.routines.push(...session.pending);
  const reachesOut = session.pending.some(({ symbol }) => symbol.pragmas.has("exportc")) || session.callsForeignCode;
  session.unit.closed = !reachesOut && (!entry || ownExports(entry).length === 0);
  runPasses(session.unit, program, true);
  return session.unit;
}

/** A constant that names no routine, such as the default of a field, as an expression. */
export function constantExpression(program: Program, compileTime: boolean, constant: Node): Expression {
  const session = newSession(program, compileTime);
  const value = lowerValue(moduleLevel(session, []), constant);
  return session.pending.length > 0
    ? fail(constant, loweringErrors.unsupported("a routine as the default of a field"))
    : value;
}
