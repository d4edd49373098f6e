import { symbolNode, typedNode, typeOf } from "../../model/nodes.js";
import { isMutable } from "../../model/places.js";
import { isGenericRoutine, isRoutine } from "../../model/symbols.js";
import { valueType } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import { impliedSymbols } from "../lookup.js";
import { accept, Fit, forked, newTrial, type Trial } from "../overloads/fit.js";
import { passDirectly } from "../overloads/passing.js";
import { relate } from "../overloads/relation.js";
import { hasShape } from "../overloads/shapes.js";
import { instantiateRoutine } from "../routines/instances.js";
import { substitute } from "../types/generics.js";
import { convertImplicitly } from "./implicit.js";

/** A call of the first visible converter that makes `node` fit `formal`. */
export function applyConverter(trial: Trial, formal: Type, node: Node): Node | undefined {
  const { context } = trial;
  if (typeOf(node).kind === "void") return undefined;
  for (const converter of context.program.converters) {
    const source = isRoutine(converter) && converter.type.params[0]?.type;
    if (!source || (source.kind === "var" && !isMutable(node))) continue;
    const shape = converter.type.params[0]?.shape;
    if (shape && !hasShape(shape, node)) continue;
    const own = newTrial(context);
    const passed = passDirectly(own, source, node);
    if (passed.fit < Fit.subtype || !impliedSymbols(context, node, converter.name).includes(converter)) continue;
    const result = substitute(context, converter.type.result, own.bindings);
    const outer = forked(trial);
    if (relate(outer, formal, result) < Fit.generic || (formal.kind === "var" && result.kind !== "var")) continue;
    accept(trial, outer);
    const callee = isGenericRoutine(converter) ? instantiateRoutine(context, converter, own.bindings, node) : converter;
    const argument = convertImplicitly(context, passed.node, valueType(callee.type.params[0]?.type ?? source));
    return typedNode("HiddenCallConv", node, valueType(callee.type.result), [symbolNode(node, callee), argument]);
  }
  return undefined;
}
