import { evaluate } from "../build.js";
import { calledRoutine, forEachStatement, isIntrinsic, someExpression } from "../queries.js";
import { isAggregate } from "../storage.js";
import type { Block, Expression } from "../tree.js";
import { mayChange } from "./writes.js";

const partKinds = new Set(["field", "item", "index"]);

/** `value` without the copies at its top, or in the members of a literal, of places that `use` leaves as they are. */
function uncopied(value: Expression, use: Block): Expression {
  if (value.kind === "copy") {
    const [source] = value.operands;
    const isSameValue = source.type === value.type && !someExpression(source, ({ kind }) => kind === "convert");
    return isSameValue && !mayChange(use, source) ? source : value;
  }
  const [whole] = value.operands;
  if (whole && partKinds.has(value.kind)) value.operands[0] = uncopied(whole, use);
  const isLiteral = (value.kind === "record" || value.kind === "list") && isAggregate(value.type);
  if (isLiteral) value.operands = value.operands.map((member) => uncopied(member, use));
  return value;
}

/** The operands that `value` only looks at, so that nothing of them is kept. */
function glancedAt(value: Expression): number[] {
  if (isIntrinsic(value, "Length") || (partKinds.has(value.kind) && !isAggregate(value.type))) return [0];
  const routine = calledRoutine(value);
  const lends = (value.kind === "call" && value.lent) || value.type.kind === "var";
  if (!routine || lends || routine.symbol.type.iterator) return [];
  return routine.params.flatMap(({ variable }, index) => (variable.borrows && !variable.addressed ? [index + 1] : []));
}

function visit(value: Expression): void {
  const operands: Expression[] = value.operands;
  operands.forEach(visit);
  for (const index of glancedAt(value)) {
    const operand = operands[index];
    if (operand) operands[index] = uncopied(operand, [evaluate(value)]);
  }
}

/** What is built only to be looked at, as in `hit(Ray(origin: point))`, can share the places that it is built from. */
export function dropGlancedCopies(body: Block): void {
  forEachStatement(body, ({ operands }) => operands.forEach(visit));
}
