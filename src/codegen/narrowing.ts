import { intrinsic } from "../ir/build.js";
import { isIntrinsic } from "../ir/queries.js";
import type { Expression as Ir, Label, Variable } from "../ir/tree.js";
import { type Guard, objectBehind, selects } from "../model/objects.js";
import { isForeign } from "../model/symbols.js";
import { underlying } from "../model/type-queries.js";
import { boolType, type ObjectType } from "../model/types.js";

/** What a test has told TypeScript about a reference, or an assignment has made it forget. */
export interface Fact {
  readonly key: string;
  readonly kind: "equals" | "differs" | "forgotten";
  /** The member of an enum that the reference differs from. */
  readonly value?: unknown;
}

/** The tag of a variant, with the values that it may have. */
interface Tag {
  readonly key: string;
  readonly values: readonly bigint[];
}

/**
 * TypeScript narrows a variable to the literal that it was last given or compared with, and then rejects a comparison
 * with any other, although a call may have changed it. This records where that may happen, so that only those
 * comparisons get a cast.
 */
export interface Narrowing {
  readonly ids: Map<Variable, number>;
  readonly assigned: Set<string>;
  /** What holds in the branch at hand or from some point on, oldest first. */
  readonly pinned: Fact[];
  /** What held at each `break`. */
  readonly atBreaks: Map<Label, Fact[]>;
  /** What the enclosing tests have shown. */
  readonly tags: Tag[];
  /** Compared through a cast, and so not narrowed. */
  readonly cast: Set<Ir>;
}

export const newNarrowing = (): Narrowing => ({
  ids: new Map(),
  assigned: new Set(),
  pinned: [],
  atBreaks: new Map(),
  tags: [],
  cast: new Set(),
});

function stepOf(place: Ir): string | undefined {
  if (place.kind === "field") return `${place.field.name}.`;
  if (place.kind === "item") return `${place.index}.`;
  if (place.kind === "index") return "[].";
  if (place.kind === "intrinsic") return place.name === "Length" ? "length." : undefined;
  return place.kind === "dereference" || place.kind === "convert" ? "" : undefined;
}

/** Equal for the paths that TypeScript takes to be one reference. */
function keyOf(state: Narrowing, place: Ir): string | undefined {
  if (place.kind === "variable") {
    if (!state.ids.has(place.variable)) state.ids.set(place.variable, state.ids.size);
    return `${state.ids.get(place.variable)}.`;
  }
  const step = stepOf(place);
  const parent = step !== undefined && place.operands[0] ? keyOf(state, place.operands[0]) : undefined;
  return parent && parent + step;
}

const isUnion = ({ type }: Ir): boolean => /^(enum|bool)$/.test(underlying(type).kind);

export function noteAssigned(state: Narrowing, place: Ir, value: Ir | undefined): void {
  const key = keyOf(state, place);
  const constant = place.kind === "variable" && !place.variable.reassigned && value !== undefined;
  const literalish = constant && ["literal", "choice", "variable", "convert", "initial"].includes(value.kind);
  const variant = underlying(place.type).kind === "object" && (!constant || value.kind !== "call");
  if (!key) return;
  if (literalish || isUnion(place) || variant) state.assigned.add(key);
  if (!key.includes("[]") && factsOf(state, key).length > 0) state.pinned.push({ key, kind: "forgotten" });
}

function factsOf({ pinned }: Narrowing, key: string): Fact[] {
  const facts = pinned.filter((fact) => fact.key === key);
  return facts.slice(facts.findLastIndex(({ kind }) => kind === "forgotten") + 1);
}

/** TypeScript may take the value for one of a few literals. */
function mayBeLiteral(state: Narrowing, value: Ir): boolean {
  if (value.kind === "convert" && !isUnion(value)) return mayBeLiteral(state, value.operands[0]);
  if (value.kind === "variable" && value.variable.symbol?.kind === "const") return true;
  const key = keyOf(state, value);
  if (!key) return value.kind === "literal" || value.kind === "choice" || value.kind === "initial";
  const assigned = [...key.matchAll(/\./g)].some(({ index }) => state.assigned.has(key.slice(0, index + 1)));
  const pinned = factsOf(state, key).some(({ kind }) => kind === "equals");
  return pinned || (assigned && (isUnion(value) || value.kind === "variable"));
}

/** Comparing with the value can narrow, and can be rejected. TypeScript works out templates of constants too. */
const isTelling = (state: Narrowing, value: Ir): boolean =>
  isUnion(value) || mayBeLiteral(state, value) || isIntrinsic(value, "Concatenate");

/** What is known wherever `condition` comes out as `outcome`. */
function pinnedBy(state: Narrowing, condition: Ir, outcome: boolean): Fact[] {
  if (condition.kind !== "intrinsic") return pinnedBySwitch(state, condition);
  const { name, operands } = condition;
  if (name === "Not") return operands.flatMap((each) => pinnedBy(state, each, !outcome));
  if (name === "And" || name === "Or") return operands.flatMap((each) => pinnedBy(state, each, outcome));
  if (name !== "Equal" && name !== "Among") return [];
  return operands.flatMap((operand): Fact[] => {
    const key = keyOf(state, operand);
    const others = operands.filter((other) => other !== operand && isTelling(state, other));
    if (!key || others.length === 0) return [];
    if (outcome || underlying(operand.type).kind === "bool") return [{ key, kind: "equals" }];
    return isUnion(operand) ? others.map((other) => ({ key, kind: "differs", value: literalOf(other) })) : [];
  });
}

const literalOf = (value: Ir): unknown => (value.kind === "literal" ? value.value : undefined);

export function pinnedBySwitch(state: Narrowing, subject: Ir): Fact[] {
  const key = keyOf(state, subject);
  return key ? [{ key, kind: "equals" }] : [];
}

export function noteBreak({ atBreaks, pinned }: Narrowing, label: Label): void {
  atBreaks.set(
    label,
    [...new Set([...(atBreaks.get(label) ?? []), ...pinned])].filter(({ kind }) => kind !== "forgotten"),
  );
}

/** Whether comparing `subject` with `others` needs a cast. */
export function mayBeNarrowed(state: Narrowing, subject: Ir, others: readonly Ir[]): boolean {
  if (mayBeLiteral(state, subject)) return others.some((other) => isTelling(state, other));
  const excludes = ({ value }: Fact, other: Ir): boolean => (value ?? literalOf(other)) === (literalOf(other) ?? value);
  return factsOf(state, keyOf(state, subject) ?? "").some((fact) => others.some((other) => excludes(fact, other)));
}

function isFixed(place: Ir): boolean {
  if (place.kind === "variable") return !place.variable.mutated && place.variable.type.kind !== "var";
  return (
    (place.kind === "dereference" || (place.kind === "field" && place.operands[0].kind !== "dereference")) &&
    isFixed(place.operands[0])
  );
}

/** That `subject`, if it is the tag of a variant that stays as it is, has one of the `values`. */
function tagged(state: Narrowing, subject: Ir | undefined, values: readonly unknown[]): Tag[] {
  const isTag = subject?.kind === "field" && isUnion(subject) && isFixed(subject.operands[0]);
  const key = isTag && !state.cast.has(subject) ? keyOf(state, subject) : undefined;
  const ordinals = values.filter((value) => typeof value === "bigint");
  return key && ordinals.length > 0 && ordinals.length === values.length ? [{ key, values: ordinals }] : [];
}

/** A test with `of`, as a tag whose value is the class. */
function classTag(state: Narrowing, { operands: [subject, sample] }: Ir): Tag[] {
  const type = sample && objectBehind(underlying(sample.type));
  const isLocal = subject?.kind === "variable" && isFixed(subject) && type && !isForeign(type.symbol);
  return isLocal ? [{ key: `${keyOf(state, subject)}of`, values: [BigInt(type.symbol.id)] }] : [];
}

function taggedBy(state: Narrowing, condition: Ir, outcome: boolean): Tag[] {
  if (condition.kind !== "intrinsic") return tagged(state, condition, [BigInt(outcome)]);
  const { name, operands } = condition;
  if (name === "Not") return operands.flatMap((each) => taggedBy(state, each, !outcome));
  if (name === (outcome ? "And" : "Or")) return operands.flatMap((each) => taggedBy(state, each, outcome));
  if (name === "Of" && outcome) return classTag(state, condition);
  const compares = outcome && (name === "Equal" || name === "Among");
  return compares ? tagged(state, operands[0], operands.slice(1).map(literalOf)) : [];
}

/** What a branch knows. */
export interface Knowledge {
  readonly facts: readonly Fact[];
  readonly tags: readonly Tag[];
}

export const nothingKnown: Knowledge = { facts: [], tags: [] };

/** For where `condition`, which has been generated, comes out as `outcome`. */
export const knownIf = (state: Narrowing, condition: Ir, outcome: boolean): Knowledge => ({
  facts: pinnedBy(state, condition, outcome),
  tags: taggedBy(state, condition, outcome),
});

/** For the branch of a `switch` that has `labels`; without any, for the one that is left after `all` of them. */
export function knownInCase(
  state: Narrowing,
  subject: Ir,
  labels: readonly Ir[] | undefined,
  all: readonly Ir[],
): Knowledge {
  if (labels) return { facts: pinnedBySwitch(state, subject), tags: tagged(state, subject, labels.map(literalOf)) };
  return knownIf(state, intrinsic("Among", boolType, [subject, ...all]), false);
}

/** From here to the end of the block. */
export function learn({ pinned, tags }: Narrowing, known: Knowledge): void {
  pinned.push(...known.facts);
  tags.push(...known.tags);
}

export function knowing<T>(state: Narrowing, known: Knowledge, work: () => T): T {
  const [facts, tags] = [state.pinned.length, state.tags.length];
  learn(state, known);
  const result = work();
  state.tags.splice(tags);
  const lasting = state.pinned.splice(facts).slice(known.facts.length);
  // Another way to the end of the branch may have passed no assignment.
  state.pinned.push(...lasting.filter(({ kind }) => kind !== "forgotten"));
  return result;
}

/** An enclosing test has shown, to TypeScript as well, that `owner` is in the branch of `guard`. */
export function isActive(state: Narrowing, owner: Ir, { tag, branch }: Guard): boolean {
  const key = `${keyOf(state, owner)}${tag.name}.`;
  return state.tags.some((known) => known.key === key && known.values.every((value) => selects(branch, value)));
}

/** An enclosing `instanceof` has shown that `value` is of `type`. */
export function isKnownInstance(state: Narrowing, value: Ir, type: ObjectType): boolean {
  const key = `${keyOf(state, value)}of`;
  return state.tags.some((known) => known.key === key && known.values[0] === BigInt(type.symbol.id));
}
