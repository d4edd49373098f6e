import type { Check, Program } from "../../model/program.js";
import { type NimSymbol, plainName, type RoutineSymbol } from "../../model/symbols.js";
import type { Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import type { Block, Expression, Label, Method, Routine, StatementOf, Unit, Variable } from "../tree.js";

/** Where a nested routine is defined, and its instances so far. */
export interface Slot {
  readonly at: Lowering;
  readonly statement: StatementOf<"routines">;
}

/** What symbols stand for. Each routine, and each inlining of an iterator, has its own. */
export interface Environment {
  readonly parent: Environment | undefined;
  readonly values: Map<NimSymbol, Expression>;
  readonly labels: Map<NimSymbol, Label>;
  readonly slots: Map<NimSymbol, Slot>;
}

/** The state of lowering one program, or all the compile-time code of one. */
export interface Session {
  readonly program: Program;
  readonly compileTime: boolean;
  readonly unit: Unit;
  readonly globals: Environment;
  readonly routines: Map<RoutineSymbol, Routine>;
  readonly methods: Map<NimSymbol, Method>;
  /** The object types that reached code makes, with their bases. */
  readonly constructed: Set<NimSymbol>;
  /** The variants of routines that take strings by address, by the ids of those parameters. */
  readonly variants: Map<string, RoutineSymbol>;
  /** The constants that stand for literal sets of characters, by name. */
  readonly characterSets: Map<string, NimSymbol>;
  /** Of each union, the one field that the program uses. */
  readonly unionFields: Map<NimSymbol, NimSymbol>;
  /** The program itself, not just the library, hands values to JavaScript. */
  callsForeignCode?: boolean;
  /** What is lowered now may never be written. */
  onTrial?: boolean;
  /** Reached, but not lowered yet. */
  readonly pending: Routine[];
  /** How each routine was first reached, for the chain of an error inside it. */
  readonly callers: Map<Routine, { readonly node: Node; readonly routine: Routine | undefined }>;
}

export interface Lowering {
  readonly session: Session;
  readonly environment: Environment;
  /** Receives the statements that must run before the value in hand. */
  readonly out: Block;
  readonly routine: Routine | undefined;
  readonly checks: { current: ReadonlySet<Check>; readonly pushed: ReadonlySet<Check>[] };
  readonly topLevel: boolean;
  readonly inLoop: boolean;
  readonly breakTo?: Label;
  readonly continueTo?: { readonly kind: "break" | "continue"; readonly label: Label };
  /** The block that `return` must leave through, if a `finally` can still change `result`. */
  readonly exit?: () => Label | undefined;
  /** The exception that the enclosing handler caught. */
  readonly caught?: Variable;
  /** Inside an inlined iterator: writes the loop body for a yielded value. */
  readonly onYield?: (at: Lowering, value: Node) => void;
  /** The iterators whose bodies are being written out. */
  readonly inlining?: readonly NimSymbol[];
  /** Inside `{.cast(uncheckedAssign).}`. */
  readonly uncheckedAssign?: boolean;
}

/** Takes the value of a construct that has statements of its own, wherever that value comes out. */
export type Destination = (at: Lowering, value: Node) => void;

export const newEnvironment = (parent?: Environment): Environment => ({
  parent,
  values: new Map(),
  labels: new Map(),
  slots: new Map(),
});

export function find<T>(
  environment: Environment | undefined,
  table: (each: Environment) => T | undefined,
): T | undefined {
  return environment && (table(environment) ?? find(environment.parent, table));
}

export function newSession(program: Program, compileTime: boolean): Session {
  const unit: Unit = {
    routines: [],
    constants: [],
    sections: [],
    methods: [],
    generals: new Map(),
    trials: new Set(),
    tracksExceptions: compileTime,
    pinnedFields: new Set(),
    closed: false,
    buffers: new Set(),
    packed: new Set(),
  };
  return {
    program,
    compileTime,
    unit,
    globals: newEnvironment(),
    routines: new Map(),
    methods: new Map(),
    constructed: new Set(),
    variants: new Map(),
    characterSets: new Map(),
    unionFields: new Map(),
    pending: [],
    callers: new Map(),
  };
}

export function moduleLevel(session: Session, out: Block): Lowering {
  const checks = { current: session.program.settings.checks, pushed: [] };
  return { session, environment: session.globals, out, routine: undefined, checks, topLevel: true, inLoop: false };
}

/** Spelled out, since this runs for every call and V8 makes a spread of this kind ten times slower. */
export const writingTo = (at: Lowering, out: Block): Lowering =>
  ({
    session: at.session,
    environment: at.environment,
    out,
    routine: at.routine,
    checks: at.checks,
    topLevel: false,
    inLoop: at.inLoop,
    breakTo: at.breakTo,
    continueTo: at.continueTo,
    exit: at.exit,
    caught: at.caught,
    onYield: at.onYield,
    inlining: at.inlining,
    uncheckedAssign: at.uncheckedAssign,
  }) satisfies Record<keyof Lowering, unknown>;

/** The statements that `work` writes, as a block of their own. */
export function inBlock(at: Lowering, work: (inner: Lowering) => void): Block {
  const out: Block = [];
  work(writingTo(at, out));
  return out;
}

/** A value together with the statements that must come before it. */
export function withPrelude(
  at: Lowering,
  work: (inner: Lowering) => Expression,
): { prelude: Block; value: Expression } {
  const prelude: Block = [];
  return { value: work(writingTo(at, prelude)), prelude };
}

export function newVariable(
  { routine, inLoop, topLevel }: Lowering,
  name: string,
  type: Type,
  symbol?: NimSymbol,
): Variable {
  return { name: plainName(name), type, symbol, owner: routine, inLoop, topLevel };
}

export const checking = (at: Lowering, check: Check): boolean => at.checks.current.has(check);
