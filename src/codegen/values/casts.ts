import { isText, isWideSet } from "../../ir/storage.js";
import type { ExpressionOf } from "../../ir/tree.js";
import { footprint } from "../../model/sizes.js";
import { sameShape } from "../../model/type-identity.js";
import { isNillable, isOrdinal, lengthOf, underlying } from "../../model/type-queries.js";
import { integerType, type IntType, type Type } from "../../model/types.js";
import { type Generator, runtime } from "../context.js";
import { typeText } from "../types.js";
import { atom, binary, call, cast, method, quoted } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { represented, truncated } from "./conversions.js";
import { generate } from "./expressions.js";
import { generatePointer, pointerTag } from "./pointers.js";

const unsignedOf = (type: Type): IntType => integerType(false, (footprint(type).size * 8) as IntType["bits"]);

/** The bits of a value, and the integer type that they now have. */
function toBits(g: Generator, value: Expression, type: Type): [Expression, Type] {
  if (isOrdinal(type)) return [value, type];
  const bits = unsignedOf(type);
  if (type.kind === "float") return [runtime(g, type.bits === 32 ? "float32ToBits" : "floatToBits", value), bits];
  if (type.kind === "set")
    return [isWideSet(type) ? runtime(g, "setToBits", value) : binary(value, ">>>", atom(0)), bits];
  const whole = runtime(g, "bytesToBits", value);
  return [bits.bits === 64 ? whole : call("Number", whole), bits];
}

function fromBits(g: Generator, value: Expression, from: Type, type: Type): Expression {
  if (type.kind === "int") return truncated(g, value, from, type);
  const width = unsignedOf(type);
  const bits = truncated(g, value, from, width);
  if (type.kind === "float") return runtime(g, type.bits === 32 ? "float32FromBits" : "floatFromBits", bits);
  if (type.kind === "set") return isWideSet(type) ? runtime(g, "setFromBits", bits) : binary(bits, "|", atom(0));
  return type.kind === "array"
    ? runtime(g, "bytesFromBits", bits, atom(lengthOf(type)))
    : represented(g, bits, width, type);
}

const hasSignedBytes = (type: Type): boolean =>
  "element" in type && underlying(type.element).kind === "int" && (underlying(type.element) as IntType).signed;

function castBytes(g: Generator, value: Expression, source: Type, target: Type): Expression {
  if (isText(target)) return isText(source) ? value : runtime(g, "fromBytes", value);
  const bytes = isText(source) ? runtime(g, "toBytes", value) : method(value, "slice");
  return hasSignedBytes(source) === hasSignedBytes(target)
    ? bytes
    : runtime(g, hasSignedBytes(target) ? "signedBytes" : "unsignedBytes", bytes);
}

/** Lowering has made sure that the cast is one of those that JavaScript can do. */
export function generateCast(g: Generator, { operands: [operand], type }: ExpressionOf<"cast">): Expression {
  const value = generate(g, operand);
  const [source, target] = [underlying(operand.type), underlying(type)];
  if (sameShape(source, target, underlying)) return value;
  if (target.kind === "pointer") return generatePointer(g, operand);
  if (source.kind === "pointer")
    return cast(runtime(g, "fromPointer", value, quoted(pointerTag(target))), typeText(g, type));
  if (isNillable(target)) return cast(cast(value, ["unknown"]), typeText(g, type));
  const isList = (each: Type): boolean => isText(each) || ("element" in each && each.kind !== "set");
  return isList(source) && isList(target)
    ? castBytes(g, value, source, target)
    : fromBits(g, ...toBits(g, value, source), target);
}
