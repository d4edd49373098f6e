import type { EnumType, Instance, Interval, Type } from "./types.js";

/** The type of the value behind a parameter or result. */
export function valueType(type: Type): Type {
  const passing = type.kind === "var" || type.kind === "lent" || type.kind === "sink" || type.kind === "static";
  return passing ? valueType(type.base) : type;
}

/** The type that a `typedesc` stands for; any other type as it is. */
export const withoutTypedesc = (type: Type): Type => (type.kind === "typedesc" && type.base ? type.base : type);

export const withoutRange = (type: Type): Type => (type.kind === "range" ? withoutRange(type.base) : type);
export const withoutDistinct = (type: Type): Type => (type.kind === "distinct" ? withoutDistinct(type.base) : type);

/** The type that decides how a value is stored. */
export function underlying(type: Type): Type {
  const value = valueType(type);
  return value.kind === "distinct" || value.kind === "range" ? underlying(value.base) : value;
}

export const isPointer = (type: Type): type is Type & { kind: "ref" | "ptr" } =>
  type.kind === "ref" || type.kind === "ptr";

export const isNillable = (type: Type): boolean =>
  isPointer(type) || type.kind === "proc" || type.kind === "pointer" || type.kind === "cstring" || type.kind === "nil";

export const isOpenArray = (type: Type): boolean => type.kind === "openArray" || type.kind === "varargs";

/** `typed` and `untyped`, which take a tree of any type. */
export const isTreeType = ({ kind }: Type): boolean => kind === "untyped" || kind === "typed";

export function isOrdinal(type: Type): boolean {
  const { kind } = underlying(type);
  return kind === "int" || kind === "enum" || kind === "char" || kind === "bool";
}

export const hasHoles = ({ members }: EnumType): boolean =>
  members.some(({ ordinal }, index) => ordinal !== (members[0]?.ordinal ?? 0n) + BigInt(index));

/** The values of an ordinal type, with `int` at its native width. */
export function bounds(type: Type): Interval {
  switch (type.kind) {
    case "range":
      return { low: BigInt(type.low), high: BigInt(type.high) };
    case "int": {
      const span = 1n << BigInt(type.signed ? type.bits - 1 : type.bits);
      return { low: type.signed ? -span : 0n, high: span - 1n };
    }
    case "enum":
      return type.unordered ?? { low: type.members[0]?.ordinal ?? 0n, high: type.members.at(-1)?.ordinal ?? -1n };
    case "char":
      return { low: 0n, high: 255n };
    case "bool":
      return { low: 0n, high: 1n };
    case "array":
      return bounds(type.index);
    default:
      return "base" in type && type.base ? bounds(type.base) : { low: 0n, high: -1n };
  }
}

const exactIntegers: Interval = { low: BigInt(Number.MIN_SAFE_INTEGER), high: BigInt(Number.MAX_SAFE_INTEGER) };

export function isNativeInt(type: Type): boolean {
  return type.kind === "int" && type.native && type.signed;
}

/** Like `bounds`, but `int` has only its exact part unless it is `wide`. */
export function usableBounds(type: Type, wide: boolean): Interval {
  return !wide && isNativeInt(withoutDistinct(type)) ? exactIntegers : bounds(type);
}

export function lengthOf(type: Type): number {
  const { low, high } = bounds(type);
  return Math.max(0, Number(high - low + 1n));
}

export const covers = (outer: Interval, inner: Interval): boolean => outer.low <= inner.low && inner.high <= outer.high;
export const holds = ({ low, high }: Interval, value: bigint): boolean => low <= value && value <= high;

/** What indexing a value of `type` gives. */
export function elementType(type: Type): Type | undefined {
  if (type.kind === "string" || type.kind === "cstring") return { kind: "char" };
  return "element" in type ? type.element : undefined;
}

/** The generics that `type` is an instance of, through any aliases. */
export function instancesOf({ instance }: Type): Instance[] {
  const chain: Instance[] = [];
  for (let each = instance; each; each = each.aliased) chain.push(each);
  return chain;
}

/** The types that a structural type is made of. */
export function typeParts(type: Type): readonly Type[] {
  switch (type.kind) {
    case "array":
      return [type.index, type.element];
    case "tuple":
      return type.elements;
    case "proc":
      return [...type.params.map((param) => param.type), type.result];
    case "invocation":
      return type.args;
    case "or":
    case "and":
    case "not":
      return type.members;
    case "distinct":
      return [];
    default:
      if ("element" in type) return [type.element];
      return "base" in type && type.base ? [type.base] : [];
  }
}

/** A structural type that contains itself is known by its declaration, as a nominal one is. */
export const isRecursive = (type: Type): boolean => type.key?.startsWith("@") ?? false;

export function someType(type: Type, test: (type: Type) => boolean): boolean {
  return test(type) || (!isRecursive(type) && typeParts(type).some((part) => someType(part, test)));
}

export const hasEmpty = (type: Type): boolean => someType(type, ({ kind }) => kind === "empty" || kind === "nil");

/** Mentions a generic parameter. */
export const isDependent = (type: Type): boolean =>
  someType(
    type,
    (part) => part.kind === "param" || part.kind === "deferred" || !!part.instance?.args.some(isDependent),
  );

const classKinds = new Set(["class", "or", "and", "not", "concept", "generic", "auto"]);

/** Stands for a set of types. */
export const isTypeClass = (type: Type): boolean =>
  classKinds.has(type.kind) || (type.kind === "typedesc" && !type.base) || (type.kind === "static" && !type.value);

/** Values can have this type. */
export const isConcrete = (type: Type): boolean =>
  !someType(type, (part) => isTypeClass(part) || part.kind === "invocation") && !isDependent(type);
