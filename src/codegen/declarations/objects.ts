import { fromUtf8 } from "../../../runtime/utf8.js";
import { runtimeExport } from "../../ir/lower/foreign.js";
import { isClass } from "../../model/boundary.js";
import { allFields, isException, isVariant, lineage } from "../../model/objects.js";
import { foreignPattern, isForeign, type NimSymbol, plainName } from "../../model/symbols.js";
import type { ObjectType, Type } from "../../model/types.js";
import { withTypeParameters } from "../api/type-parameters.js";
import { type Generator, imported, once } from "../context.js";
import { generalType, instanceOf } from "../generics/types.js";
import { identifier, symbolBinding, typeWord } from "../names.js";
import { notesOf } from "../notes.js";
import { typeText } from "../types.js";
import { joinTypes, name } from "../typescript/build.js";
import type { Binding, Expression, Notes, Property, Statement, TypeText } from "../typescript/tree.js";
import { isBuffer } from "../values/buffers.js";
import { classDeclaration, classOrder } from "./classes.js";
import { variantText } from "./variants.js";

/** An instance stands where its generic does, so that it does not move with the place of its first use. */
export function typeOrder(type: Type): number {
  const { instance } = type.kind === "object" && type.reference?.instance ? type.reference : type;
  return (instance?.generic ?? type).symbol?.id ?? 0;
}

export function declareType(g: Generator, order: number, statements: readonly Statement[]): void {
  g.types.push({ order, statements });
}

/** The comments of a type's declaration, and whether it is part of the entry module's interface. */
export function documented(g: Generator, { symbol, instance }: Type): Notes {
  if (!symbol || g.compileTime) return {};
  const home = { module: symbol.module, floats: !!instance || symbol.module.file.bundled };
  const exported = symbol.exported && symbol.module.file === g.program.entry && !instance;
  return { ...(symbol.definition && !symbol.module.file.bundled && notesOf(symbol.definition)), exported, home };
}

/** `Name = ref object` */
export const isInlineObject = (type: Type): boolean =>
  "base" in type && type.base?.kind === "object" && type.base.reference === type;

/** `RootObj` is any object, and has no class of its own. */
export const isRoot = ({ symbol }: ObjectType): boolean => symbol.name === "RootObj" && symbol.module.file.bundled;

export { isClass };

const inheritedKeys = new Set([...Object.getOwnPropertyNames(Object.prototype), "message", "stack", "cause"]);

/** The property that holds a field. A class cannot use a key that all objects, or its own bases, already have. */
export function fieldKey(holder: ObjectType, field: NimSymbol): string {
  const key = isForeign(field)
    ? foreignPattern(field)
    : fromUtf8(field.pragmas.get("exportc")?.text ?? plainName(field.name));
  if (!isClass(holder)) return key === "__proto__" ? `${key}_` : key;
  const fields = allFields(holder).map((path) => path.field);
  const hidden = fields
    .slice(0, fields.indexOf(field))
    .filter((other) => plainName(other.name) === plainName(field.name)).length;
  const builtin = inheritedKeys.has(key) && (key in Object.prototype || isException(holder));
  return (field.bridged ? "_" : "") + key + "_".repeat(hidden + Number(builtin));
}

export const fieldText = (g: Generator, field: NimSymbol): TypeText =>
  isBuffer(g, field) ? [imported(g, "ByteBuffer", false)] : typeText(g, field.type);

export function propertyFor(g: Generator, holder: ObjectType, field: NimSymbol): Property {
  const doc = field.module.file.bundled ? undefined : field.definition?.doc;
  return { key: fieldKey(holder, field), type: fieldText(g, field), doc: doc && fromUtf8(doc) };
}

function declareObject(g: Generator, type: ObjectType, binding: Binding): void {
  const notes = documented(g, type.reference ?? type);
  const order = classOrder(type);
  if (isClass(type)) return declareType(g, order, [{ ...classDeclaration(g, type, binding), ...notes }]);
  const properties = allFields(type).map(({ field }) => propertyFor(g, type, field));
  const declaration = isVariant(type)
    ? { kind: "alias" as const, type: variantText(g, type) }
    : { kind: "interface" as const, properties };
  declareType(g, order, [{ ...declaration, binding, ...notes }]);
}

export function objectBinding(g: Generator, given: ObjectType, asValue = false): Binding {
  const provided = runtimeExport(given.symbol);
  if (provided) return imported(g, provided.name, asValue, provided.module);
  const general = generalType(g, given);
  const type = general ?? given;
  const create = (): Binding =>
    general
      ? withTypeParameters(
          g,
          symbolBinding(g, type.symbol, [identifier(type.symbol.name)]),
          instanceOf(type)?.args ?? [],
        )
      : symbolBinding(g, type.symbol, [typeWord(type.reference ?? type)]);
  return once(g, `type ${type.symbol.id}`, create, (binding) => declareObject(g, type, binding));
}

const typeArguments = (g: Generator, type: ObjectType): TypeText[] | undefined =>
  generalType(g, type) && instanceOf(type)?.args.map((each) => typeText(g, each));

/** `new` of the class that `type` is written as. */
export function newInstance(g: Generator, type: ObjectType, ...args: Expression[]): Expression {
  return { kind: "new", callee: name(objectBinding(g, type, true)), args, types: typeArguments(g, type) };
}

export function objectText(g: Generator, type: ObjectType): TypeText {
  if (isRoot(type)) return ["object"];
  if (isForeign(type.symbol) && type.symbol.module.file.bundled) {
    // The library's foreign types are TypeScript's own.
    const args = (type.reference ?? type).instance?.args.map((each) => typeText(g, each)) ?? [];
    const known = foreignPattern(type.symbol);
    return args.length > 0 && known !== "any" ? [`${known}<`, ...joinTypes(args, ", "), ">"] : [known];
  }
  const opaque = isForeign(type.symbol) && lineage(type).every((each) => each.layout().members.length === 0);
  if (opaque) return ["any"];
  const args = typeArguments(g, type);
  return [objectBinding(g, type), ...(args ? ["<", ...joinTypes(args, ", "), ">"] : [])];
}
