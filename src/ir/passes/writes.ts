import type { NimSymbol } from "../../model/symbols.js";
import { homeOf, isUseOf, someExpression, someStatement, variablesIn } from "../queries.js";
import type { Block, Expression, Routine, Statement } from "../tree.js";

/** Says whether a write to a place matters. */
type Concern = (root: Expression) => boolean;

const verdicts = new WeakMap<Routine, boolean>();

/** Whether calling `routine` may change anything but its own variables. */
function writesOutside(routine: Routine, visiting: Set<Routine>): boolean {
  const known = verdicts.get(routine);
  if (known !== undefined || visiting.has(routine)) return known ?? false;
  const outermost = visiting.size === 0;
  visiting.add(routine);
  // What it does to its `var` parameters is counted where their addresses are passed.
  const isOwn = (root: Expression): boolean =>
    root.kind === "variable"
      ? root.variable.owner === routine
      : root.kind === "dereference" &&
        routine.params.some(({ variable }) => variable.type.kind === "var" && isUseOf(variable)(root.operands[0]));
  const verdict = writes(routine.body, (root) => !isOwn(root), visiting);
  // Inside a cycle, "no" holds only once the whole cycle has been seen.
  if (verdict || outermost) verdicts.set(routine, verdict);
  return verdict;
}

/** While a routine awaits, any other may run. */
const runsOtherCode = ({ module }: NimSymbol): boolean => !module.file.bundled || /^(asyncjs|jsffi)$/.test(module.name);

function expressionWrites(expression: Expression, matters: Concern, visiting: Set<Routine>): boolean {
  const [first] = expression.operands;
  const unknown = (): boolean => matters({ kind: "omitted", type: expression.type, operands: [] });
  if (expression.kind === "address") return matters(homeOf(expression));
  if (expression.kind === "dispatch" || (expression.kind === "foreign" && runsOtherCode(expression.symbol)))
    return unknown();
  const passed =
    expression.kind === "dereference"
      ? []
      : expression.operands.filter(({ kind, type }) => kind !== "address" && type.kind === "var");
  if (passed.some((pointer) => matters({ kind: "dereference", type: pointer.type, operands: [pointer] }))) return true;
  if (expression.kind === "foreign" && expression.operands.some(({ type }) => type.kind === "proc")) return unknown();
  return (
    expression.kind === "call" && unknown() && (first?.kind !== "routine" || writesOutside(first.routine, visiting))
  );
}

function writes(block: Block, matters: Concern, visiting: Set<Routine>): boolean {
  const direct = (statement: Statement): boolean =>
    (statement.kind === "assign" && matters(homeOf(statement.operands[0]))) ||
    (statement.kind === "yield" && matters({ kind: "omitted", type: { kind: "void" }, operands: [] }));
  return someStatement(
    block,
    (statement) =>
      direct(statement) ||
      statement.operands.some((each) => someExpression(each, (part) => expressionWrites(part, matters, visiting))),
  );
}

/** Whether running `block` may change what `place` holds. */
export function mayChange(block: Block, place: Expression): boolean {
  const source = homeOf(place);
  const variable = source.kind === "variable" ? source.variable : undefined;
  if (variable && !variable.borrows && !variable.mutated) return false;
  const unshared = variable && !variable.borrows && !variable.pinned && !variable.changedElsewhere && !variable.exposed;
  // What a call or a table lends belongs to one of its operands.
  const lenders = variable ? [] : variablesIn(source);
  const matters: Concern = (root) => {
    if (root.kind !== "variable") return !unshared;
    // What a parameter or pointer shows may belong to any variable that is shared.
    const shared =
      root.variable.captured ?? root.variable.pinned ?? variable?.borrows?.includes(root.variable) ?? false;
    return (
      lenders.includes(root.variable) ||
      root.variable === variable ||
      (shared && (!variable || variable.borrows !== undefined))
    );
  };
  return writes(block, matters, new Set());
}
