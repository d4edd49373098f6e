import { magicOf } from "./symbols.js";
import { underlying } from "./type-queries.js";
import { intType, type Type } from "./types.js";

/**
 * The key and value types of a library type that is stored as a JavaScript `Map`, or the key type alone for a `Set`.
 * An instance that has fields is an ordinary object: that is how a table holds keys that need `hash` and `==`.
 */
export function mapTypes(type: Type): readonly Type[] | undefined {
  const base = underlying(type);
  if (base.kind !== "object" || !base.instance) return undefined;
  const magic = magicOf(base.symbol);
  if ((magic !== "map" && magic !== "countMap") || base.layout().members.length > 0) return undefined;
  return magic === "countMap" ? [...base.instance.args, intType] : base.instance.args;
}

export const mapClass = (types: readonly Type[]): "Map" | "Set" => (types.length > 1 ? "Map" : "Set");

/** What iterating over the `Map` or `Set` gives. */
export function entryType(types: readonly Type[]): Type {
  const [key, value] = types;
  return key && !value ? key : { kind: "tuple", names: undefined, elements: [...types] };
}
