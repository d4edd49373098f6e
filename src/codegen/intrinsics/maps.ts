import { hasEffects } from "../../ir/queries.js";
import { isAggregate } from "../../ir/storage.js";
import type { Expression as Ir } from "../../ir/tree.js";
import { mapTypes } from "../../model/maps.js";
import { isNillable, underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { type Generator, localBinding, runtime } from "../context.js";
import { arrow, binary, call, method, name } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { generate, generateAll } from "../values/expressions.js";
import type { Intrinsics, Use } from "./table.js";
import { stringOf } from "./text.js";

/** What shows a missing key in the error, where JavaScript's `String` would not. */
function keyPrinter(g: Generator, type: Type): Expression[] {
  const { kind } = underlying(type);
  if (kind !== "char" && kind !== "enum") return [];
  const key = localBinding(g, "key");
  return [arrow([{ binding: key }], stringOf(g, name(key), type))];
}

function slotAccess(g: Generator, operands: readonly Ir[], existing: string, inserting: string): Expression {
  const [, key, otherwise] = operands;
  const args = generateAll(g, operands);
  return otherwise || !key ? runtime(g, inserting, ...args) : runtime(g, existing, ...args, ...keyPrinter(g, key.type));
}

/** The value in a `MapSlot`. */
export const readSlot = (g: Generator, { operands }: Ir): Expression =>
  slotAccess(g, operands, "mapValue", "valueOrPut");

function valueOr({ g, first, second, operands, type }: Use): Expression {
  const [, , otherwise = second] = operands;
  const base = underlying(type);
  return isNillable(base) || base.kind === "object" || isAggregate(base) || hasEffects(otherwise)
    ? runtime(g, "valueOr", ...generateAll(g, operands))
    : binary(method(generate(g, first), "get", generate(g, second)), "??", generate(g, otherwise));
}

export const maps: Intrinsics = {
  MapSlot: ({ g, operands, type }) =>
    isAggregate(type)
      ? slotAccess(g, operands, "mapValue", "valueOrPut")
      : slotAccess(g, operands, "entryRef", "entryRefOrPut"),
  MapGet: valueOr,
  MapPut: ({ g, first, operands }) => method(generate(g, first), "set", ...generateAll(g, operands.slice(1))),
  MapKeys: ({ g, first }) =>
    mapTypes(first.type)?.length === 1 ? generate(g, first) : method(generate(g, first), "keys"),
  MapValues: ({ g, first }) => method(generate(g, first), "values"),
  MapItems: ({ g, first }) => call("Array.from", generate(g, first)),
  MapEntries: ({ g, first }) => generate(g, first),
};
