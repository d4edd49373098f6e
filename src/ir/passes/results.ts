import { returning } from "../build.js";
import { completes, isUseOf, mentions, someExpression } from "../queries.js";
import type { Block, Routine, Statement, Variable } from "../tree.js";

/** The blocks that control may leave a statement from, if it can leave from nowhere else. */
function exitsOf(statement: Statement): Block[] | undefined {
  if (statement.kind === "if") return statement.blocks;
  if (statement.kind === "try") return statement.blocks.slice(0, -1);
  const total =
    statement.kind === "switch" && (statement.exhaustive || statement.blocks.length > statement.labels.length);
  return total ? statement.blocks : undefined;
}

function endsInAssignment(block: Block, result: Variable): boolean {
  const last = block.at(-1);
  if (!last || !completes(block)) return last !== undefined;
  if (last.kind === "try" && mentions(last.blocks.at(-1) ?? [], result)) return false;
  return last.kind === "assign"
    ? isUseOf(result)(last.operands[0])
    : (exitsOf(last)?.every((each) => endsInAssignment(each, result)) ?? false);
}

function returnAtEnds(block: Block, result: Variable): void {
  const last = block.at(-1);
  if (!last || !completes(block)) return;
  if (last.kind === "assign") {
    block[block.length - 1] = { ...returning(last.operands[1]), remarks: last.remarks, position: last.position };
    result.assignments = (result.assignments ?? 1) - 1;
    result.reassigned = result.assignments > 0;
  }
  for (const each of exitsOf(last) ?? []) returnAtEnds(each, result);
}

/** Where only some ways out end in a new value for `result`, those return it. */
function returnAtSomeEnds(block: Block, result: Variable): void {
  const last = block.at(-1);
  const isNew =
    last?.kind === "assign" && isUseOf(result)(last.operands[0]) && !someExpression(last.operands[1], isUseOf(result));
  if (isNew) returnAtEnds(block, result);
  else if (last?.kind === "if" || last?.kind === "switch")
    for (const each of last.blocks) returnAtSomeEnds(each, result);
}

/** Turns `result = x; return result` into `return x`, and drops `result` if nothing else needs it. */
export function returnDirectly(routine: Routine): void {
  const { body } = routine;
  const start = body.findIndex((each) => each.kind === "declare" && each.variable.symbol?.kind === "result");
  const declaration = body[start];
  if (declaration?.kind !== "declare" || declaration.variable.captured) return;
  const {
    variable,
    operands: [value],
  } = declaration;
  const last = body.at(-1);
  const returnsResult = last?.kind === "return" && last.operands.some(isUseOf(variable));
  if (returnsResult && body.length === start + 2 && value) {
    body.splice(start, 2, { ...returning(value), remarks: declaration.remarks, position: declaration.position });
    return;
  }
  if (returnsResult && endsInAssignment(body.slice(0, -1), variable)) {
    body.pop();
    returnAtEnds(body, variable);
  } else if (returnsResult && !variable.pinned) returnAtSomeEnds(body.slice(0, -1), variable);
  if (value?.kind !== "initial") return;
  const tail = body.at(-1);
  const others = tail?.kind === "return" && tail.operands.some(isUseOf(variable)) ? body.slice(0, -1) : body;
  if (mentions(others, variable)) return;
  if (others !== body) body[body.length - 1] = returning(value);
  body.splice(start, 1);
}
