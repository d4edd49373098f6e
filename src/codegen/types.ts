import { fromUtf8 } from "../../runtime/utf8.js";
import { isAggregate, isErased, isText, isWideSet, packedAs, passedType } from "../ir/storage.js";
import { isOpaque } from "../model/boundary.js";
import { mapClass, mapTypes } from "../model/maps.js";
import { isVariant } from "../model/objects.js";
import { typeKey } from "../model/type-identity.js";
import { isRecursive, underlying, valueType } from "../model/type-queries.js";
import type { ProcType, TupleType, Type } from "../model/types.js";
import { typeParameter } from "./api/type-parameters.js";
import { type Generator, imported, isBig, once } from "./context.js";
import { enumBinding } from "./declarations/enums.js";
import { declareType, documented, isInlineObject, objectText, typeOrder } from "./declarations/objects.js";
import { identifier, symbolBinding, typeWord } from "./names.js";
import { joinTypes, propertyKey } from "./typescript/build.js";
import type { TypeText } from "./typescript/tree.js";

/** The keys of a tuple that is stored as an object; undefined for one that is an array. */
export function tupleKeys(g: Generator, { names }: TupleType): string[] | undefined {
  return !names || g.compileTime || g.program.positionalTuples.has(names.join()) ? undefined : names.map(fromUtf8);
}

function tupleText(g: Generator, type: TupleType): TypeText {
  const keys = tupleKeys(g, type);
  const parts = type.elements.map((each, index) => [
    keys ? `${propertyKey(keys[index] ?? "")}: ` : "",
    ...typeText(g, valueType(each)),
  ]);
  return [keys ? "{ " : "[", ...joinTypes(parts, keys ? "; " : ", "), keys ? " }" : "]"];
}

/** Parenthesised if a suffix would otherwise attach to part of it. */
const tight = (type: TypeText): TypeText =>
  typeof type[0] === "string" && /^(\(|readonly)/.test(type[0]) ? ["(", ...type, ")"] : type;

export const resultText = (g: Generator, { result }: ProcType): TypeText => typeText(g, passedType(result));

export function parameterTexts(g: Generator, { params }: ProcType): TypeText {
  const listed = params.filter(({ type }) => !isErased(type));
  const label = (name: string, index: number): string =>
    /^(_|in|new|this|function|default|class|var|case|delete|with|switch)$/.test(name) ? `${name}${index}` : name;
  return joinTypes(
    listed.map(({ name, type }, index) => [`${label(identifier(name), index)}: `, ...typeText(g, passedType(type))]),
    ", ",
  );
}

function procText(g: Generator, type: ProcType): TypeText {
  const [params, result] = [parameterTexts(g, type), resultText(g, type)];
  return type.iterator
    ? [imported(g, "ClosureIterator", false), "<[", ...params, "], ", ...result, ">"]
    : ["(", ...params, ") => ", ...result];
}

function pointerText(g: Generator, kind: string, base: Type): TypeText {
  const target = underlying(base);
  if (kind === "var" && target.kind === "openArray" && !packedAs(g.unit, target))
    return [...tight(typeText(g, target.element)), "[]"];
  const direct = kind === "ref" ? target.kind === "object" : isAggregate(target) || target.kind === "object";
  return direct ? typeText(g, base) : [imported(g, "Ref", false), "<", ...typeText(g, base), ">"];
}

function structureText(g: Generator, type: Type): TypeText {
  if (type.kind !== "var" && isText(type)) return ["string"];
  const typedArray = "element" in type && packedAs(g.unit, type);
  if (typedArray) return [typedArray];
  switch (type.kind) {
    case "int":
      return [isBig(g, type) ? "bigint" : "number"];
    case "float":
    case "char":
      return ["number"];
    case "bool":
      return ["boolean"];
    case "cstring":
      return ["string"];
    case "set":
      return [isWideSet(type) ? "Uint32Array" : "number"];
    case "enum":
      return [enumBinding(g, type)];
    case "array":
    case "seq":
    case "uncheckedArray":
      return [...tight(typeText(g, type.element)), "[]"];
    case "openArray":
    case "varargs":
      return ["readonly ", ...tight(typeText(g, type.element)), "[]"];
    case "tuple":
      return tupleText(g, type);
    case "object": {
      const map = mapTypes(type);
      return map
        ? [
            `${mapClass(map)}<`,
            ...joinTypes(
              map.map((each) => typeText(g, each)),
              ", ",
            ),
            ">",
          ]
        : objectText(g, type);
    }
    case "ref":
    case "ptr":
    case "var":
      return pointerText(g, type.kind, type.base);
    case "range":
    case "distinct":
    case "sink":
    case "lent":
    case "static":
      return typeText(g, type.base);
    case "proc":
      return procText(g, type);
    case "pointer":
      return [imported(g, "Pointer", false)];
    case "void":
      return ["void"];
    default:
      return ["never"];
  }
}

/** A name that the program's author gave to a structural or distinct type is kept. */
function keepsName(type: Type): boolean {
  const { symbol } = type;
  if (!symbol || type.kind === "object" || type.kind === "enum" || isInlineObject(type)) return false;
  return isRecursive(type) || type.kind === "distinct"
    ? !symbol.module.file.bundled || isAggregate(type) || isRecursive(type)
    : !symbol.module.file.bundled && !type.instance;
}

export function typeText(g: Generator, type: Type): TypeText {
  const { symbol } = type;
  if (g.compileTime) return [];
  if (isOpaque(type)) return [typeParameter(g, type)];
  if (!symbol || !keepsName(type)) return structureText(g, type);
  const binding = once(
    g,
    `type ${symbol.id} ${typeKey(type)}`,
    () => symbolBinding(g, symbol, [typeWord({ ...type, kind: "distinct" } as Type)]),
    (alias) => {
      const keys = type.kind === "tuple" ? tupleKeys(g, type) : undefined;
      const properties = keys?.map((key, index) => ({
        key,
        type: typeText(g, (type as TupleType).elements[index] ?? type),
      }));
      const declaration = properties
        ? { kind: "interface" as const, properties }
        : { kind: "alias" as const, type: structureText(g, type) };
      declareType(g, typeOrder(type), [{ ...declaration, binding: alias, ...documented(g, type) }]);
    },
  );
  return [binding];
}

/** Written as one of TypeScript's own simple types, which a literal implies. */
export function isPrimitive(g: Generator, type: Type): boolean {
  const [text, more] = typeText(g, type);
  return !more && typeof text === "string" && /^(number|bigint|string|boolean)$/.test(text);
}

/** TypeScript would infer a narrower type, or none, for some values of this type. */
export function needsAnnotation(type: Type): boolean {
  const base = underlying(type);
  return base.kind === "enum" || (base.kind === "object" && isVariant(base));
}
