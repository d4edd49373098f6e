import { isAggregate, isText } from "../../ir/storage.js";
import { bounds, elementType, underlying } from "../../model/type-queries.js";
import { voidType } from "../../model/types.js";
import { isBig, runtime } from "../context.js";
import { call, member, method } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { onBuffer } from "../values/buffers.js";
import { copyOf } from "../values/copies.js";
import { generate, generateTyped } from "../values/expressions.js";
import { filledList, maker } from "../values/initial.js";
import { packedZeros } from "../values/packed.js";
import { asNumber, shifted } from "../values/places.js";
import type { Intrinsics, Use } from "./table.js";

function length({ g, first, type }: Use): Expression {
  const whole = (): Expression =>
    underlying(first.type).kind === "cstring" ? runtime(g, "fromCString", generate(g, first)) : generate(g, first);
  const count = onBuffer(g, first, "length", () => []) ?? member(whole(), "length");
  return isBig(g, type) ? call("BigInt", count) : count;
}

function view({ g, first, operands }: Use): Expression {
  const type = underlying(first.type);
  const ends = operands.slice(1).map((end) => shifted(asNumber(g, end), type.kind === "array" ? bounds(type).low : 0n));
  return runtime(g, isText(type) && first.type.kind !== "var" ? "textSlice" : "view", generateTyped(g, first), ...ends);
}

function slice({ g, first, operands, type }: Use): Expression {
  const part = runtime(
    g,
    isText(first.type) ? "textSlice" : "itemSlice",
    generateTyped(g, first),
    ...operands.slice(1).map((end) => asNumber(g, end)),
  );
  if (isText(first.type)) return isText(type) ? part : runtime(g, "toBytes", part);
  return isAggregate(elementType(underlying(type)) ?? voidType) ? copyOf(g, part, type) : part;
}

export const sequences: Intrinsics = {
  Slice: slice,
  Length: length,
  View: view,
  ViewLength: ({ g, operands }) => runtime(g, "viewLength", ...operands.map((each) => asNumber(g, each))),
  CheckIndex: ({ g, first, second }) => runtime(g, "checkIndex", asNumber(g, first), asNumber(g, second)),
  Append: ({ g, first, second }) => method(generate(g, first), "push", generate(g, second)),
  NewSeq: ({ g, first, type }) =>
    packedZeros(g, type, asNumber(g, first)) ??
    filledList(g, asNumber(g, first), elementType(underlying(type)) ?? voidType, true),
  SetLength: ({ g, first, second }) =>
    runtime(
      g,
      "setLength",
      generate(g, first),
      asNumber(g, second),
      maker(g, elementType(underlying(first.type)) ?? voidType, true),
    ),
};
