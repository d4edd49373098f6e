import { isOpenArray, underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { declare, dereference, nothing, read } from "../build.js";
import { hasEffects, homeOf, isIntrinsic, isSimple, rootOf, variablesIn } from "../queries.js";
import { isAggregate, isText } from "../storage.js";
import type { Expression, Variable } from "../tree.js";
import { type Lowering, newVariable, writingTo } from "./context.js";

/** The value lives in a place that someone else may read or change later. */
export function isBorrowed(value: Expression): boolean {
  const root = rootOf(value);
  if (root.kind === "choice") return root.operands.slice(1).some(isBorrowed);
  return (
    root.kind === "variable" ||
    root.kind === "dereference" ||
    (root.kind === "call" && root.lent) ||
    (root.kind === "foreign" && !root.called)
  );
}

/** `value` as something that its receiver may keep. Later passes remove the copies that nobody could notice. */
export function owned(value: Expression): Expression {
  if (!isAggregate(value.type) || value.type.kind === "var" || isOpenArray(value.type) || !isBorrowed(value))
    return value;
  if (value.kind !== "choice") return { kind: "copy", type: value.type, operands: [value] };
  const [condition, then, otherwise] = value.operands;
  return { ...value, operands: [condition, owned(then), owned(otherwise)] };
}

/** Declares `variable` as another name for `value`, without copying it. */
export function borrowInto(at: Lowering, variable: Variable, value: Expression): Expression {
  if (isAggregate(value.type) && (isBorrowed(value) || value.kind === "address"))
    Object.assign(variable, { borrows: variablesIn(value), source: value });
  at.out.push(declare(variable, value));
  return read(variable);
}

const unchangingKinds = new Set(["let", "const", "param", "forVar"]);

/** Gives the same value whenever it is evaluated. */
export function isSteady(value: Expression): boolean {
  if (value.kind === "variable") {
    const { symbol, type, reassigned } = value.variable;
    return symbol
      ? type.kind === "var" || (unchangingKinds.has(symbol.kind) && symbol.type.kind !== "sink")
      : !reassigned;
  }
  if (value.kind === "address") return value.operands[0].kind === "variable";
  const pure = value.kind === "field" || value.kind === "item" || isIntrinsic(value, "Length");
  return pure ? value.operands.every(isSteady) : ["literal", "routine", "omitted", "initial"].includes(value.kind);
}

function nameFor(value: Expression): string {
  if (value.kind === "field") return value.field.name;
  const [first] = value.operands;
  if (value.kind === "call" && first?.kind === "routine" && /^[a-z]/.test(first.routine.symbol.name))
    return `${first.routine.symbol.name}Result`;
  if (value.kind === "index") return "element" in underlying(value.type) ? "row" : "element";
  return first && ["dereference", "copy", "address"].includes(value.kind) ? nameFor(first) : "value";
}

/** Evaluates `value` now, and gives a way to refer to the outcome later. */
export function spill(at: Lowering, value: Expression, name = nameFor(value)): Expression {
  if (value.kind === "span")
    return { ...value, operands: [spill(at, value.operands[0]), spill(at, value.operands[1])] };
  return isSteady(value) ? value : borrowInto(at, newVariable(at, name, value.type), value);
}

/** Makes `value` fit to be written more than once within one statement. */
export const reusable = (at: Lowering, value: Expression, name?: string): Expression =>
  isSimple(value) ? value : spill(at, value, name);

/** Lowers operands from left to right. If one needs statements, those before it are evaluated first. */
export function inOrder(at: Lowering, parts: readonly ((inner: Lowering) => Expression)[]): Expression[] {
  // Grown by `push`, each of these lasting lists would have room for 17.
  const values = parts.map(() => nothing);
  const inner = writingTo(at, []);
  parts.forEach((part, index) => {
    values[index] = part(inner);
    if (inner.out.length === 0) return;
    values.slice(0, index).forEach((earlier, position) => (values[position] = spill(at, earlier)));
    at.out.push(...inner.out.splice(0));
  });
  return values;
}

/** Rebuilds a place with `fix` applied to whatever chooses it: pointers, indices and containers. */
function fixPlace(place: Expression, fix: (part: Expression) => Expression): Expression {
  const container = (inner: Expression): Expression => {
    if (inner.kind === "variable") return inner;
    return isText(inner.type) || isSimple(inner) ? fixPlace(inner, fix) : fix(inner);
  };
  switch (place.kind) {
    case "variable":
      return place;
    case "dereference":
      return { ...place, operands: [fix(place.operands[0])] };
    case "index":
      return { ...place, operands: [container(place.operands[0]), fix(place.operands[1])] };
    case "field":
    case "item":
      return { ...place, operands: [container(place.operands[0])] };
    case "convert":
    case "cast":
      return { ...place, operands: [fixPlace(place.operands[0], fix)] };
    default:
      return fix(place);
  }
}

const isArithmetic = (value: Expression): boolean =>
  isSimple(value) ||
  ((value.kind === "intrinsic" || value.kind === "convert") &&
    !hasEffects(value) &&
    value.operands.every(isArithmetic));

/** A place that one statement can both read and write. */
export const reusablePlace = (at: Lowering, place: Expression): Expression =>
  fixPlace(place, (part) => (isArithmetic(part) ? part : spill(at, part)));

/** A place that stays the same one, whatever happens to the variables that chose it. */
export const settledPlace = (at: Lowering, place: Expression): Expression => fixPlace(place, (part) => spill(at, part));

/** Records that the variable at the root of `place` is changed. */
export function noteChange(at: Lowering, place: Expression): void {
  const root = homeOf(place);
  if (root.kind !== "variable") return;
  root.variable.mutated = true;
  if (root.variable.owner !== at.routine) root.variable.changedElsewhere = true;
}

/** A conversion that only changes the type is no part of the place. */
export function barePlace(place: Expression): Expression {
  return place.kind === "convert" || place.kind === "cast" ? barePlace(place.operands[0]) : place;
}

export function addressOf(at: Lowering, given: Expression, type: Type = { kind: "var", base: given.type }): Expression {
  const place = underlying(given.type).kind === "ref" || isAggregate(given.type) ? given : barePlace(given);
  noteChange(at, place);
  const [pointer] = place.operands;
  const cell = pointer && underlying(pointer.type).kind === "ref" && underlying(place.type).kind !== "object";
  if (place.kind === "dereference" && pointer && !cell && pointer.type.kind === type.kind) return pointer;
  const bare = barePlace(place);
  if (bare.kind === "variable") bare.variable.addressed = true;
  const inText = bare.kind === "index" && isText(bare.operands[0].type);
  const settled = bare.kind === "index" && !inText ? reusablePlace(at, place) : place;
  return {
    kind: "address",
    type,
    operands: [inText ? { ...bare, operands: [through(at, bare.operands[0]), bare.operands[1]] } : settled],
  };
}

/** A string, reached through its address, so that a byte of it can be replaced. */
const through = (at: Lowering, text: Expression): Expression => ({
  kind: "dereference",
  type: text.type,
  operands: [addressOf(at, text)],
});

/** The value behind a variable or call of type `var T`. */
export const valueBehind = (value: Expression): Expression =>
  value.type.kind === "var" ? dereference(value, value.type.base) : value;
