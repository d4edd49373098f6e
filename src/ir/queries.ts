import { isRoutine } from "../model/symbols.js";
import type { Block, Expression, Routine, Statement, Variable } from "./tree.js";

/** Looks at the expression and its operands, but not into lambdas. */
export function someExpression(expression: Expression, test: (expression: Expression) => boolean): boolean {
  if (test(expression)) return true;
  for (const operand of expression.operands) if (someExpression(operand, test)) return true;
  return false;
}

export function someStatement(block: Block, test: (statement: Statement) => boolean): boolean {
  for (const statement of block) {
    if (test(statement)) return true;
    for (const inner of statement.blocks) if (someStatement(inner, test)) return true;
  }
  return false;
}

export const someOperand = (block: Block, test: (expression: Expression) => boolean): boolean =>
  someStatement(block, ({ operands }) => operands.some((operand) => someExpression(operand, test)));

export function forEachStatement(block: Block, visit: (statement: Statement) => void): void {
  for (const statement of block) {
    visit(statement);
    for (const inner of statement.blocks) forEachStatement(inner, visit);
  }
}

export function forEachExpression(expression: Expression, visit: (expression: Expression) => void): void {
  visit(expression);
  for (const operand of expression.operands) forEachExpression(operand, visit);
}

/** The routines that are written inside `block`, outermost only. */
export function nestedRoutines(block: Block): Routine[] {
  const found: Routine[] = [];
  forEachStatement(block, (statement) => {
    if (statement.kind === "routines") found.push(...statement.routines);
    for (const operand of statement.operands)
      forEachExpression(operand, (each) => each.kind === "lambda" && found.push(each.routine));
  });
  return found;
}

export const isIntrinsic = (value: Expression | undefined, ...names: string[]): boolean =>
  value?.kind === "intrinsic" && names.includes(value.name);

/** The routine that `value` calls by name. */
export const calledRoutine = ({ kind, operands: [callee] }: Expression): Routine | undefined =>
  kind === "call" && callee?.kind === "routine" ? callee.routine : undefined;

export const isUseOf =
  (variable: Variable) =>
  (expression: Expression): boolean =>
    expression.kind === "variable" && expression.variable === variable;
export const mentions = (block: Block, variable: Variable): boolean => someOperand(block, isUseOf(variable));

const steps = new Set(["field", "item", "index", "convert", "cast"]);

/** Where a path of fields and elements starts: a variable, a dereference, or a value that lives nowhere. */
export function rootOf(place: Expression): Expression {
  const [inner] = place.operands;
  const view = isIntrinsic(place, "View");
  return inner && (steps.has(place.kind) || view) ? rootOf(inner) : place;
}

/** Like `rootOf`, but sees through the variables that only name another place. */
export function homeOf(place: Expression): Expression {
  const root = rootOf(place.kind === "address" ? place.operands[0] : place);
  return root.kind === "variable" && root.variable.source && !root.variable.reassigned
    ? homeOf(root.variable.source)
    : root;
}

export function variablesIn(expression: Expression): Variable[] {
  const found: Variable[] = [];
  forEachExpression(expression, (each) => each.kind === "variable" && found.push(each.variable));
  return found;
}

const callKinds = new Set(["call", "dispatch", "foreign"]);

/** Evaluating it may do more than give a value or raise. */
export const hasEffects = (expression: Expression): boolean =>
  someExpression(
    expression,
    (each) => callKinds.has(each.kind) || (each.kind === "intrinsic" && each.operands[0]?.type.kind === "var"),
  );

/** Cheap and safe to write twice. */
export function isSimple(expression: Expression): boolean {
  if (expression.kind === "literal" || expression.kind === "variable") return true;
  return ["field", "item", "dereference", "address"].includes(expression.kind) && expression.operands.every(isSimple);
}

function isNoReturnCall(expression: Expression): boolean {
  const symbol = expression.kind === "foreign" ? expression.symbol : calledRoutine(expression)?.symbol;
  return isRoutine(symbol) && symbol.pragmas.has("noreturn");
}

function statementCompletes(statement: Statement): boolean {
  const leaves = (): boolean =>
    "label" in statement &&
    someStatement(statement.blocks.flat(), (each) => each.kind === "break" && each.label === statement.label);
  switch (statement.kind) {
    case "return":
    case "raise":
    case "break":
    case "continue":
      return false;
    case "evaluate":
      return !isNoReturnCall(statement.operands[0]);
    case "if":
      return statement.blocks.some(completes);
    case "switch":
      return (
        (statement.blocks.length === statement.labels.length && !statement.exhaustive) ||
        statement.blocks.some(completes)
      );
    case "while":
      return statement.operands[0].kind !== "literal" || statement.operands[0].value === 0n || leaves();
    case "block":
      return completes(statement.blocks[0]) || leaves();
    case "try":
      return statement.blocks.slice(0, -1).some(completes) && completes(statement.blocks.at(-1) ?? []);
    default:
      return true;
  }
}

/** Control can come out at the end of the block. */
export const completes = (block: Block): boolean => block.every(statementCompletes);
