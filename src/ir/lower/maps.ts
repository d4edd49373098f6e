import { entryType, mapTypes } from "../../model/maps.js";
import { typeOf } from "../../model/nodes.js";
import { objectBehind } from "../../model/objects.js";
import type { RoutineSymbol } from "../../model/symbols.js";
import { underlying, valueType } from "../../model/type-queries.js";
import { type Type, voidType } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import { dereference, evaluate, intrinsic } from "../build.js";
import { variablesIn } from "../queries.js";
import { isAggregate } from "../storage.js";
import type { Expression, ExpressionOf } from "../tree.js";
import { argumentSteps } from "./calls.js";
import type { Lowering } from "./context.js";
import { lowerValue } from "./expressions.js";
import { eachLoop, type Loop } from "./loops.js";
import { inOrder, reusable } from "./operands.js";
import { mayResizeMap } from "./resizing.js";

const operandsOf = (at: Lowering, call: Node, { type }: RoutineSymbol): Expression[] =>
  inOrder(at, argumentSteps(type.params, call.children.slice(1), false));

/** The value under a key, as a place. With a third operand, that is put there if the key is missing. */
export function lowerMapSlot(at: Lowering, call: Node, symbol: RoutineSymbol): Expression {
  return intrinsic("MapSlot", { kind: "var", base: valueType(symbol.type.result) }, operandsOf(at, call, symbol));
}

export function lowerMapGet(at: Lowering, call: Node, symbol: RoutineSymbol): Expression {
  const value = intrinsic("MapGet", typeOf(call), operandsOf(at, call, symbol));
  return isAggregate(value.type) ? { kind: "copy", type: value.type, operands: [value] } : value;
}

/** The `MapSlot` behind a place that holds no aggregate, and so has no object of its own. */
export function slotBehind(place: Expression): ExpressionOf<"intrinsic"> | undefined {
  const [pointer] = place.operands;
  const isSlot = place.kind === "dereference" && pointer?.kind === "intrinsic" && pointer.name === "MapSlot";
  return isSlot && !isAggregate(place.type) ? pointer : undefined;
}

/** Like `reusablePlace`, but without making a `Ref` for the slot. */
export function reusableSlot(at: Lowering, slot: ExpressionOf<"intrinsic">): Expression {
  const operands = slot.operands.map((each, index) => reusable(at, each, index === 1 ? "key" : undefined));
  return dereference({ ...slot, operands }, valueType(slot.type));
}

/** Stores a value that was worked out from the slot's own, so that the key is known to be there. */
export function updateSlot(at: Lowering, slot: ExpressionOf<"intrinsic">, value: Expression): void {
  at.out.push(evaluate(intrinsic("MapPut", voidType, [...slot.operands.slice(0, 2), value])));
}

const views: Readonly<Record<string, (types: readonly Type[]) => Type | undefined>> = {
  MapKeys: ([key]) => key,
  MapValues: ([, value]) => value,
  MapEntries: entryType,
};

/** Writes a loop over a `Map` or `Set` as `for … of`; false if it needs the library's body. */
export function lowerMapLoop(at: Lowering, loop: Loop, magic: string): boolean {
  const unchecked = magic === "UncheckedKeys";
  const name = unchecked ? "MapKeys" : magic;
  const view = views[name];
  if (!view) return false;
  const node = child(loop.call, 1);
  const types = mapTypes(objectBehind(underlying(typeOf(node))) ?? voidType);
  const element = types && view(types);
  if (!element || (!unchecked && mayResizeMap(loop.body, node))) return false;
  const source = lowerValue(at, node);
  eachLoop(at, loop, intrinsic(name, { kind: "iterable", element }, [source]), element, variablesIn(source));
  return true;
}
