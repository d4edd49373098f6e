import { abort, type Located, type Message, type Severity, within } from "../diagnostics/diagnostic.js";
import { expansionErrors } from "../diagnostics/routine-messages.js";
import { type Program, type Sources, systemSymbol } from "../model/program.js";
import { newScope, type Scope, type Vantage } from "../model/scopes.js";
import {
  isExpander,
  type Module,
  type NimSymbol,
  plainName,
  type RoutineSymbol,
  typeOfSymbol,
} from "../model/symbols.js";
import type { ParamType, Type } from "../model/types.js";
import type { Node } from "../syntax/tree.js";

/** Runs checked code while the program is still being checked. */
export interface Evaluator {
  /** The value of an expression, as a constant. */
  evaluate(context: Context, node: Node): Node;
  execute(context: Context, statement: Node): void;
  /** Gives a `{.compileTime.}` variable its initial value. */
  initialize(context: Context, variable: NimSymbol): void;
}

/** A template, macro or generic whose text is being checked on behalf of a call. */
export interface Expansion {
  readonly symbol: NimSymbol;
  readonly call: Node;
  readonly parent: Expansion | undefined;
  readonly depth: number;
}

export type Bindings = Map<ParamType, Type>;

export interface Context {
  readonly program: Program;
  readonly sources: Sources;
  readonly evaluator: Evaluator;
  /** The module whose text is being checked; that of its definition, for a generic. */
  readonly module: Module;
  /** The module that asked for it. */
  readonly home: Module;
  readonly scope: Scope;
  readonly routine: RoutineSymbol | undefined;
  readonly expansion: Expansion | undefined;
  /** The innermost construct that `break` can leave; `loop` wherever `continue` is allowed. */
  readonly breakable: "loop" | "block" | undefined;
  /** The code will run only while transpiling. */
  readonly compileTime: boolean;
  /** The code is checked to answer a question, as in `compiles`, and must leave no trace. */
  readonly speculative: boolean;
  /** Inside `{.cast(uncheckedAssign).}`, where the tag of a variant need not be proved. */
  readonly uncheckedAssign?: boolean;
  /** Inside a concept: what its generic parameters are known to be so far. */
  readonly inferred: Bindings | undefined;
}

/** Spelled out, since this runs for every argument and V8 makes a spread of this kind ten times slower. */
export const inScope = (context: Context, scope: Scope, expansion = context.expansion): Context =>
  ({
    program: context.program,
    sources: context.sources,
    evaluator: context.evaluator,
    module: context.module,
    home: context.home,
    scope,
    routine: context.routine,
    expansion,
    breakable: context.breakable,
    compileTime: context.compileTime,
    speculative: context.speculative,
    uncheckedAssign: context.uncheckedAssign,
    inferred: context.inferred,
  }) satisfies Record<keyof Context, unknown>;

export const openScope = (context: Context): Context => inScope(context, newScope(context.scope));
export const vantageOf = ({ scope, program }: Context): Vantage => ({ scope, horizon: program.nextId });

export const systemType = (context: Context, name: string): Type => typeOfSymbol(systemSymbol(context.program, name));

export function report(context: Context, severity: Severity, at: Located, message: Message): void {
  if (!context.speculative) context.program.warnings.push({ ...message, severity, position: at.position, chain: [] });
}

/** A generic counts as this many templates against the limit, since its arguments can double in size at each step. */
const instanceDepth = 16;

/** Runs `work` on the text of `symbol`, as called at `at`. */
export function expanding<T>(context: Context, symbol: NimSymbol, at: Node, work: (inner: Context) => T): T {
  const parent = context.expansion;
  const expansion = {
    symbol,
    call: at,
    parent,
    depth: (parent?.depth ?? 0) + (isExpander(symbol) ? 1 : instanceDepth),
  };
  const limit = context.program.settings.expansionLimit;
  const name = plainName(symbol.name);
  if (expansion.depth > limit) abort(at, expansionErrors.endless(symbol.kind, name, limit));
  return within({ position: at.position, name }, () => work(inScope(context, context.scope, expansion)));
}

export function expansions({ expansion }: Context): Expansion[] {
  const chain: Expansion[] = [];
  for (let step = expansion; step; step = step.parent) chain.push(step);
  return chain;
}
