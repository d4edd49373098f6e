import { calleeOf, typeOf } from "../../model/nodes.js";
import { allFields } from "../../model/objects.js";
import { sameType } from "../../model/type-identity.js";
import { bounds, isOpenArray, isOrdinal, underlying } from "../../model/type-queries.js";
import { boolType, intType, type ObjectType } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import { convert, integer, intrinsic, nothing } from "../build.js";
import type { Expression } from "../tree.js";
import type { Lowering } from "./context.js";
import { lowerAll, lowerOwned } from "./expressions.js";
import { reusable } from "./operands.js";

const shortcutOf = (call: Node): string | undefined => calleeOf(call)?.pragmas.get("shortcut")?.text;

/** The ends of a slice that is written out as `a .. b`. */
const endsOf = (node: Node): Node[] | undefined =>
  shortcutOf(node) === "MakeSlice" ? node.children.slice(1) : undefined;

function makeSlice(at: Lowering, call: Node): Expression {
  const type = typeOf(call) as ObjectType;
  return {
    kind: "record",
    type,
    operands: lowerAll(at, call.children.slice(1), lowerOwned),
    fields: allFields(type).map(({ field }) => field),
  };
}

function inSlice(at: Lowering, call: Node): Expression | undefined {
  const [ends, value] = [endsOf(child(call, 1)), child(call, 2)];
  const type = underlying(typeOf(value));
  const builtin = (isOrdinal(type) || type.kind === "float") && typeOf(value).kind !== "distinct";
  if (!builtin || !ends?.every((end) => typeOf(end).kind !== "distinct" && sameType(underlying(typeOf(end)), type)))
    return undefined;
  const [low = nothing, high = nothing, subject = nothing] = lowerAll(at, [...ends, value]);
  return intrinsic("Among", boolType, [subject, { kind: "span", type, operands: [low, high] }]);
}

function takeSlice(at: Lowering, call: Node): Expression | undefined {
  const ends = endsOf(child(call, 2));
  const given = child(call, 1);
  const owner = given.kind === "HiddenStdConv" && isOpenArray(typeOf(given)) ? child(given, 1) : given;
  const type = underlying(typeOf(owner));
  if (!ends || (type.kind === "array" && bounds(type).low !== 0n)) return undefined;
  const [whole = nothing, ...limits] = lowerAll(at, [owner, ...ends]);
  const isFromEnd = (end: Expression): boolean => end.type.symbol?.pragmas.has("fromend") ?? false;
  const container = limits.some(isFromEnd) ? reusable(at, whole, "whole") : whole;
  const offsets = limits.map((end) => {
    const distance = end.kind === "literal" ? integer(BigInt(end.value ?? 0)) : convert(end, intType);
    return isFromEnd(end)
      ? intrinsic("Subtract", intType, [intrinsic("Length", intType, [container]), distance])
      : distance;
  });
  return intrinsic("Slice", typeOf(call), [container, ...offsets]);
}

const shortcuts: Readonly<Record<string, (at: Lowering, call: Node) => Expression | undefined>> = {
  MakeSlice: makeSlice,
  InSlice: inSlice,
  TakeSlice: takeSlice,
};

/** A call that can do without its routine's body, since its slice is written out. */
export const lowerShortcut = (at: Lowering, call: Node): Expression | undefined =>
  shortcuts[shortcutOf(call) ?? ""]?.(at, call);
