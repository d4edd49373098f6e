import { allFields, storedParts } from "./objects.js";
import { magicOf, type NimSymbol, type RoutineSymbol } from "./symbols.js";
import { typeKey } from "./type-identity.js";
import { valueType } from "./type-queries.js";
import type { Type } from "./types.js";

export const hookKinds = ["destroy", "copy", "sink", "dup", "wasMoved"] as const;
export type HookKind = (typeof hookKinds)[number];

/** The lifetime hooks that a program binds to one type. A generic one is instantiated when it is first needed. */
export type BoundHooks = Map<HookKind, (type: Type) => RoutineSymbol | undefined>;

/** By the declaration of the type, or of the generic type. */
export type HookTable = Map<NimSymbol, BoundHooks>;

function boundTo(table: HookTable, type: Type): BoundHooks[] {
  if (type.kind !== "object" && type.kind !== "distinct") return [];
  const instance = type.instance ?? (type.kind === "object" ? type.reference?.instance : undefined);
  return [table.get(type.symbol), instance && table.get(instance.generic.symbol)].flatMap((each) => each ?? []);
}

/** The hook that the program itself has written for `type`. */
export const ownHook = (table: HookTable, kind: HookKind, type: Type): RoutineSymbol | undefined =>
  boundTo(table, type)
    .find((hooks) => hooks.has(kind))
    ?.get(kind)?.(type);

/** The types that a value holds directly, and whose lifetimes are therefore its own. */
export function heldTypes(type: Type): readonly Type[] {
  if (type.kind === "seq") return [type.element];
  if (type.kind !== "object") return storedParts(type);
  if (magicOf(type.symbol)) return [];
  const { base } = type.layout();
  const fields = allFields(type).filter(({ field, holder }) => holder === type && !field.pragmas.has("cursor"));
  return [...(base ? [base] : []), ...fields.map(({ field }) => field.type)];
}

/** The first type among `given` and all that it holds which has one of the hooks. */
export function hookedPart(
  table: HookTable,
  given: Type,
  kinds: readonly HookKind[] = hookKinds,
  seen = new Set<string>(),
): Type | undefined {
  const type = valueType(given);
  if (seen.has(typeKey(type))) return undefined;
  seen.add(typeKey(type));
  if (boundTo(table, type).some((hooks) => kinds.some((kind) => hooks.has(kind)))) return type;
  for (const part of heldTypes(type)) {
    const found = hookedPart(table, part, kinds, seen);
    if (found) return found;
  }
  return undefined;
}
