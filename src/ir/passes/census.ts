import { underlying } from "../../model/type-queries.js";
import { forEachExpression, forEachStatement } from "../queries.js";
import type { Block, Expression } from "../tree.js";
import { allocatedKind } from "./packing.js";

/**
 * What a body holds of the things that most bodies lack. One walk finds them all, and spares each pass a walk where it
 * has nothing to do. So no pass may bring one of them into a body before the pass that looks for it.
 */
export interface Census {
  routines: boolean;
  copies: boolean;
  leftShifts: boolean;
  views: boolean;
  /** It makes a list that could be a typed array. */
  packable: boolean;
  /** It reads or writes a byte of a string, or has the address of one. */
  bytes: boolean;
}

const isString = (value: Expression | undefined): boolean => !!value && underlying(value.type).kind === "string";

export function censusOf(body: Block): Census {
  const found = { routines: false, copies: false, leftShifts: false, views: false, packable: false, bytes: false };
  const note = (value: Expression): void => {
    const name = value.kind === "intrinsic" ? value.name : value.kind;
    found.routines ||= name === "lambda";
    found.copies ||= name === "copy";
    found.leftShifts ||= name === "ShiftLeft";
    found.views ||= name === "View";
    found.packable ||= allocatedKind(value) !== undefined;
    found.bytes ||= (name === "index" || name === "WithByte") && isString(value.operands[0]);
    found.bytes ||= value.type.kind === "var" && isString(value);
  };
  forEachStatement(body, ({ kind, operands }) => {
    found.routines ||= kind === "routines";
    for (const operand of operands) forEachExpression(operand, note);
  });
  return found;
}
