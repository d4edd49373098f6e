import { CompileError, fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import type { Node } from "../../syntax/tree.js";
import { lowerValue } from "./expressions.js";
import { symbolNode } from "../../model/nodes.js";
import { entryModule, type Program } from "../../model/program.js";
import {
  isExpander,
  isForeign,
  isGenericRoutine,
  isRoutine,
  type Module,
  type NimSymbol,
  plainName,
} from "../../model/symbols.js";
import { someType } from "../../model/type-queries.js";
import { runPasses } from "../passes/passes.js";
import type { Expression, Routine, Section, Unit } from "../tree.js";
import { moduleLevel, newSession, type Session } from "./context.js";
import { defineGlobal } from "./names.js";
import { lowerRoutine, methodOf, reach } from "./routines.js";
import { lowerStatement } from "./statements.js";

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
    throw error;
  }
}

/** What the module itself declares and marks with `*`. */
export const ownExports = (module: Module): NimSymbol[] =>
  [...module.exports.values()].flat().filter((symbol) => symbol.module === module && symbol.exported);

function isExportable(symbol: NimSymbol): boolean {
  if (isExpander(symbol) || isGenericRoutine(symbol) || isForeign(symbol)) return false;
  const lendsPlaces =
    symbol.type.kind === "proc" && symbol.type.iterator && someType(symbol.type.result, ({ kind }) => kind === "var");
  return !lendsPlaces && !["compiletime", "nimnode", "error", "magic"].some((name) => symbol.pragmas.has(name));
}

function lowerModules(session: Session, modules: readonly Module[]): void {
  const statements = modules.flatMap((module) => {
    const { checks } = moduleLevel(session, []);
    return module.statements.map((statement) => ({ ...statement, module, checks }));
  });
  for (const { node, order, module, checks } of statements.sort((a, b) => a.order - b.order)) {
    const section: Section = { order, origin: module, body: [] };
    lowerStatement({ ...moduleLevel(session, section.body), checks }, node);
    if (section.body.length > 0) session.unit.sections.push(section);
  }
}

/** Lowers what the program can reach: from module-level code, and from what the entry module exports. */
export function lowerProgram(program: Program): Unit {
  const session = newSession(program, false);
  const entry = entryModule(program);
  // The library's modules run nothing; their variables are set up where they are used.
  lowerModules(
    session,
    [...program.modules.values()].filter(({ file }) => !file.bundled),
  );
  const top = moduleLevel(session, []);
  for (const symbol of entry ? ownExports(entry).filter(isExportable) : []) {
    if (symbol.kind === "const" && !session.globals.values.has(symbol)) defineGlobal(top, symbol);
    if (isRoutine(symbol)) (symbol.kind === "method" ? methodOf : reach)(top, symbolNode(symbol, symbol), symbol);
  }
  for (const routine of session.pending) lowerReached(session, routine);
  session.unit.routines.push(...session.pending);
  const reachesOut = session.pending.some(({ symbol }) => symbol.pragmas.has("exportc")) || session.callsForeignCode;
  session.unit.closed = !reachesOut && (!entry || ownExports(entry).length === 0);
  runPasses(session.unit, program.settings.wideInt, true);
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
