import { type Generator, newGenerator } from "../codegen/context.js";
import { generateStatements } from "../codegen/module.js";
import { routineBinding } from "../codegen/names.js";
import { writeStatements } from "../codegen/typescript/print-statements.js";
import { printed } from "../codegen/typescript/writer.js";
import { abort, CompileError } from "../diagnostics/diagnostic.js";
import { evaluationErrors } from "../diagnostics/lowering-messages.js";
import { declare, evaluate } from "../ir/build.js";
import { type Lowering, moduleLevel, newSession, newVariable, type Session } from "../ir/lower/context.js";
import { lowerValue } from "../ir/lower/expressions.js";
import { defineGlobal } from "../ir/lower/names.js";
import { lowerReached } from "../ir/lower/program.js";
import { lowerStatement } from "../ir/lower/statements.js";
import { runPasses } from "../ir/passes/passes.js";
import type { Routine, Section, Variable } from "../ir/tree.js";
import { typeOf } from "../model/nodes.js";
import { voidType } from "../model/types.js";
import type { Context, Evaluator } from "../semantics/context.js";
import { lendTree } from "../semantics/expansion/macro-trees.js";
import type { Node } from "../syntax/tree.js";
import { newRealm, type Realm, runScript } from "./machine.js";
import type { Request } from "./primitives/request.js";
import { compilerPrimitives } from "./primitives/table.js";
import { runtimeModules } from "./runtime-modules.js";
import { constantFrom, type Reading } from "./values.js";

interface State {
  readonly session: Session;
  readonly generator: Generator;
  readonly realm: Realm;
  readonly modules: Readonly<Record<string, object>>;
  readonly requests: Request[];
  /** Routines that were reached before their bodies were checked, to be lowered once they are. */
  readonly failed: Routine[];
}

function newState({ program, sources }: Context): State {
  const session = newSession(program, true);
  const generator = newGenerator(program, session.unit, true);
  const requests: Request[] = [];
  const $embedded = (index: number): Node => {
    const value = generator.embedded[index];
    if (value instanceof Error) throw value;
    return lendTree(program, value as Node);
  };
  const echo = (...parts: readonly unknown[]): void => sources.print(`${parts.join("")}\n`);
  const request = (): Request => requests.at(-1) as Request;
  const quit = (code: number): never => abort(request().at, evaluationErrors.quit(code));
  const modules = {
    ...runtimeModules,
    system: { ...runtimeModules["system"], echo, quit },
    compiler: compilerPrimitives(request),
  };
  return { session, generator, realm: newRealm({ $embedded }), modules, requests, failed: [] };
}

/** As in Nim, what cannot run at compile time is an error only if it is called. */
function lowerPending({ session, failed }: State): void {
  for (const routine of failed.splice(0)) (routine.symbol.routine.body ? session.pending : failed).push(routine);
  // Checking a postponed body may start another evaluation, which then takes over the rest of the queue.
  for (let routine = session.pending.shift(); routine; routine = session.pending.shift()) {
    const awaited = !routine.symbol.routine.body && !routine.symbol.routine.checkBody;
    try {
      lowerReached(session, routine);
    } catch (error) {
      if (!(error instanceof CompileError) || error.fatal) throw error;
      routine.body = [evaluate({ kind: "embedded", type: voidType, operands: [], value: error })];
      if (awaited) failed.push(routine);
    }
    session.unit.routines.push(routine);
  }
}

function bindImports({ generator, realm, modules }: State): void {
  for (const [module, names] of generator.imports) {
    for (const [name, { binding }] of names) realm[binding.name] ??= Reflect.get(modules[module] ?? {}, name);
  }
}

const readingOf = ({ session, generator, realm }: State, at: Node): Reading => ({
  at,
  routineOf: (value) =>
    [...session.routines.values()].find((each) => realm[routineBinding(generator, each).name] === value)?.symbol,
});

/** Runs what `write` lowers, after whatever new routines and constants that needs. */
function run(state: State, context: Context, node: Node, write: (at: Lowering) => void): void {
  const { session, generator } = state;
  const { unit } = session;

  const section: Section = { order: Infinity, origin: context.module, body: [] };
  write({ ...moduleLevel(session, section.body), topLevel: false });
  lowerPending(state);
  const { observed } = session.program;
  for (const { symbol } of unit.routines) observed.routines.add(symbol);
  // The sections so far set up compile-time variables.
  observed.keepsState ||= unit.sections.length > 0;
  unit.sections.push(section);
  runPasses(unit, session.program, false);
  const statements = generateStatements(generator);
  for (const list of [unit.routines, unit.constants, unit.sections]) list.length = 0;
  bindImports(state);
  state.requests.push({ context, ...readingOf(state, node) });
  const code = `"use strict";\n${printed(false, (out) => writeStatements(out, statements))}`;
  try {
    runScript(state.realm, code, node, session.program.settings.evaluationLimit);
  } finally {
    state.requests.pop();
  }
}

function valueOf(state: State, context: Context, node: Node): Node {
  const { generator, realm } = state;
  let variable: Variable | undefined;
  run(state, context, node, (at) => {
    const value = lowerValue(at, node);
    variable = { ...newVariable(at, "outcome", value.type), topLevel: true, exposed: true };
    at.out.push(declare(variable, value));
  });
  const outcome = variable && realm[generator.bindings.get(variable)?.name ?? ""];
  return constantFrom(readingOf(state, node), outcome, typeOf(node));
}

/** Compile-time code goes the way of all code, through `ir` and `codegen`, and then runs in a realm of its own. */
export function createEvaluator(): Evaluator {
  let state: State | undefined;
  const stateFor = (context: Context): State => (state ??= newState(context));
  return {
    evaluate: (context, node) => valueOf(stateFor(context), context, node),
    execute: (context, node) => run(stateFor(context), context, node, (at) => lowerStatement(at, node)),
    initialize(context, variable) {
      // The library's variables wait until they are used.
      if (variable.module.file.bundled || !variable.definition) return;
      run(stateFor(context), context, variable.definition, (at) => defineGlobal(at, variable));
    },
  };
}
