import { boolType } from "../../model/types.js";
import { intrinsic, negation } from "../build.js";
import { hasEffects, isUseOf, someExpression, someStatement } from "../queries.js";
import type { Block, Expression, Routine, Statement, Variable } from "../tree.js";

// The library unrolls loops over fields into a statement for each. Nobody knows that code by its statements, so they
// are joined into the one expression that a person would write.

/** The local string that `statement` appends to, and what it appends. */
function appending({ kind, operands: [target, value] }: Statement): [Variable, Expression[]] | undefined {
  if (kind !== "assign" || target?.kind !== "variable" || value?.kind !== "intrinsic") return undefined;
  const [own, ...parts] = value.operands;
  const isOwn = isUseOf(target.variable);
  const isLocal = !target.variable.captured && !target.variable.addressed;
  const appends =
    value.name === "Concatenate" && own && isOwn(own) && !parts.some((part) => someExpression(part, isOwn));
  return appends && isLocal ? [target.variable, parts] : undefined;
}

function joinAppend(previous: Statement | undefined, statement: Statement): boolean {
  const [variable, parts = []] = appending(statement) ?? [];
  if (!variable || !previous) return false;
  if (previous.kind === "declare" && previous.variable === variable) {
    const start = previous.operands.filter(({ kind }) => kind !== "initial");
    previous.operands = [intrinsic("Concatenate", variable.type, [...start, ...parts])];
  } else if (appending(previous)?.[0] === variable) previous.operands[1]?.operands.push(...(parts as never[]));
  else return false;
  variable.assignments = (variable.assignments ?? 1) - 1;
  variable.reassigned = variable.assignments > 0;
  return true;
}

function joinedAppends(block: Block): Block {
  const result: Block = [];
  for (const statement of block) {
    statement.blocks = statement.blocks.map(joinedAppends) as never;
    if (!joinAppend(result.at(-1), statement)) result.push(statement);
  }
  return result;
}

const isLibrary = ({ symbol }: Routine): boolean => symbol.module.file.bundled;

export function joinAppends(routine: Routine): void {
  // A handler could see how far the string had come.
  if (isLibrary(routine) && !someStatement(routine.body, ({ kind }) => kind === "try"))
    routine.body = joinedAppends(routine.body);
}

const isTruth = (value: Expression, truth: boolean): boolean =>
  value.kind === "literal" && value.type.kind === "bool" && value.value === BigInt(truth);

/** One value for `if condition: return early` followed by `return late`, if there is a plain one. */
function eitherReturn(condition: Expression, early: Expression, late: Expression): Expression | undefined {
  if (isTruth(early, false))
    return isTruth(late, true) ? negation(condition) : intrinsic("And", boolType, [negation(condition), late]);
  return early.kind === "variable" && isUseOf(early.variable)(late) && !hasEffects(condition) ? late : undefined;
}

export function joinReturns(routine: Routine): void {
  const { body } = routine;
  const last = body.at(-1);
  while (isLibrary(routine) && last?.kind === "return" && last.operands[0]) {
    const guard = body.at(-2);
    if (guard?.kind !== "if" || guard.blocks[1].length > 0) return;
    const [exit] = guard.blocks[0];
    const early = exit?.kind === "return" ? exit.operands[0] : undefined;
    const value = early && eitherReturn(guard.operands[0], early, last.operands[0]);
    if (!value) return;
    last.operands = [value];
    body.splice(-2, 1);
  }
}
