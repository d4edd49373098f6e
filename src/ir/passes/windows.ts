import { bounds, underlying } from "../../model/type-queries.js";
import { intType } from "../../model/types.js";
import { integer, intrinsic, nothing, read } from "../build.js";
import { calledRoutine, forEachStatement, hasEffects, isIntrinsic, mentions } from "../queries.js";
import { isText } from "../storage.js";
import type { Block, Expression, Routine, Variable } from "../tree.js";
import { defaultsOf } from "./calls.js";
import { countLoops } from "./counting.js";

// What `toOpenArray` makes is a `Proxy`, which is a hundred times slower than an array. A routine that is handed such
// views gets the whole list instead, with a start and a length as further parameters.

interface Window {
  readonly start: Variable;
  readonly length: Variable;
}

type Windows = Map<Variable, Window>;
type Calls = ReadonlyMap<Routine, readonly Expression[]>;

const wrappers = new Set(["convert", "address", "dereference"]);

/** A list without the steps that only change how it is passed. */
function bare(list: Expression): Expression {
  const [inner] = list.operands;
  const isSameList = inner && wrappers.has(list.kind) && /^(seq|openArray)$/.test(underlying(inner.type).kind);
  return isSameList && !isText(inner.type) ? bare(inner) : list;
}

function windowOf(windows: Windows, list: Expression | undefined): Window | undefined {
  const source = list && bare(list);
  return source?.kind === "variable" ? windows.get(source.variable) : undefined;
}

/** The list and the two ends of a view that can be taken apart. */
function partsOfView(argument: Expression): Expression[] | undefined {
  const view = bare(argument);
  const [list] = view.operands;
  if (!list || !isIntrinsic(view, "View") || isText(list.type) || hasEffects(view)) return undefined;
  const type = underlying(list.type);
  return type.kind === "array" && bounds(type).low !== 0n ? undefined : view.operands;
}

/** A window's ends are worked out last, so no later argument may have effects. */
function showsPart(windows: Windows, { operands }: Expression, position: number): boolean {
  const [argument = nothing, ...later] = operands.slice(position + 1);
  return windowOf(windows, argument) !== undefined || (partsOfView(argument) !== undefined && !later.some(hasEffects));
}

function chooseWindows(calls: Calls): Windows {
  const windows: Windows = new Map();
  const candidates = [...calls].flatMap(([routine, sites]) =>
    routine.params.flatMap(({ variable, fallback }, position) => {
      const isOpen = underlying(variable.type).kind === "openArray" && !isText(variable.type);
      const stays = !fallback && !variable.captured && !variable.reassigned && !routine.symbol.type.iterator;
      return isOpen && stays && !mentions(defaultsOf(routine), variable) ? [{ variable, sites, position }] : [];
    }),
  );
  for (let known = -1; known < windows.size;) {
    known = windows.size;
    for (const { variable, sites, position } of candidates) {
      if (windows.has(variable) || !sites.some((call) => showsPart(windows, call, position))) continue;
      const end = (word: string): Variable => ({
        name: variable.name + word,
        type: intType,
        owner: variable.owner,
        inLoop: false,
      });
      windows.set(variable, { start: end("Start"), length: end("Length") });
    }
  }
  return windows;
}

const sum = (left: Expression, right: Expression): Expression =>
  right.kind === "literal" && right.value === 0n ? left : intrinsic("Add", intType, [left, right]);
const lengthOf = (list: Expression): Expression => intrinsic("Length", intType, [list]);

/** The list, start and length to pass for an argument that `showsPart`. */
function windowArguments(windows: Windows, argument: Expression): [Expression, Expression, Expression] {
  const own = windowOf(windows, argument);
  if (own) return [argument, read(own.start), read(own.length)];
  const [list = nothing, first = nothing, last = nothing] = partsOfView(argument) ?? [];
  const outer = windowOf(windows, list);
  const length = intrinsic("ViewLength", intType, [lengthOf(list), first, last]);
  const whole: Expression = { kind: "convert", type: underlying(argument.type), operands: [list], checked: false };
  return [whole, outer ? sum(read(outer.start), first) : first, length];
}

/** Gives `call` its further arguments, and says which operands are now whole lists. */
function passWindows(windows: Windows, call: Expression): number[] {
  const operands: Expression[] = call.operands;
  const routine = calledRoutine(call);
  if (!routine) return [];
  const given = { ...call, operands: [...operands] } as Expression;
  return routine.params.flatMap(({ variable }, position) => {
    if (!windows.has(variable)) return [];
    const argument = operands[position + 1] ?? nothing;
    const passes = showsPart(windows, given, position);
    const [list, ...ends] = passes ? windowArguments(windows, argument) : [argument, nothing, nothing];
    operands[position + 1] = list;
    operands.push(...ends);
    return passes && windowOf(windows, list) ? [position + 1] : [];
  });
}

/** `value` in terms of whole lists. An expression may stand in several places, and is changed only once. */
function widened(windows: Windows, done: Set<Expression>, value: Expression): Expression {
  const whole = windowOf(windows, value);
  if (whole) {
    const last = sum(read(whole.start), intrinsic("Subtract", intType, [read(whole.length), integer(1)]));
    return intrinsic("View", value.type, [value, read(whole.start), last]);
  }
  const operands: Expression[] = value.operands;
  const window = windowOf(windows, operands[0]);
  if (window && isIntrinsic(value, "Length")) return read(window.length);
  if (done.has(value)) return value;
  done.add(value);
  const kept = window && value.kind === "index" ? [0] : passWindows(windows, value);
  for (const [position, operand] of operands.entries())
    if (!kept.includes(position)) operands[position] = widened(windows, done, operand);
  if (window && value.kind === "index") {
    const [, index] = value.operands;
    const offset = value.checked ? intrinsic("CheckIndex", intType, [index, read(window.length)]) : index;
    [operands[1], value.checked] = [sum(read(window.start), offset), false];
  }
  return value;
}

/** `calls` are those of the routines that can be given further parameters. */
export function passViewsAsWindows(bodies: readonly Block[], calls: Calls): void {
  const windows = chooseWindows(calls);
  if (windows.size === 0) return;
  const done = new Set<Expression>();
  for (const body of bodies) {
    countLoops(body, ({ operands: [source] }) => windowOf(windows, source) !== undefined);
    forEachStatement(body, (statement) => {
      const operands: Expression[] = statement.operands;
      for (const [position, operand] of operands.entries()) operands[position] = widened(windows, done, operand);
    });
  }
  for (const { params } of calls.keys()) {
    for (const { variable } of [...params]) {
      const window = windows.get(variable);
      if (!window) continue;
      params.push({ variable: window.start, fallback: { prelude: [], value: integer(0) } });
      params.push({ variable: window.length, fallback: { prelude: [], value: lengthOf(read(variable)) } });
    }
  }
}
