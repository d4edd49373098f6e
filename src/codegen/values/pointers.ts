import type { Layout } from "../../../runtime/references.js";
import { isAggregate, isWideSet } from "../../ir/storage.js";
import type { Expression as Ir } from "../../ir/tree.js";
import { allFields, objectBehind } from "../../model/objects.js";
import { footprint, isPlainData, offsetsOf } from "../../model/sizes.js";
import { typeKey } from "../../model/type-identity.js";
import { typeName } from "../../model/type-names.js";
import { bounds, isPointer, underlying } from "../../model/type-queries.js";
import { stringType, type Type } from "../../model/types.js";
import { type Generator, isBig, runtime } from "../context.js";
import { fieldKey } from "../declarations/objects.js";
import { tupleKeys } from "../types.js";
import { atom, quoted } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { generate } from "./expressions.js";
import { generatePlace } from "./places.js";

/** A pointer remembers what it points to, so that it cannot be read as anything else. */
export function pointerTag(type: Type): string {
  if (!isPointer(type)) return type.kind;
  return objectBehind(type) ? "object" : typeKey(underlying(type.base)).replace(/#\d+/g, typeName(type.base));
}

function fieldsLayout(g: Generator, type: Type, parts: readonly (readonly [string | number, Type])[]): Layout {
  const packed = type.kind === "object" && type.symbol.pragmas.has("packed");
  const offsets = offsetsOf(
    parts.map(([, part]) => footprint(part)),
    packed,
  );
  const fields = parts.map(([key, part], index) => [key, offsets[index] ?? 0, layoutOf(g, part)] as const);
  return { size: footprint(type).size, fields };
}

/** Where the scalars of plain data lie in a native build. */
function layoutOf(g: Generator, given: Type): Layout {
  const type = underlying(given);
  const { size } = footprint(type);
  const bits = (size * 8) as 8 | 16 | 32 | 64;
  switch (type.kind) {
    case "bool":
    case "char":
      return type.kind;
    case "float":
      return `float${type.bits}`;
    case "set":
      if (isWideSet(type)) return { size, element: "uint32" };
      return bits === 32 ? "int32" : `uint${bits}`;
    case "array":
      return { size, element: layoutOf(g, type.element) };
    case "tuple": {
      const keys = tupleKeys(g, type);
      return fieldsLayout(
        g,
        type,
        type.elements.map((element, index) => [keys?.[index] ?? index, element]),
      );
    }
    case "object":
      return fieldsLayout(
        g,
        type,
        allFields(type).map(({ field }) => [fieldKey(type, field), field.type]),
      );
    default:
      return bits === 64 && !isBig(g, type) ? "int" : `${bounds(type).low < 0n ? "int" : "uint"}${bits}`;
  }
}

/** A `ptr`, `ref`, `cstring` or proc as a `pointer`. */
export function generatePointer(g: Generator, operand: Ir): Expression {
  const type = underlying(operand.type);
  const tag = pointerTag(type);
  const [inner] = operand.operands;
  if (type.kind === "cstring") {
    // The way through ordinary text would lose bytes that are not UTF-8.
    const known = operand.kind === "literal" && operand.value !== null;
    const source = operand.kind === "convert" ? inner : undefined;
    const text = known ? { ...operand, type: stringType } : source;
    const direct = text && underlying(text.type).kind === "string";
    return runtime(
      g,
      "toPointer",
      direct ? generate(g, text) : runtime(g, "fromCString", generate(g, operand)),
      quoted(tag),
    );
  }
  const layout = type.kind === "ptr" && isPlainData(type.base) ? layoutOf(g, type.base) : tag;
  const described = [quoted(tag), ...(layout === tag ? [] : [atom(JSON.stringify(layout))])];
  const place =
    operand.kind === "address" && inner?.kind === "index" && isAggregate(inner.type) && generatePlace(g, inner);
  return place && place.kind === "element"
    ? runtime(g, "elementPointer", place.target, place.index, ...described)
    : runtime(g, "toPointer", generate(g, operand), ...described);
}
