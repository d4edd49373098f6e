import { boolType, intType, type Type, voidType } from "../model/types.js";
import type { Block, Expression, Label, Statement, Variable } from "./tree.js";

export const literal = (value: bigint | number | string | null, type: Type): Expression => ({
  kind: "literal",
  type,
  operands: [],
  value,
});
export const integer = (value: number | bigint): Expression => literal(BigInt(value), intType);
export const truth = (value: boolean): Expression => literal(value ? 1n : 0n, boolType);
export const initial = (type: Type, defaults = false): Expression => ({
  kind: "initial",
  type,
  operands: [],
  defaults,
});
export const read = (variable: Variable): Expression => ({
  kind: "variable",
  type: variable.type,
  operands: [],
  variable,
});
export const nothing: Expression = { kind: "omitted", type: voidType, operands: [] };

export function intrinsic(name: string, type: Type, operands: Expression[], checked = false): Expression {
  return { kind: "intrinsic", type, operands, name, checked };
}

export const negation = (operand: Expression): Expression =>
  operand.kind === "intrinsic" && operand.name === "Not" && operand.operands[0]
    ? operand.operands[0]
    : intrinsic("Not", boolType, [operand]);

export function dereference(pointer: Expression, type: Type): Expression {
  return pointer.kind === "address" ? pointer.operands[0] : { kind: "dereference", type, operands: [pointer] };
}

export const convert = (operand: Expression, type: Type, checked = false): Expression => ({
  kind: "convert",
  type,
  operands: [operand],
  checked,
});
export const item = (tuple: Expression, index: number, type: Type): Expression => ({
  kind: "item",
  type,
  operands: [tuple],
  index,
});

export const declare = (variable: Variable, value?: Expression): Statement => ({
  kind: "declare",
  operands: value ? [value] : [],
  blocks: [],
  variable,
});
export const assign = (target: Expression, value: Expression): Statement => ({
  kind: "assign",
  operands: [target, value],
  blocks: [],
});
export const evaluate = (value: Expression): Statement => ({ kind: "evaluate", operands: [value], blocks: [] });
export const branch = (condition: Expression, then: Block, otherwise: Block = []): Statement => ({
  kind: "if",
  operands: [condition],
  blocks: [then, otherwise],
});
export const jump = (kind: "break" | "continue", label: Label): Statement => ({
  kind,
  operands: [],
  blocks: [],
  label,
});
export const labelled = (label: Label, body: Block): Statement => ({
  kind: "block",
  operands: [],
  blocks: [body],
  label,
});
export const returning = (value?: Expression): Statement => ({
  kind: "return",
  operands: value ? [value] : [],
  blocks: [],
});
