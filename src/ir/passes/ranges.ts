import { bounds, covers, isOrdinal, underlying } from "../../model/type-queries.js";
import type { Interval } from "../../model/types.js";
import { forEachExpression, forEachStatement, isIntrinsic, isUseOf, someStatement } from "../queries.js";
import { spanOf, spanOfBoth, spanOfType } from "../spans.js";
import type { Block, Expression, Routine, StatementOf, Variable } from "../tree.js";
import { argumentsAt } from "./calls.js";

/** No program lives to take this many steps of one. */
const reachableByCounting = 1n << 50n;

function stepOf(variable: Variable, value: Expression): bigint | undefined {
  const [own, step] = value.operands;
  if (value.kind !== "intrinsic" || !own || !isUseOf(variable)(own) || step?.kind !== "literal" || step.value !== 1n)
    return undefined;
  if (/^(Add|Successor)$/.test(value.name)) return 1n;
  return /^(Subtract|Predecessor)$/.test(value.name) ? -1n : undefined;
}

function spanOfValues(variable: Variable, values: readonly Expression[], wideInt: boolean): Interval | undefined {
  const steps = values.map((value) => stepOf(variable, value));
  const spans = values.filter((_, index) => !steps[index]).map((value) => spanOf(value, wideInt));
  if (spans.length === 0) return undefined;
  const { low, high } = spans.reduce(spanOfBoth);
  return {
    low: steps.includes(-1n) ? low - reachableByCounting : low,
    high: steps.includes(1n) ? high + reachableByCounting : high,
  };
}

function spanOfCounter({ operands: [from, to], comparison }: StatementOf<"count">, wideInt: boolean): Interval {
  const [first, last] = [spanOf(from, wideInt), spanOf(to, wideInt)];
  return comparison === ">="
    ? { low: last.low, high: first.high }
    : { low: first.low, high: last.high - BigInt(comparison === "<") };
}

/** Library routines and instances of generics are left out, so that their code does not depend on their callers. */
function argumentsOfParameters(calls: ReadonlyMap<Routine, Expression[]>): [Variable, Expression[]][] {
  const isOwn = ([{ symbol }]: [Routine, unknown]): boolean => !symbol.module.file.bundled && !symbol.routine.origin;
  return [...calls]
    .filter(isOwn)
    .flatMap(([routine, sites]) =>
      routine.params.flatMap(({ variable }, position): [Variable, Expression[]][] =>
        isOrdinal(variable.type) ? [[variable, argumentsAt(routine, sites, position)]] : [],
      ),
    );
}

/** Works out bounds for the integer variables whose every value comes from `statements` or from one of the `calls`. */
export function boundVariables(statements: Block, calls: ReadonlyMap<Routine, Expression[]>, wideInt: boolean): void {
  const sources = new Map<Variable, Expression[] | StatementOf<"count">>(argumentsOfParameters(calls));
  forEachStatement(statements, (statement) => {
    if (statement.kind === "count") sources.set(statement.variable, statement);
    if (statement.kind === "declare" && isOrdinal(statement.variable.type))
      sources.set(statement.variable, [...statement.operands]);
  });
  forEachStatement(statements, ({ kind, operands: [target, value] }) => {
    const known = kind === "assign" && target?.kind === "variable" ? sources.get(target.variable) : undefined;
    if (Array.isArray(known) && value) known.push(value);
  });
  // Each round starts from bounds that hold, and so ends with bounds that hold.
  for (let round = 0; round < 2; round++) {
    for (const [variable, source] of sources) {
      if (variable.addressed || variable.type.kind === "var" || (variable.exposed && variable.symbol?.kind !== "const"))
        continue;
      const span = Array.isArray(source) ? spanOfValues(variable, source, wideInt) : spanOfCounter(source, wideInt);
      variable.span =
        span && span.low <= span.high && covers(spanOfType(variable.type, wideInt), span) ? span : undefined;
    }
  }
}

function variableBehind(container: Expression | undefined): Variable | undefined {
  if (container?.kind === "variable") return container.variable;
  return container?.kind === "dereference" && container.operands[0].type.kind === "var"
    ? variableBehind(container.operands[0])
    : undefined;
}

/** The container whose indices a loop stays within: `for i in 0 ..< s.len`, and the like. */
function walkedBy({ operands: [from, to], comparison, variable }: StatementOf<"count">): Variable | undefined {
  const top = comparison === ">=" ? from : to;
  const [minuend, amount] = isIntrinsic(top, "Subtract") ? top.operands : [];
  const shortened = amount?.kind === "literal" && Number(amount.value) > 0 ? minuend : undefined;
  const length = comparison === "<" && !minuend ? top : shortened;
  return length && isIntrinsic(length, "Length") && (variable.span?.low ?? -1n) >= 0n
    ? variableBehind(length.operands[0])
    : undefined;
}

/** The block only indexes the container or asks for its length, and so cannot shorten it. */
function keepsLength(block: Block, holder: Variable): boolean {
  const handsOn = (value: Expression): boolean => {
    const looks = value.kind === "index" || isIntrinsic(value, "Length", "Append");
    return (
      variableBehind(value) === holder ||
      value.operands.some((each, index) => !(looks && index === 0 && variableBehind(each) === holder) && handsOn(each))
    );
  };
  return !holder.changedElsewhere && !holder.pinned && !someStatement(block, ({ operands }) => operands.some(handsOn));
}

/** Drops the index checks that cannot fail. */
export function dropIndexChecks(
  block: Block,
  wideInt: boolean,
  walks: ReadonlyMap<Variable, Variable> = new Map(),
): void {
  for (const statement of block) {
    const visit = (value: Expression): void => {
      if (value.kind !== "index" || !value.checked) return;
      const [container, index] = value.operands;
      const type = underlying(container.type);
      const walked = index.kind === "variable" && walks.get(index.variable);
      if (
        type.kind === "array"
          ? covers(bounds(type), spanOf(index, wideInt))
          : walked && walked === variableBehind(container)
      )
        value.checked = false;
    };
    for (const operand of statement.operands) forEachExpression(operand, visit);
    const walked = statement.kind === "count" ? walkedBy(statement) : undefined;
    const safe = statement.kind === "count" && walked && keepsLength(statement.blocks[0], walked);
    for (const inner of statement.blocks)
      dropIndexChecks(inner, wideInt, safe ? new Map(walks).set(statement.variable, walked) : walks);
  }
}
