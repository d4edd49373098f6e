import { effectErrors } from "../../diagnostics/effect-messages.js";
import { objectNamedBy } from "../../model/nodes.js";
import { inheritanceDistance } from "../../model/objects.js";
import type { NimSymbol } from "../../model/symbols.js";
import type { ObjectType, Pragmas } from "../../model/types.js";
import { render } from "../../syntax/render/render.js";
import type { Node } from "../../syntax/tree.js";

/** One thing that running some code may do, and where. */
export interface Effect {
  /** `unsafe` is a use of global state that is not GC-safe. */
  readonly kind: "state" | "unsafe" | "raises" | "tags";
  /** The exception or the tag. */
  readonly type?: ObjectType;
  readonly at: Node;
  /** The base method whose missing promise makes a call unsafe. */
  readonly method?: NimSymbol;
  /** The same effect inside the routine that `at` calls. */
  readonly cause?: Effect;
}

export type EffectList = "raises" | "tags" | "forbids";

export const isUnder = (type: ObjectType | undefined, bases: readonly ObjectType[]): boolean =>
  type !== undefined && bases.some((base) => inheritanceDistance(type, base) >= 0);

export const sameEffect = (a: Effect, b: Effect): boolean => a.kind === b.kind && a.type === b.type;
export const originOf = (effect: Effect): Effect => (effect.cause ? originOf(effect.cause) : effect);

/** The calls that lead to an effect, as far as they are the program's own. */
export function trailOf(effect: Effect | undefined): string[] {
  if (!effect || effect.at.position.file.bundled) return [];
  const { file, line } = effect.at.position;
  const [text = ""] = render(effect.at).split("\n");
  return [effectErrors.step(file.path, line, text), ...trailOf(effect.cause)];
}

/** The types in `raises`, `tags` or `forbids`; undefined if there is no such list, or it awaits generic arguments. */
export function listed(pragmas: Pragmas, list: EffectList): ObjectType[] | undefined {
  const entries = pragmas.get(list)?.children;
  if (!entries?.every(({ type }) => type)) return undefined;
  return entries.flatMap((each) => objectNamedBy(each) ?? []);
}

/** The parameter is named in `effectsOf`, so that its effects count where the argument is passed. */
export function isDelayed({ pragmas }: NimSymbol, param: NimSymbol): boolean {
  const given = pragmas.get("effectsof");
  return !!given && [given, ...given.children].some(({ text }) => text === param.name);
}

const promises = ["nosideeffect", "gcsafe", "raises", "tags", "forbids"];

export const promisesEffects = (pragmas: Pragmas): boolean =>
  pragmas.size > 0 && promises.some((name) => pragmas.has(name));

/** Whether the pragmas of a routine or proc type rule the effect out. */
export function rulesOut(pragmas: Pragmas, { kind, type }: Effect): boolean {
  if (kind === "state") return pragmas.has("nosideeffect");
  if (kind === "unsafe") return pragmas.has("gcsafe");
  const allowed = listed(pragmas, kind);
  return (!!allowed && !isUnder(type, allowed)) || (kind === "tags" && isUnder(type, listed(pragmas, "forbids") ?? []));
}
