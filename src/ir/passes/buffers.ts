import type { NimSymbol } from "../../model/symbols.js";
import { underlying } from "../../model/type-queries.js";
import { calledRoutine, forEachExpression, isIntrinsic } from "../queries.js";
import type { Block, Expression, Routine, Statement, Unit, Variable } from "../tree.js";

// A JavaScript string is rebuilt by each write to one of its bytes, and flattened by each read that follows an append.
// The strings that a program treats so are kept in a `ByteBuffer`, which is also a `Ref<string>`.

/** A string variable or field, or a `var string` parameter. */
export type Holder = Variable | NimSymbol;

export function holderOf(place: Expression | undefined): Holder | undefined {
  if (!place || underlying(place.type).kind !== "string") return undefined;
  if (place.kind === "variable") return place.variable;
  if (place.kind === "field") return place.field;
  return place.kind === "dereference" || place.kind === "address" ? holderOf(place.operands[0]) : undefined;
}

const isVariable = (holder: Holder): holder is Variable => "inLoop" in holder;
const isParameter = (holder: Holder): boolean => isVariable(holder) && holder.type.kind === "var";

interface Usage {
  readonly written: Set<Holder>;
  /** The `var string` parameters that each holder is passed to. */
  readonly passed: [from: Holder, to: Variable][];
  readonly unfit: Set<Holder>;
}

/** The string whose bytes `value` lets others write. */
function lenderOfBytes(value: Expression): Holder | undefined {
  if (isIntrinsic(value, "BytesOf")) return holderOf(value.operands[0]);
  return value.kind === "address" && value.operands[0].kind === "index"
    ? holderOf(value.operands[0].operands[0])
    : undefined;
}

/** The strings that one stretch of code appends to and reads by index. */
interface Turns {
  readonly grown: Set<Holder>;
  readonly read: Set<Holder>;
}

function noteUse(value: Expression, usage: Usage, { read }: Turns): void {
  const text = value.kind === "index" ? holderOf(value.operands[0]) : undefined;
  if (text) read.add(text);
  const lent = lenderOfBytes(value);
  if (lent) usage.written.add(lent);
  for (const [position, argument] of value.operands.entries()) {
    const from = argument.type.kind === "var" ? holderOf(argument) : undefined;
    const to = calledRoutine(value)?.params[position - 1]?.variable;
    if (from && to) usage.passed.push([from, to]);
    else if (from && (value.kind === "dispatch" || value.kind === "call")) usage.unfit.add(from);
  }
}

function noteChange(
  { kind, operands: [target, value] }: Statement,
  usage: Usage,
  { grown }: Turns,
  inLoop: boolean,
): void {
  const holder = kind === "assign" && value?.operands[0] === target ? holderOf(target) : undefined;
  // A routine that changes a field or a parameter may itself be called in a loop.
  if (!holder || !(inLoop || isParameter(holder) || !isVariable(holder) || holder.captured)) return;
  if (isIntrinsic(value, "WithByte")) usage.written.add(holder);
  if (isIntrinsic(value, "Concatenate", "WithLength")) grown.add(holder);
}

/** Surveys a body, or with `inLoop` the blocks of an outermost loop. Each of those takes its own turns. */
function survey(body: Block, usage: Usage, inLoop = false): void {
  const turns: Turns = { grown: new Set(), read: new Set() };
  const visit = (statement: Statement): void => {
    noteChange(statement, usage, turns, inLoop);
    for (const operand of statement.operands) forEachExpression(operand, (each) => noteUse(each, usage, turns));
    const isLoop = "label" in statement && statement.kind !== "block";
    if (isLoop && !inLoop) survey(statement.blocks.flat(), usage, true);
    else for (const inner of statement.blocks) inner.forEach(visit);
  };
  body.forEach(visit);
  for (const holder of turns.grown) if (turns.read.has(holder)) usage.written.add(holder);
}

function spread(start: Iterable<Holder>, steps: readonly (readonly [Holder, Holder])[]): Set<Holder> {
  const reached = new Set(start);
  for (const holder of reached) for (const [from, to] of steps) if (from === holder) reached.add(to);
  return reached;
}

/**
 * Chooses the strings to keep in buffers, and notes the parameters that may then receive one. Unless the program is
 * `whole`, only a routine's own variables qualify, since later code may use the others.
 */
export function chooseBuffers(
  unit: Unit,
  bodies: readonly Block[],
  routines: readonly Routine[],
  whole: boolean,
): void {
  const usage: Usage = { written: new Set(), passed: [], unfit: new Set() };
  for (const body of bodies) survey(body, usage);
  const callers = usage.passed.map(([from, to]) => [to, from] as const);
  // A routine that is called through a value would treat a buffer as a whole string, at great cost.
  const unfit = spread(usage.unfit, callers);
  const given = new Set<Holder>(routines.flatMap(({ params }) => params.map(({ variable }) => variable)));
  const fits = (holder: Holder): boolean =>
    isVariable(holder)
      ? !holder.exposed && !given.has(holder) && (whole || holder.owner !== undefined)
      : unit.closed && !holder.pragmas.has("importc") && holder.name !== "msg";
  const buffers = [...spread(usage.written, callers)].filter(
    (holder) => !isParameter(holder) && !unfit.has(holder) && fits(holder),
  );
  for (const holder of spread(buffers, usage.passed)) unit.buffers.add(holder);
  for (const holder of buffers) if (isVariable(holder)) holder.addressed = true;
}
