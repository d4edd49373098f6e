import { isAggregate, isErased, passedType } from "../../ir/storage.js";
import { type Counterpart, counterpartOf, isReshaped } from "../../model/boundary.js";
import { allFields, isVariant } from "../../model/objects.js";
import type { NimSymbol } from "../../model/symbols.js";
import { typeKey } from "../../model/type-identity.js";
import { isOpenArray, underlying, valueType } from "../../model/type-queries.js";
import type { ObjectType, ProcType, Type } from "../../model/types.js";
import { type Generator, imported, newBinding, once, Rank } from "../context.js";
import { declareType, documented, fieldText, propertyFor } from "../declarations/objects.js";
import { variantText } from "../declarations/variants.js";
import { identifier } from "../names.js";
import { tupleKeys, typeText } from "../types.js";
import { joinTypes, propertyKey } from "../typescript/build.js";
import type { Binding, Statement, TypeText } from "../typescript/tree.js";
import { declaredBinding, hide, publicTypeName } from "./naming.js";

const grouped = (type: TypeText): TypeText =>
  type.some((part) => typeof part === "string" && /\||=>|^readonly/.test(part)) ? ["(", ...type, ")"] : type;

/** Outside, a value of the type is an object that can be changed in place. */
export function isOuterContainer(type: Type): boolean {
  return underlying(type).kind === "set" || (isAggregate(type) && counterpartOf(type)?.kind !== "option");
}

const cellText = (g: Generator, base: Type): TypeText =>
  isOuterContainer(base) ? outerText(g, base) : [imported(g, "Ref", false), "<", ...outerText(g, base), ">"];

function counterpartText(g: Generator, { kind, item }: Counterpart): TypeText {
  if (kind === "option") return [...grouped(outerText(g, item)), " | undefined"];
  const parts = kind === "map" && item.kind === "tuple" ? item.elements : [item];
  const name = { map: "Map", set: "Set", promise: "Promise" }[kind];
  return [
    `${name}<`,
    ...joinTypes(
      parts.map((part) => outerText(g, part)),
      ", ",
    ),
    ">",
  ];
}

function procText(g: Generator, { params, result }: ProcType): TypeText {
  const listed = params
    .filter(({ type }) => !isErased(type))
    .map(({ name, type }): TypeText => [`${identifier(name)}_: `, ...outerText(g, passedType(type))]);
  return ["(", ...joinTypes(listed, ", "), ") => ", ...outerText(g, passedType(result))];
}

function structureText(g: Generator, type: Type): TypeText {
  const counterpart = type.kind === "object" || type.kind === "ref" ? counterpartOf(type) : undefined;
  if (counterpart) return counterpartText(g, counterpart);
  if (type.kind === "set") return ["Set<", ...typeText(g, type.element), ">"];
  if (type.kind === "proc") return procText(g, type);
  if (type.kind === "tuple") {
    const keys = tupleKeys(g, type);
    const parts = type.elements.map((each, index) => [
      keys ? `${propertyKey(keys[index] ?? "")}: ` : "",
      ...outerText(g, valueType(each)),
    ]);
    return [keys ? "{ " : "[", ...joinTypes(parts, ", "), keys ? " }" : "]"];
  }
  if ("element" in type) return [isOpenArray(type) ? "readonly " : "", ...grouped(outerText(g, type.element)), "[]"];
  if (type.kind === "var" && "element" in type.base && isOpenArray(type.base))
    return outerText(g, { kind: "seq", element: type.base.element });
  if (type.kind === "var" || type.kind === "ref") return cellText(g, type.base);
  return "base" in type && type.base ? outerText(g, type.base) : typeText(g, type);
}

const outerFieldText = (g: Generator, field: NimSymbol): TypeText =>
  field.exported ? outerText(g, field.type) : fieldText(g, field);

function objectDeclaration(g: Generator, type: ObjectType, binding: Binding): Statement {
  if (isVariant(type)) return { kind: "alias", binding, type: variantText(g, type, outerFieldText) };
  const properties = allFields(type).map(({ field }) => ({
    ...propertyFor(g, type, field),
    type: outerFieldText(g, field),
  }));
  return { kind: "interface", binding, properties };
}

/** The type as callers see it. Where that differs in shape, it takes over the name from the type inside. */
export function outerText(g: Generator, type: Type): TypeText {
  if (!isReshaped(type)) return typeText(g, type);
  const { symbol } = type;
  const isRecord = type.kind === "object" && !counterpartOf(type);
  const isAuthored = symbol && !symbol.module.file.bundled && !(type.instance && !isRecord && type.kind !== "distinct");
  if (!symbol || !(isRecord || isAuthored)) return structureText(g, type);
  const binding = once(
    g,
    `outer type ${symbol.id} ${typeKey(type)}`,
    () => newBinding(g, [publicTypeName(type)], Rank.exported),
    (outer) => {
      const inner = declaredBinding(g, type);
      if (inner) hide(inner, publicTypeName(type));
      const declaration: Statement = isRecord
        ? objectDeclaration(g, type, outer)
        : { kind: "alias", binding: outer, type: structureText(g, type) };
      declareType(g, symbol.id, [{ ...declaration, ...documented(g, type), exported: true }]);
    },
  );
  return [binding];
}

/** The type of a converted value that the receiver only reads, or whose changes would be lost. */
export function readonlyText(g: Generator, type: Type): TypeText {
  const text = outerText(g, type);
  const [first] = text;
  if (type.kind === "seq" || type.kind === "array") return text.length > 1 ? ["readonly ", ...text] : text;
  return first === "Map<" || first === "Set<" ? [`Readonly${first}`, ...text.slice(1)] : text;
}
