import type { NimSymbol } from "../../model/symbols.js";
import { underlying } from "../../model/type-queries.js";
import { forEachExpression } from "../queries.js";
import type { Block, Expression, Routine, Unit, Variable } from "../tree.js";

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

function parameterOf(call: Expression, position: number): Variable | undefined {
  const [callee] = call.operands;
  return call.kind === "call" && callee?.kind === "routine" ? callee.routine.params[position - 1]?.variable : undefined;
}

/** The string whose bytes `value` lets others write. */
function lenderOfBytes(value: Expression): Holder | undefined {
  if (value.kind === "intrinsic" && value.name === "BytesOf") return holderOf(value.operands[0]);
  return value.kind === "address" && value.operands[0].kind === "index"
    ? holderOf(value.operands[0].operands[0])
    : undefined;
}

function survey(body: Block, usage: Usage): void {
  const [resized, indexed] = [new Set<Holder>(), new Set<Holder>()];
  const visit = (block: Block, loop: object | undefined, turns: Map<object, [Set<Holder>, Set<Holder>]>): void => {
    for (const statement of block) {
      const [target, value] = statement.operands;
      const holder = statement.kind === "assign" ? holderOf(target) : undefined;
      const change = holder && value?.kind === "intrinsic" && value.operands[0] === target ? value.name : "";
      // A routine that changes a field or a parameter may itself be called in a loop.
      const repeats = (each: Holder): boolean =>
        loop !== undefined || isParameter(each) || !isVariable(each) || !!each.captured;
      const [grown, read] = (loop && turns.get(loop)) ?? [resized, indexed];
      if (holder && change === "WithByte" && repeats(holder)) usage.written.add(holder);
      if (holder && /^(Concatenate|WithLength)$/.test(change) && repeats(holder)) grown.add(holder);
      for (const operand of statement.operands) {
        forEachExpression(operand, (each) => {
          const text = each.kind === "index" ? holderOf(each.operands[0]) : undefined;
          if (text) read.add(text);
          const lent = lenderOfBytes(each);
          if (lent) usage.written.add(lent);
          for (const [position, argument] of each.operands.entries()) {
            const [from, to] = [
              argument.type.kind === "var" ? holderOf(argument) : undefined,
              parameterOf(each, position),
            ];
            if (from && to) usage.passed.push([from, to]);
            else if (from && (each.kind === "dispatch" || each.kind === "call")) usage.unfit.add(from);
          }
        });
      }
      const outermost = loop ?? ("label" in statement && statement.kind !== "block" ? statement : undefined);
      if (outermost && !turns.has(outermost)) turns.set(outermost, [new Set(), new Set()]);
      for (const inner of statement.blocks) visit(inner, outermost, turns);
    }
  };
  const turns = new Map<object, [Set<Holder>, Set<Holder>]>([[body, [resized, indexed]]]);
  visit(body, undefined, turns);
  for (const [grown, read] of turns.values())
    for (const holder of grown) if (read.has(holder)) usage.written.add(holder);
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
