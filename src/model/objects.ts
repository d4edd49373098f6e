import { sameName } from "../syntax/tree.js";
import { type NimSymbol, plainName } from "./symbols.js";
import { holds, isPointer, underlying, valueType } from "./type-queries.js";
import type { Branch, Member, ObjectType, TupleType, Type } from "./types.js";

/** A branch that must be active for a field to exist. */
export interface Guard {
  readonly tag: NimSymbol;
  readonly branch: Branch;
}

export interface FieldPath {
  readonly field: NimSymbol;
  readonly holder: ObjectType;
  /** Outermost first. */
  readonly guards: readonly Guard[];
  readonly branches: readonly Branch[] | undefined;
}

/** The object that `type` is, or points to. */
export function objectBehind(type: Type): ObjectType | undefined {
  const target = isPointer(type) ? type.base : type;
  return target.kind === "object" ? target : undefined;
}

/** The type and then its bases, up to the root. */
export function lineage(type: ObjectType): ObjectType[] {
  const { base } = type.layout();
  return base ? [type, ...lineage(base)] : [type];
}

/** How many levels `base` is above `type`, or -1. */
export const inheritanceDistance = (type: ObjectType, base: ObjectType): number =>
  lineage(type).findIndex(({ symbol }) => symbol === base.symbol);

/** The nearest object that both types are, point to or inherit from. */
export function sharedBase(a: Type, b: Type): ObjectType | undefined {
  const [first, second] = [objectBehind(a), objectBehind(b)];
  return first && second && lineage(first).find((each) => inheritanceDistance(second, each) >= 0);
}

export const isInheritable = (type: ObjectType): boolean =>
  !type.symbol.pragmas.has("final") && (type.symbol.pragmas.has("inheritable") || type.layout().base !== undefined);

function pathsIn(holder: ObjectType, members: readonly Member[], guards: readonly Guard[]): FieldPath[] {
  return members.flatMap(({ field, branches }) => [
    { field, holder, guards, branches },
    ...(branches ?? []).flatMap((branch) => pathsIn(holder, branch.members, [...guards, { tag: field, branch }])),
  ]);
}

const knownPaths = new WeakMap<ObjectType, FieldPath[]>();

/** The fields of every branch, those of the bases first. */
export function allFields(type: ObjectType): readonly FieldPath[] {
  let paths = knownPaths.get(type);
  if (!paths) {
    const { base, members } = type.layout();
    paths = [...(base ? allFields(base) : []), ...pathsIn(type, members, [])];
    knownPaths.set(type, paths);
  }
  return paths;
}

/** The types of what a value holds in itself, rather than behind a pointer. */
export function storedParts(type: Type): readonly Type[] {
  switch (type.kind) {
    case "object":
      return allFields(type).map(({ field }) => field.type);
    case "tuple":
      return type.elements;
    case "array":
      return [type.element];
    case "distinct":
      return [type.base];
    default:
      return [];
  }
}

export const findField = (type: ObjectType, name: string): FieldPath | undefined =>
  allFields(type).findLast(({ field }) => sameName(plainName(field.name), plainName(name)));

/** Where a named tuple has the field, or -1. */
export const fieldIndex = ({ names }: TupleType, name: string): number =>
  names?.findIndex((each) => sameName(each, name)) ?? -1;

export const isVariant = (type: ObjectType): boolean => allFields(type).some(({ branches }) => branches);

export const selects = (branch: Branch, tag: bigint): boolean => branch.values.some((each) => holds(each, tag));

export const isException = (type: ObjectType): boolean =>
  lineage(type).some(({ symbol }) => symbol.name === "Exception" && symbol.module.file.bundled);

/** The object that a method dispatches on. */
export const receiverType = ({ type }: NimSymbol): ObjectType | undefined =>
  type.kind === "proc" && type.params[0] ? objectBehind(valueType(type.params[0].type)) : undefined;

export function isTagIn(owner: Type, tag: NimSymbol | undefined): boolean {
  const object = objectBehind(underlying(owner));
  return !!object && allFields(object).some(({ field, branches }) => !!branches && field === tag);
}
