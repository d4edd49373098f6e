import type { Expression as Ir, Variable } from "../ir/tree.js";
import { type Guard, selects } from "../model/objects.js";
import { underlying } from "../model/type-queries.js";

/**
 * TypeScript narrows a variable to the literal that it was last given or compared with, and then rejects a comparison
 * with any other, although a call may have changed it. This records where that may happen, so that only those
 * comparisons get a cast.
 */
export interface Narrowing {
  readonly ids: Map<Variable, number>;
  readonly assigned: Set<string>;
  /** Known to equal a literal, in the branch at hand or from some point on. */
  readonly pinned: string[];
  readonly compared: Set<string>;
  /** The tags of variants that the enclosing tests have read, with the values that they may have. */
  tags: { readonly key: string; readonly values: readonly bigint[] }[];
}

export const newNarrowing = (): Narrowing => ({
  ids: new Map(),
  assigned: new Set(),
  pinned: [],
  compared: new Set(),
  tags: [],
});

/** Equal for the paths that TypeScript takes to be one reference. */
function keyOf(state: Narrowing, place: Ir): string | undefined {
  if (place.kind === "variable") {
    if (!state.ids.has(place.variable)) state.ids.set(place.variable, state.ids.size);
    return `${state.ids.get(place.variable)}.`;
  }
  const step =
    place.kind === "field"
      ? `${place.field.name}.`
      : place.kind === "item"
        ? `${place.index}.`
        : place.kind === "index"
          ? "[]."
          : "";
  const passes = step !== "" || place.kind === "dereference" || place.kind === "convert";
  const parent = passes && place.operands[0] ? keyOf(state, place.operands[0]) : undefined;
  return parent && parent + step;
}

export function noteAssigned(state: Narrowing, place: Ir, value: Ir | undefined): void {
  const key = keyOf(state, place);
  const { kind } = underlying(place.type);
  const constant = place.kind === "variable" && !place.variable.reassigned && value !== undefined;
  const literalish = value && ["literal", "choice", "variable", "convert", "initial"].includes(value.kind);
  if (
    key &&
    ((constant && literalish) ||
      kind === "enum" ||
      kind === "bool" ||
      (kind === "object" && (!constant || value.kind !== "call")))
  )
    state.assigned.add(key);
}

/** The references that equal a literal wherever `condition` comes out as `outcome`. */
export function pinnedBy(state: Narrowing, condition: Ir, outcome: boolean): string[] {
  const own = keyOf(state, condition);
  if (condition.kind !== "intrinsic") return own ? [own] : [];
  if (condition.name === "Not") return condition.operands.flatMap((each) => pinnedBy(state, each, !outcome));
  if (condition.name === "And" || condition.name === "Or")
    return condition.operands.flatMap((each) => pinnedBy(state, each, outcome));
  const equality = outcome && (condition.name === "Equal" || condition.name === "Among");
  return equality ? condition.operands.flatMap((each) => keyOf(state, each) ?? []) : [];
}

export const pinnedBySwitch = (state: Narrowing, subject: Ir): string[] => [keyOf(state, subject) ?? ""];

export function whilePinned<T>(state: Narrowing, keys: readonly string[], work: () => T): T {
  const depth = state.pinned.length;
  state.pinned.push(...keys);
  const result = work();
  state.pinned.splice(depth, keys.length);
  return result;
}

/** Whether comparing `subject` with `others` needs a cast. */
export function mayBeNarrowed(state: Narrowing, subject: Ir, others: readonly Ir[]): boolean {
  if (subject.kind === "convert" && underlying(subject.type).kind !== "enum")
    return mayBeNarrowed(state, subject.operands[0], others);
  if (
    subject.kind === "literal" ||
    subject.kind === "choice" ||
    (subject.kind === "variable" && subject.variable.symbol?.kind === "const")
  )
    return true;
  const key = keyOf(state, subject);
  if (!key) return false;
  const assigned = [...key.matchAll(/\./g)].some(({ index }) => state.assigned.has(key.slice(0, index + 1)));
  const { kind } = underlying(subject.type);
  const union = kind === "enum" || kind === "bool";
  const marks = others.flatMap((other) => (other.kind === "literal" && union ? `${key}=${other.value}` : []));
  const repeated = marks.some((mark) => state.compared.has(mark));
  for (const mark of marks) state.compared.add(mark);
  return repeated || state.pinned.includes(key) || (assigned && (union || subject.kind === "variable"));
}

function isFixed(place: Ir): boolean {
  if (place.kind === "variable") return !place.variable.mutated && place.variable.type.kind !== "var";
  return (
    (place.kind === "dereference" || (place.kind === "field" && place.operands[0].kind !== "dereference")) &&
    isFixed(place.operands[0])
  );
}

/** Runs `work` knowing that `subject`, if it is the tag of a variant that stays as it is, has one of the `labels`. */
export function whileTagged<T>(state: Narrowing, subject: Ir | undefined, labels: readonly Ir[], work: () => T): T {
  const key = subject?.kind === "field" && isFixed(subject.operands[0]) ? keyOf(state, subject) : undefined;
  const values = labels.flatMap((label) =>
    label.kind === "literal" && typeof label.value === "bigint" ? [label.value] : [],
  );
  if (
    !key ||
    values.length === 0 ||
    values.length < labels.length ||
    underlying(subject?.type ?? { kind: "void" }).kind !== "enum"
  )
    return work();
  state.tags.push({ key, values });
  const result = work();
  state.tags.pop();
  return result;
}

/** An enclosing test has shown, to TypeScript as well, that `owner` is in the branch of `guard`. */
export function isActive(state: Narrowing, owner: Ir, { tag, branch }: Guard): boolean {
  const key = `${keyOf(state, owner)}${tag.name}.`;
  return state.tags.some((known) => known.key === key && known.values.every((value) => selects(branch, value)));
}
