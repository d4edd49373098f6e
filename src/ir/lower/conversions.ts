import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { mapTypes } from "../../model/maps.js";
import { typeOf } from "../../model/nodes.js";
import { isInheritable, objectBehind } from "../../model/objects.js";
import { footprint } from "../../model/sizes.js";
import { sameShape, sameType } from "../../model/type-identity.js";
import { typeName } from "../../model/type-names.js";
import { hasEmpty, isNillable, isOpenArray, isOrdinal, isPointer, underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import { convert, initial, intrinsic, item, literal } from "../build.js";
import { hasEffects } from "../queries.js";
import { isText, isWideSet } from "../storage.js";
import type { Expression } from "../tree.js";
import { checking, type Lowering } from "./context.js";
import { owned, reusable } from "./operands.js";

export function lowerConversion(at: Lowering, operand: Expression, type: Type): Expression {
  const [source, target] = [underlying(operand.type), underlying(type)];
  if (sameType(operand.type, type)) return operand;
  if (source.kind === "nil") return literal(null, type);
  if (mapTypes(source) && target.kind === "seq") return intrinsic("MapItems", type, [owned(operand)]);
  if (source.kind === "tuple" && target.kind === "tuple" && source.names?.join() !== target.names?.join()) {
    const positional = ({ names }: typeof source): boolean =>
      !names || at.session.compileTime || at.session.program.positionalTuples.has(names.join());
    if (!hasEmpty(source) && positional(source) && positional(target)) return convert(operand, type);
    const tuple = reusable(at, operand, "tuple");
    const members = source.elements.map((element, index) =>
      owned(lowerConversion(at, item(tuple, index, element), target.elements[index] ?? element)),
    );
    return { kind: "list", type, operands: members };
  }
  if (hasEmpty(source) && "element" in source && !hasEffects(operand))
    return isOpenArray(target) && !isText(target) ? { kind: "list", type, operands: [] } : initial(type);
  const object = objectBehind(target);
  // Without inheritance, two object types meet only if they differ in the names of tuples.
  if (object && !isInheritable(object)) return convert(operand, type);
  return convert(operand, type, checking(at, object ? "obj" : "range"));
}

const isScalar = (type: Type): boolean =>
  isOrdinal(type) || type.kind === "float" || (type.kind === "set" && footprint(type).size <= 8);

function isByteList(type: Type): boolean {
  return (
    type.kind !== "set" &&
    "element" in type &&
    isOrdinal(type.element) &&
    footprint(type.element).size === 1 &&
    underlying(type.element).kind !== "bool"
  );
}

function canCast(source: Type, target: Type): boolean {
  if (sameShape(source, target, underlying) || (isScalar(source) && isScalar(target))) return true;
  if (source.kind === "pointer" || target.kind === "pointer")
    return isNillable(source) && isNillable(target) && source.kind !== "cstring" && target.kind !== "cstring";
  if (source.kind === "proc" || source.kind === "nil")
    return target.kind === "proc" || (source.kind === "nil" && isNillable(target));
  if (isPointer(source) && isPointer(target)) {
    return sameShape(source.base, target.base, underlying)
      ? source.kind === target.kind || !!objectBehind(source)
      : !!objectBehind(source) &&
          !!objectBehind(target) &&
          !!(objectBehind(source)?.layout().base ?? objectBehind(target)?.layout().base);
  }
  if (source.kind === "array" || target.kind === "array") {
    const [array, other] = source.kind === "array" ? [source, target] : [target, source];
    return (
      isByteList(array) &&
      (isByteList(other) || (isScalar(other) && !isWideSet(other))) &&
      footprint(array).size === footprint(other).size
    );
  }
  return [source, target].every((type) => isText(type) || isByteList(type));
}

export function lowerCast(at: Lowering, node: Node, operand: Expression): Expression {
  const type = typeOf(node);
  const [source, target] = [underlying(operand.type), underlying(type)];
  if (!canCast(source, target)) fail(node, loweringErrors.unsupportedCast(typeName(operand.type), typeName(type)));
  if (sameShape(source, target, underlying) && source.kind === "tuple") return lowerConversion(at, operand, type);
  return source.kind === "nil" ? literal(null, type) : { kind: "cast", type, operands: [operand] };
}
