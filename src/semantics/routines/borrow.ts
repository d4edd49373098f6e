import { fail } from "../../diagnostics/diagnostic.js";
import { routineErrors } from "../../diagnostics/routine-messages.js";
import { boundName, symbolChoice, typeNode } from "../../model/nodes.js";
import type { RoutineSymbol } from "../../model/symbols.js";
import { valueType } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { RoutinePart } from "../../syntax/kinds.js";
import { callNode, emptyNode, identNode, newNode, type Node, rebuild } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { lookupAll } from "../lookup.js";
import { mapParts } from "../types/generics.js";

function baseOf(context: Context, type: Type): Type {
  if (type.kind === "distinct") return type.base;
  return "element" in type ? mapParts(context, type, (part) => baseOf(context, part)) : type;
}

/** The definition of a `{.borrow.}` routine, with a body that calls the routine of the base types. */
export function borrowedBody(context: Context, symbol: RoutineSymbol): Node {
  const { source, origin } = symbol.routine;
  const convert = (value: Node, type: Type): Node => callNode(source, typeNode(source, type), value);
  const args = symbol.type.params.map((param) => {
    const type = valueType(param.type);
    if (type.kind === "typedesc" && type.base) return typeNode(source, baseOf(context, type.base));
    return type.kind === "distinct" || "element" in type
      ? convert(boundName(source, param), baseOf(context, type))
      : boundName(source, param);
  });
  const others = lookupAll(context.scope, symbol.name, true).filter(
    (each) => each !== symbol && each !== origin?.generic,
  );
  if (others.length === 0) fail(source, routineErrors.nothingToBorrow(symbol.name));
  const call = callNode(source, symbolChoice(source, others, true), ...args);
  const { result, iterator } = symbol.type;
  const value = (made: Node): Node => (result.kind === "void" ? made : convert(made, valueType(result)));
  const item = identNode(source, "item");
  const body = iterator
    ? newNode("ForStmt", source, [item, call, newNode("YieldStmt", source, [value(item)])])
    : value(call);
  return rebuild(source, [...source.children.slice(0, RoutinePart.body - 1), emptyNode(source), body]);
}
