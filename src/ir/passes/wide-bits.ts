import { isNativeInt } from "../../model/type-queries.js";
import { integerType } from "../../model/types.js";
import { convert } from "../build.js";
import { forEachStatement, someExpression } from "../queries.js";
import type { Block, Expression, Variable } from "../tree.js";

// A loop that combines an `int` with a left shift of itself by `xor`, as hashes, generators and adders do, runs until
// bits fall off the top. Its variables are kept as `int64`, so only what leaves the loop must be exact as a number.

const int64 = integerType(true, 64);
const bitOperations = new Set(["BitAnd", "BitOr", "BitXor", "BitNot", "ShiftLeft", "ShiftRight"]);
const comparisons = new Set(["Equal", "Less", "LessOrEqual", "Greater", "GreaterOrEqual"]);

type Group = ReadonlySet<Variable>;
type Store = readonly [target: Variable, value: Expression];

const operationOf = (value: Expression): string => (value.kind === "intrinsic" ? value.name : "");
const isMember = (group: Group, value: Expression): boolean => value.kind === "variable" && group.has(value.variable);

/** The operands whose bits an operation passes on; a shift's count is not one of them. */
function bitOperands(value: Expression): Expression[] {
  if (!bitOperations.has(operationOf(value))) return [];
  return operationOf(value).startsWith("Shift") ? value.operands.slice(0, 1) : value.operands;
}

/** The members of `group` whose upper bits reach `value` unmasked. */
function sourcesOf(value: Expression, group: Group): Variable[] {
  if (value.kind === "variable") return group.has(value.variable) ? [value.variable] : [];
  const parts = bitOperands(value).map((operand) => sourcesOf(operand, group));
  return operationOf(value) === "BitAnd" && parts.some((part) => part.length === 0) ? [] : parts.flat();
}

function storesInLoops(block: Block, inLoop: boolean): Store[] {
  return block.flatMap((statement): Store[] => {
    const [first, second] = statement.operands;
    if (inLoop && statement.kind === "declare" && first) return [[statement.variable, first]];
    if (inLoop && statement.kind === "assign" && first?.kind === "variable" && second)
      return [[first.variable, second]];
    const repeats = inLoop || ["while", "count", "each"].includes(statement.kind);
    return statement.blocks.flatMap((inner) => storesInLoops(inner, repeats));
  });
}

/** The variables that both feed `start` and are fed by it. */
function cycleThrough(start: Variable, stores: readonly Store[], candidates: Group): Group {
  const feeding = (variable: Variable): Set<Variable> => {
    const reached = new Set([variable]);
    for (const each of reached)
      for (const [target, value] of stores)
        if (target === each) for (const source of sourcesOf(value, candidates)) reached.add(source);
    return reached;
  };
  return new Set([...feeding(start)].filter((each) => feeding(each).has(start)));
}

function runsOffTheTop(group: Group, stores: readonly Store[]): boolean {
  const values = stores.flatMap(([target, value]) => (group.has(target) ? [value] : []));
  const carries = (value: Expression): boolean => sourcesOf(value, group).length > 0;
  const applies = (name: string, value: Expression): boolean =>
    carries(value) &&
    ((operationOf(value) === name && bitOperands(value).every(carries)) ||
      bitOperands(value).some((operand) => applies(name, operand)));
  const isCut = values.some((value) => !carries(value) && someExpression(value, (part) => isMember(group, part)));
  return !isCut && ["ShiftLeft", "BitXor"].every((name) => values.some((value) => applies(name, value)));
}

function rewrite(body: Block, group: Group): void {
  const isWide = (value: Expression): boolean => isMember(group, value) || bitOperands(value).some(isWide);
  const wide = (value: Expression): Expression => {
    if (value.kind === "literal" || value.kind === "initial") return { ...value, type: int64 };
    if (!isWide(value)) return convert(narrow(value), int64);
    const carried = bitOperands(value);
    const operands = value.operands.map((operand) => (carried.includes(operand) ? wide(operand) : narrow(operand)));
    return { ...value, type: int64, operands } as Expression;
  };
  const narrow = (value: Expression): Expression => {
    if (isWide(value)) return convert(wide(value), value.type, true);
    const name = operationOf(value);
    const shrinks = name === "Div" || name === "Mod";
    const takesWide = shrinks || comparisons.has(name) || name === "ToString" || /^(convert|cast)$/.test(value.kind);
    if (!takesWide || !value.operands.some(isWide))
      return Object.assign(value, { operands: value.operands.map(narrow) });
    const widened = { ...value, operands: value.operands.map(wide) } as Expression;
    return shrinks ? convert({ ...widened, type: int64 }, value.type, true) : widened;
  };
  forEachStatement(body, (statement) => {
    const stores =
      statement.kind === "declare"
        ? group.has(statement.variable)
        : statement.kind === "assign" && isMember(group, statement.operands[0]);
    const operands = statement.operands.map((operand) => (stores ? wide(operand) : narrow(operand)));
    statement.operands.splice(0, operands.length, ...operands);
  });
  for (const variable of group) Object.assign(variable, { type: int64 });
}

export function widenShiftingVariables(body: Block): void {
  const stores = storesInLoops(body, false);
  const starts = stores.filter(([, value]) => someExpression(value, (part) => operationOf(part) === "ShiftLeft"));
  if (starts.length === 0) return;
  const candidates = new Set<Variable>();
  forEachStatement(body, (statement) => {
    if (statement.kind !== "declare") return;
    const { type, addressed, captured, exposed, reassigned, inLoop } = statement.variable;
    const isOwn = !addressed && !captured && !exposed;
    if (isNativeInt(type) && isOwn && (reassigned || inLoop)) candidates.add(statement.variable);
  });
  for (const [start] of starts) {
    if (!candidates.has(start) || !isNativeInt(start.type)) continue;
    const group = cycleThrough(start, stores, candidates);
    if (runsOffTheTop(group, stores)) rewrite(body, group);
  }
}
