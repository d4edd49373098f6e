import { fail, failAdvising } from "../../diagnostics/diagnostic.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { convertNumber, fold } from "../../model/fold.js";
import { boundName, checkedNode, typeNode, typeOf } from "../../model/nodes.js";
import { inheritanceDistance, objectBehind } from "../../model/objects.js";
import { systemSymbol } from "../../model/program.js";
import { footprint, isPlainData } from "../../model/sizes.js";
import { sameShape } from "../../model/type-identity.js";
import { typeName } from "../../model/type-names.js";
import { isConcrete, isOrdinal, underlying, valueType, withoutDistinct } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { callNode, child, type Node } from "../../syntax/tree.js";
import { constructionAdvice } from "../advice/types.js";
import { checkExpression, checkValue } from "../check.js";
import { constantOf } from "../constants.js";
import type { Context } from "../context.js";
import { Fit, newTrial } from "../overloads/fit.js";
import { isA, relate } from "../overloads/relation.js";
import { applyGeneric, contextIn, declareBound } from "../types/generics.js";
import { checkType } from "../types/type-expressions.js";
import { failOutOfRange, noteSharedTuples, tryCoerce } from "./implicit.js";
import { choicesOf, settle } from "./names.js";

const isNumeric = (type: Type): boolean => isOrdinal(type) || type.kind === "float";

export function areRelatedObjects(source: Type, target: Type): boolean {
  const [a, b] = [objectBehind(source), objectBehind(target)];
  return !!a && !!b && (inheritanceDistance(a, b) >= 0 || inheritanceDistance(b, a) >= 0);
}

function isConvertible(source: Type, target: Type): boolean {
  if (isNumeric(source) && isNumeric(target)) return true;
  return (
    (source.kind === target.kind && areRelatedObjects(source, target)) || sameShape(source, target, withoutDistinct)
  );
}

/** A conversion to a generic `distinct` type takes the arguments from its operand. */
function distinctInstance(context: Context, generic: Type, given: Type, at: Node): Type | undefined {
  if (generic.kind !== "generic" || generic.body.kind !== "DistinctTy" || isA(context, given, generic))
    return undefined;
  const inner = contextIn(context, generic.scope);
  for (const param of generic.params) declareBound(inner, param.symbol.name, param.symbol, param);
  const trial = newTrial(context);
  if (relate(trial, checkType(inner, child(generic.body, 0)), given) === Fit.none) return undefined;
  return applyGeneric(
    context,
    generic,
    generic.params.map((param) => trial.bindings.get(param) ?? param),
    at,
  );
}

/** `T(value)` */
export function checkConversion(context: Context, node: Node, written: Type, value: Node): Node {
  const { settings } = context.program;
  const operand = choicesOf(value) ? settle(context, value, withoutDistinct(valueType(written))) : value;
  const given = typeOf(operand);
  const type = distinctInstance(context, written, given, node) ?? valueType(written);
  if (type.kind === "class" && type.name === "static") return constantOf(context, operand);
  if (type.kind === "typedesc" && !type.base) return given.kind === "typedesc" ? operand : typeNode(node, given);
  if (!isConcrete(type) && isA(context, given, type)) return operand;
  const target = underlying(type);
  const direct = isConcrete(type) && isConvertible(underlying(given), target);
  const converted = direct ? operand : (tryCoerce(context, operand, type) ?? tryCoerce(context, operand, target));
  if (!converted || !isConcrete(type))
    return failAdvising(node, valueErrors.notConvertible(typeName(given), typeName(written)), () =>
      constructionAdvice(operand, type),
    );
  const constant = fold(converted, settings);
  if (constant?.value !== undefined) {
    const negative = target.kind === "int" && !target.signed && constant.value < 0 && operand.kind === "IntLit";
    if (negative || !convertNumber(node, constant.value, type, settings)) failOutOfRange(context, node, constant, type);
  }
  if (direct) noteSharedTuples(context.program, given, type);
  return checkedNode(node, [typeNode(node, type), converted], type, "Conv");
}

/** A conversion that a typed macro has handed back changed. */
export const checkConversionNode = (context: Context, node: Node): Node =>
  checkConversion(context, node, checkType(context, child(node, 0)), checkExpression(context, child(node, 1)));

/** A cast to or from a record of numbers has to go through its bytes. */
const needsBytes = (source: Type, target: Type): boolean =>
  [source, target].some(({ kind }) => kind === "object" || kind === "tuple") &&
  [source, target].every(isPlainData) &&
  footprint(target).size <= footprint(source).size &&
  !sameShape(source, target, underlying);

export function checkCast(context: Context, node: Node): Node {
  const type = checkType(context, child(node, 0));
  const operand = checkValue(context, child(node, 1));
  if (!isConcrete(type) || typeOf(operand).kind === "typedesc")
    fail(node, valueErrors.notConvertible(typeName(typeOf(operand)), typeName(type)));
  if (needsBytes(underlying(typeOf(operand)), underlying(type))) {
    const routine = boundName(node, systemSymbol(context.program, "reinterpreted"));
    return checkExpression(context, callNode(node, routine, operand, typeNode(node, type)));
  }
  return checkedNode(node, [typeNode(node, type), operand], valueType(type));
}
