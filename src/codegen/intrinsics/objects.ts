import { isOverwritten } from "../../ir/storage.js";
import type { ExpressionOf } from "../../ir/tree.js";
import { objectBehind } from "../../model/objects.js";
import { underlying } from "../../model/type-queries.js";
import type { ObjectType, ProcType, WrapperType } from "../../model/types.js";
import { runtime } from "../context.js";
import { tagSetter } from "../declarations/variants.js";
import { binary, call, member, name, object } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { classOf } from "../values/conversions.js";
import { shallowCopy } from "../values/copies.js";
import { generate } from "../values/expressions.js";
import { initialValue, maker } from "../values/initial.js";
import { ownerOfField, pathOf } from "../values/places.js";
import type { Intrinsics, Use } from "./table.js";

function setTag({ g, first, second, checked }: Use): Expression {
  const place = first.operands[0] as ExpressionOf<"field">;
  return call(name(tagSetter(g, pathOf(place), checked)), ownerOfField(g, place), generate(g, second));
}

function start({ g, first, type }: Use): Expression {
  const { result } = type as ProcType;
  return runtime(
    g,
    "closureIterator",
    generate(g, first),
    ...(result.kind === "void" ? [] : [maker(g, result, false)]),
  );
}

export const objects: Intrinsics = {
  Of: ({ g, first, second }) =>
    binary(generate(g, first), "instanceof", classOf(g, objectBehind(underlying(second.type)) as ObjectType)),
  Allocate: ({ g, type }) =>
    object([{ key: "value", value: initialValue(g, (underlying(type) as WrapperType).base, true) }]),
  SetTag: setTag,
  // The place is about to be assigned: if that happens in place, what it held must first get an object of its own.
  Detach: ({ g, first }) =>
    isOverwritten(g.unit, first) ? shallowCopy(g, generate(g, first), first.type) : generate(g, first),
  Moved: ({ g, first }) => generate(g, first),
  Start: start,
  Finished: ({ g, first }) => member(generate(g, first), "finished"),
  MessageOf: ({ g, first }) => member(generate(g, first), "msg"),
  CurrentException: ({ g }) => runtime(g, "currentException"),
  CurrentMessage: ({ g }) => runtime(g, "currentMessage"),
  Reraised: ({ g }) => runtime(g, "reraised"),
};
