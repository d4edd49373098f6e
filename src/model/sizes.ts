import { sameName } from "../syntax/tree.js";
import { allFields, fieldIndex, findField, isInheritable, isVariant, storedParts } from "./objects.js";
import { isForeign, magicOf, type NimSymbol } from "./symbols.js";
import { bounds, isOrdinal, lengthOf, underlying, withoutDistinct } from "./type-queries.js";
import type { Interval, Member, ObjectType, Type } from "./types.js";

export interface Footprint {
  readonly size: number;
  readonly alignment: number;
}

const scalar = (size: number): Footprint => ({ size, alignment: Math.min(size, 8) });
const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;

function inSequence(parts: readonly Footprint[], packed = false): Footprint {
  const alignment = packed ? 1 : Math.max(1, ...parts.map((part) => part.alignment));
  const end = parts.reduce((offset, part) => roundUp(offset, packed ? 1 : part.alignment) + part.size, 0);
  return { size: roundUp(end, alignment), alignment };
}

const overlaid = (parts: readonly Footprint[]): Footprint => ({
  size: Math.max(0, ...parts.map(({ size }) => size)),
  alignment: Math.max(1, ...parts.map(({ alignment }) => alignment)),
});

function ofField({ type, pragmas }: NimSymbol): Footprint {
  const { size, alignment } = footprint(type);
  return { size, alignment: Math.max(alignment, Number(pragmas.get("align")?.value ?? 0)) };
}

function ofMembers(members: readonly Member[]): Footprint[] {
  return members.flatMap(({ field, branches }) => {
    const arms = branches?.map((branch) => inSequence(ofMembers(branch.members)));
    return arms ? [ofField(field), overlaid(arms)] : [ofField(field)];
  });
}

/** What comes before an object's own fields: its base, or the word that tells its type. */
function headerOf(type: ObjectType): Footprint[] {
  const { base } = type.layout();
  if (base) return [footprint(base)];
  return isInheritable(type) && !type.symbol.pragmas.has("pure") ? [scalar(8)] : [];
}

function enumSize({ low, high }: Interval): number {
  if (low >= 0n && high < 1n << 8n) return 1;
  if (low >= 0n && high < 1n << 16n) return 2;
  return low < 0n || high < 1n << 31n ? 4 : 8;
}

/** What `sizeof` and `alignof` give in a native 64-bit build. */
export function footprint(given: Type): Footprint {
  const type = withoutDistinct(given);
  switch (type.kind) {
    case "int":
    case "float":
      return scalar(type.bits / 8);
    case "bool":
    case "char":
      return scalar(1);
    case "range":
    case "var":
    case "sink":
    case "lent":
      return footprint(type.base);
    case "enum":
      return scalar(Number(type.symbol.pragmas.get("size")?.value ?? enumSize(bounds(type))));
    case "set": {
      const bytes = Math.ceil(lengthOf(type.element) / 8);
      return bytes > 8 ? { size: bytes, alignment: 1 } : scalar([1, 2, 4, 8].find((size) => size >= bytes) ?? 8);
    }
    case "array": {
      const { size, alignment } = footprint(type.element);
      return { size: size * lengthOf(type), alignment };
    }
    case "tuple":
      return inSequence(type.elements.map(footprint));
    case "object": {
      const { pragmas } = type.symbol;
      const parts = [...headerOf(type), ...ofMembers(type.layout().members)];
      const { size, alignment } = inSequence(pragmas.has("union") ? [overlaid(parts)] : parts, pragmas.has("packed"));
      return { size: Math.max(size, 1), alignment };
    }
    case "proc":
      return scalar(type.convention === "closure" ? 16 : 8);
    case "void":
      return { size: 0, alignment: 1 };
    default:
      return scalar(["string", "seq", "openArray", "varargs"].includes(type.kind) ? 16 : 8);
  }
}

/** Where each part starts when they follow one another from `start`. */
export function offsetsOf(parts: readonly Footprint[], packed: boolean, start = 0): number[] {
  let end = start;
  return parts.map(({ size, alignment }) => {
    const offset = roundUp(end, packed ? 1 : alignment);
    end = offset + size;
    return offset;
  });
}

function offsetAmong(members: readonly Member[], name: string, packed: boolean, start: number): number | undefined {
  const offsets = offsetsOf(ofMembers(members), packed, start);
  for (const { field, branches } of members) {
    const own = offsets.shift();
    if (sameName(field.name, name)) return own;
    const union = branches && offsets.shift();
    for (const branch of branches ?? []) {
      const found = offsetAmong(branch.members, name, packed, union ?? 0);
      if (found !== undefined) return found;
    }
  }
  return undefined;
}

/** What `offsetOf` gives in a native 64-bit build; undefined if there is no such field. */
export function offsetOf(type: Type, name: string): number | undefined {
  if (type.kind === "tuple") return offsetsOf(type.elements.map(footprint), false)[fieldIndex(type, name)];
  if (type.kind !== "object") return undefined;
  if (type.symbol.pragmas.has("union")) return findField(type, name) && 0;
  const { base, members } = type.layout();
  const start = headerOf(type)[0]?.size ?? 0;
  return offsetAmong(members, name, type.symbol.pragmas.has("packed"), start) ?? (base && offsetOf(base, name));
}

/** Holds nothing but numbers, in places that do not depend on its value: its bytes can be worked out. */
export function isPlainData(given: Type): boolean {
  const type = underlying(given);
  if (type.kind === "array" || type.kind === "tuple") return storedParts(type).every(isPlainData);
  if (type.kind === "set") return footprint(type).size <= 8 || footprint(type).size % 4 === 0;
  if (type.kind !== "object") return type.kind === "float" || isOrdinal(type);
  const special = type.layout().base || isInheritable(type) || isForeign(type.symbol) || magicOf(type.symbol);
  const isUnusual = type.symbol.pragmas.has("union") || allFields(type).some(({ field }) => field.pragmas.has("align"));
  return !special && !isUnusual && !isVariant(type) && storedParts(type).every(isPlainData);
}
