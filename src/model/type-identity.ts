import { normalizeName, type Node } from "../syntax/tree.js";
import { isRecursive, typeParts } from "./type-queries.js";
import type { Type } from "./types.js";

/** Equal for equal constants of one type. */
export function constantKey(node: Node): string {
  if (node.value !== undefined) return Object.is(node.value, -0) ? "-0" : String(node.value);
  if (node.symbol && node.symbol.kind !== "field") return `#${node.symbol.id}`;
  if (node.type?.kind === "typedesc") return typeKey(node.type);
  return `${JSON.stringify(node.text)}(${node.children.map(constantKey).join()})`;
}

function ownKey(type: Type): string {
  switch (type.kind) {
    case "int":
      return `${type.signed ? "int" : "uint"}${type.native ? "" : type.bits}`;
    case "float":
      return `float${type.bits}`;
    case "enum":
    case "object":
    case "distinct":
    case "param":
    case "generic":
    case "concept":
      return `#${type.symbol.id}`;
    case "invocation":
      return `#${type.generic.symbol.id}`;
    case "range":
      return `${type.low}..${type.high}`;
    case "tuple":
      return `tuple ${type.names?.map(normalizeName).join() ?? ""}`;
    case "proc":
      return `${type.iterator ? "iterator" : "proc"} ${type.convention}`;
    case "static":
      return `static ${type.value ? constantKey(type.value) : ""}`;
    case "class":
      return `class ${type.name} ${type.convention ?? ""}`;
    case "deferred":
      return `deferred ${constantKey(type.node)}`;
    default:
      return type.kind;
  }
}

/** Equal for types that Nim holds to be the same. */
export function typeKey(type: Type): string {
  if (type.key === undefined) {
    const parts = typeParts(type);
    type.key = parts.length > 0 ? `${ownKey(type)}[${parts.map(typeKey).join()}]` : ownKey(type);
  }
  return type.key;
}

export const sameType = (a: Type, b: Type): boolean => a === b || typeKey(a) === typeKey(b);

/** Whether the types are the same once `strip` has been applied at every level and tuples have lost their names. */
export function sameShape(first: Type, second: Type, strip: (type: Type) => Type = (type) => type): boolean {
  const [a, b] = [strip(first), strip(second)];
  if (sameType(a, b)) return true;
  if (a.kind !== b.kind || isRecursive(a) || (a.kind !== "tuple" && ownKey(a) !== ownKey(b))) return false;
  const [left, right] = [typeParts(a), typeParts(b)];
  return left.length === right.length && left.every((part, index) => sameShape(part, right[index] ?? part, strip));
}
