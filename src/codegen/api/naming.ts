import { isOpaque } from "../../model/boundary.js";
import type { Type } from "../../model/types.js";
import { type Generator, Rank } from "../context.js";
import { identifier, typeWord } from "../names.js";
import { typeText } from "../types.js";
import type { Binding } from "../typescript/tree.js";

/** Gives the binding to callers, under `name`. */
export function publish(binding: Binding, name: string): void {
  Object.assign(binding, { wishes: [name], rank: Rank.exported, visibility: "exported" });
}

/** Leaves `name` to a wrapper. No Nim name starts with an underscore, so `_name` is free. */
export function hide(binding: Binding, name: string): void {
  Object.assign(binding, { wishes: [`_${name}`], rank: Rank.entry, visibility: "hidden" });
}

/** `Stack` for the `Stack[T]` of an exported generic, and `StackInt` for one instance. */
export function publicTypeName(type: Type): string {
  const { instance, symbol } = type;
  if (instance) return instance.args.every(isOpaque) ? identifier(instance.generic.symbol.name) : typeWord(type);
  return symbol ? identifier(symbol.name) : typeWord(type);
}

/** The binding under which the generated code declares `type`, if it does. */
export function declaredBinding(g: Generator, type: Type): Binding | undefined {
  const [only, more] = typeText(g, type);
  return typeof only === "object" && more === undefined && only.rank !== Rank.runtime && !isOpaque(type)
    ? only
    : undefined;
}
