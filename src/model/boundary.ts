import { allFields, isInheritable } from "./objects.js";
import { isForeign, magicOf, type NimSymbol, type RoutineSymbol } from "./symbols.js";
import { isOpenArray, isRecursive, typeParts, underlying, valueType } from "./type-queries.js";
import type { ObjectType, Type } from "./types.js";

// How Nim's types look from TypeScript. "Inside" is the generated code, "outside" whoever calls it or is called by it.

export type Direction = "in" | "out";

export const opposite = (direction: Direction): Direction => (direction === "in" ? "out" : "in");

/** What the checker has prepared for the exported API. */
export interface Surface {
  /** The entry module's routines that TypeScript can call; for a generic, its instance over opaque types. */
  readonly routines: RoutineSymbol[];
  /** Generics that are exported only as far as the program instantiates them. */
  readonly instantiated: Set<NimSymbol>;
  /** The named types that callers meet. */
  readonly types: Set<Type>;
  readonly classes: Set<ObjectType>;
  /** By direction and type key: the routine between a hashed container and the list of its items. */
  readonly listers: Map<string, RoutineSymbol>;
}

export const newSurface = (): Surface => ({
  routines: [],
  instantiated: new Set(),
  types: new Set(),
  classes: new Set(),
  listers: new Map(),
});

/** A library type for which TypeScript has one of its own. */
export interface Counterpart {
  readonly kind: "option" | "map" | "set" | "promise";
  /** What it holds; for a map, a tuple of key and value. */
  readonly item: Type;
  /** Inside, it already is a JavaScript `Map`, `Set` or `Promise`. */
  readonly native: boolean;
}

const counterparts: Readonly<Record<string, Counterpart["kind"]>> = {
  "options.Option": "option",
  "tables.Table": "map",
  "tables.OrderedTable": "map",
  "tables.CountTable": "map",
  "sets.HashSet": "set",
  "sets.OrderedSet": "set",
  "asyncjs.Future": "promise",
};

export function counterpartOf(given: Type): Counterpart | undefined {
  const type = underlying(given);
  const { module, name } = type.instance?.generic.symbol ?? {};
  const kind = module?.file.bundled ? counterparts[`${module.name}.${name}`] : undefined;
  const [first, second = { kind: "int", signed: true, bits: 64, native: true } as const] = type.instance?.args ?? [];
  if (!kind || !first) return undefined;
  // One `undefined` cannot stand for two kinds of absence, so the outer of two options stays an object.
  if (kind === "option" && counterpartOf(first)?.kind === "option") return undefined;
  const native = type.kind !== "object" || (magicOf(type.symbol) !== undefined && allFields(type).length === 0);
  return {
    kind,
    native,
    item: kind === "map" ? { kind: "tuple", elements: [first, second], names: undefined } : first,
  };
}

/** The stand-in for a parameter of an exported generic, of which nothing is known. */
export const isOpaque = ({ kind, symbol }: Type): boolean => kind === "distinct" && magicOf(symbol) === "opaque";

export const mentionsOpaque = (type: Type): boolean =>
  isOpaque(type) ||
  (type.instance?.args ?? (isRecursive(type) ? [] : typeParts(type))).some((part) => mentionsOpaque(part));

/** Written as a class, whose objects cross as they are and convert their fields in accessors. */
export const isClass = (type: ObjectType): boolean =>
  !isForeign(type.symbol) &&
  (type.reference !== undefined || isInheritable(type) || type.layout().base !== undefined || !!type.symbol.bridged);

export const exportedFields = (type: ObjectType): NimSymbol[] =>
  allFields(type).flatMap(({ field }) => (field.exported ? [field] : []));

const holdsText = (type: Type): boolean =>
  type.kind === "string" || (isOpenArray(type) && "element" in type && type.element.kind === "char");

/** The parts of a value that are converted along with it. */
export function convertedParts(given: Type): readonly Type[] {
  const type = underlying(given);
  const counterpart = counterpartOf(type);
  if (counterpart) return [counterpart.item];
  switch (type.kind) {
    case "object":
      return isClass(type) || isForeign(type.symbol) ? [] : exportedFields(type).map((field) => field.type);
    case "ref": {
      const target = counterpartOf(type.base)?.kind;
      const inCell = underlying(type.base).kind !== "object";
      return inCell || target === "map" || target === "set" ? [type.base] : [];
    }
    case "proc":
      return type.iterator ? [] : typeParts(type).filter(({ kind }) => kind !== "static");
    case "tuple":
      return type.elements;
    default:
      return "element" in type && type.kind !== "set" ? [type.element] : [];
  }
}

export function someConverted(given: Type, test: (type: Type) => boolean, seen = new Set<Type>()): boolean {
  const type = underlying(given);
  if (seen.has(type)) return false;
  seen.add(type);
  return test(type) || convertedParts(type).some((part) => someConverted(part, test, seen));
}

const changesShape = (type: Type): boolean => type.kind === "set" || counterpartOf(type)?.native === false;

/** Callers see another TypeScript type than the generated code does. */
export const isReshaped = (type: Type): boolean => someConverted(type, changesShape);

/** Values of the type must be converted when they cross. */
export const differs = (type: Type): boolean =>
  someConverted(valueType(type), (part) => holdsText(part) || changesShape(part));

/** A parameter through which the callee can change a container that is converted, so that it must be copied back. */
export function isWrittenBack(type: Type): boolean {
  const value = underlying(type);
  return type.kind === "var" || (value.kind === "ref" && counterpartOf(value.base) !== undefined);
}
