import { returning } from "../build.js";
import { forEachExpression, forEachStatement } from "../queries.js";
import type { Block, Expression, Routine, Unit } from "../tree.js";

/** What a routine runs for the arguments that a call leaves out. */
export const defaultsOf = ({ params }: Routine): Block =>
  params.flatMap(({ fallback }) => (fallback ? [...fallback.prelude, returning(fallback.value)] : []));

/**
 * The calls of each routine that is never reached in any other way: not as a value, a method or an export.
 * `statements` must be all that the program runs.
 */
export function directCalls(unit: Unit, statements: Block): Map<Routine, Expression[]> {
  const calls = new Map<Routine, Expression[]>();
  if (!unit.closed) return calls;
  const callees = new Set<Expression>();
  const escaped = new Set(unit.methods.flatMap(({ implementations }) => implementations));
  const note = (value: Expression): void => {
    const [callee] = value.operands;
    if (value.kind === "routine" && !callees.has(value)) escaped.add(value.routine);
    if (value.kind !== "call" || callee?.kind !== "routine") return;
    callees.add(callee);
    const known = calls.get(callee.routine);
    if (known) known.push(value);
    else calls.set(callee.routine, [value]);
  };
  forEachStatement(statements, ({ operands }) => operands.forEach((operand) => forEachExpression(operand, note)));
  for (const routine of escaped) calls.delete(routine);
  return calls;
}

/** What `calls` give to the parameter at `position`. */
export const argumentsAt = ({ params }: Routine, calls: readonly Expression[], position: number): Expression[] =>
  calls.flatMap(({ operands }) => {
    const given = operands[position + 1];
    return (given?.kind === "omitted" ? params[position]?.fallback?.value : given) ?? [];
  });
