import { attempt } from "../../diagnostics/diagnostic.js";
import { calleeOf, caughtTypes, typeOf } from "../../model/nodes.js";
import { objectBehind, storedParts } from "../../model/objects.js";
import { type Program, systemObject } from "../../model/program.js";
import {
  bodyOf,
  isForeign,
  isGlobal,
  isRoutine,
  magicOf,
  type NimSymbol,
  type RoutineSymbol,
} from "../../model/symbols.js";
import { underlying, valueType } from "../../model/type-queries.js";
import type { Pragmas, ProcType, Type } from "../../model/types.js";
import { callKinds, kindSet, routineKinds } from "../../syntax/kinds.js";
import { child, isEmpty, type Node } from "../../syntax/tree.js";
import { type Effect, isDelayed, isUnder, listed, originOf, rulesOut, sameEffect } from "./effects.js";

declare module "../../syntax/tree.js" {
  interface Annotations {
    /** The effects that a pragma block claims for its body, whatever the body does. */
    claimed?: Pragmas;
  }
}

interface Summary {
  readonly effects: Effect[];
  /** The parameters that a library routine calls, which Nim's library names in `effectsOf`. */
  readonly called: Set<NimSymbol>;
}

interface Walk extends Summary {
  readonly program: Program;
  readonly routine: RoutineSymbol;
  /** What the enclosing handler may have caught. */
  readonly caught: readonly Effect[];
}

function add({ program, effects }: Walk, effect: Effect): void {
  if (effect.kind === "raises" && isUnder(effect.type, [systemObject(program, "Defect")])) return;
  if (!effects.some((each) => sameEffect(each, effect))) effects.push(effect);
}

const listedEffects = (pragmas: Pragmas, at: Node): Effect[] =>
  (["raises", "tags"] as const).flatMap((kind) => (listed(pragmas, kind) ?? []).map((type) => ({ kind, type, at })));

/** What a caller must expect: the declared lists where there are any, else the effects in `found`. */
function asDeclared(pragmas: Pragmas, found: readonly Effect[], at: Node): Effect[] {
  const kept = found.filter((effect) =>
    effect.kind === "unsafe"
      ? !pragmas.has("gcsafe") && !pragmas.has("nosideeffect")
      : !rulesOut(pragmas, effect) && !pragmas.has(effect.kind),
  );
  return [
    ...(pragmas.has("sideeffect") ? [{ kind: "state", at } as const] : []),
    ...listedEffects(pragmas, at),
    ...kept,
  ];
}

/** Code that cannot be seen may do anything. */
const anything = (program: Program, at: Node): Effect[] => [
  { kind: "state", at },
  { kind: "raises", type: systemObject(program, "Exception"), at },
  { kind: "tags", type: systemObject(program, "RootEffect"), at },
];

const summaries = new WeakMap<RoutineSymbol, Summary>();

function summaryOf(program: Program, routine: RoutineSymbol): Summary {
  const known = summaries.get(routine);
  if (known) return known;
  const walk: Walk = { program, routine, effects: [], called: new Set(), caught: [] };
  const provided = isForeign(routine) || magicOf(routine) !== undefined || routine.pragmas.has("runtime");
  const body = provided ? undefined : attempt(() => bodyOf(routine));
  if (!body) return walk;
  // Stored first, so that a recursive call finds what is known so far.
  summaries.set(routine, walk);
  visit(walk, body);
  return walk;
}

/** The effects of the body itself, whatever the routine declares. */
export const inferredEffects = (program: Program, routine: RoutineSymbol): readonly Effect[] =>
  summaryOf(program, routine).effects;

/** Runs `replaceBody`, and tells whether all that was concluded from the effects of the old body still holds. */
export function keepsEffects(program: Program, routine: RoutineSymbol, replaceBody: () => void): boolean {
  const before = summaries.get(routine)?.effects;
  summaries.delete(routine);
  replaceBody();
  if (!before) return true;
  const after = inferredEffects(program, routine);
  return after.length === before.length && after.every((each) => before.some((old) => sameEffect(old, each)));
}

/** The effects of calling a routine, or any value of a proc type. */
export function effectsOfType(program: Program, { routine, pragmas, symbol }: ProcType, at: Node): Effect[] {
  if (!isRoutine(routine)) {
    const trusted = symbol?.module.file.bundled ?? false;
    return asDeclared(pragmas, trusted ? [] : anything(program, at), at);
  }
  const { source, forward } = routine.routine;
  const unseen = forward && !routine.module.file.bundled && !routine.routine.origin;
  return asDeclared(routine.pragmas, unseen ? anything(program, source) : inferredEffects(program, routine), source);
}

function callValue(walk: Walk, value: Node, at: Node): void {
  if (value.kind === "HiddenStdConv" || value.kind === "StmtListExpr") return callValue(walk, child(value, -1), at);
  const { symbol } = value;
  const type = underlying(typeOf(value));
  if (type.kind !== "proc" || value.kind === "NilLit") return;
  // Nim tracks nothing through an instance of a generic proc type, and packages rely on that.
  if (valueType(typeOf(value)).instance && !type.routine) return;
  const inLibrary = child(at, 0).position.file.bundled;
  if (symbol?.kind === "param" && symbol.owner && isDelayed(symbol.owner, symbol)) return;
  if (inLibrary && symbol?.kind === "param") walk.called.add(symbol);
  if (inLibrary && (!type.routine || symbol?.kind === "param")) return;
  // What our library's routines use of each other says nothing about Nim's, so only the program's effects pass.
  const internal = inLibrary && type.routine?.exported;
  for (const cause of effectsOfType(walk.program, type, at)) {
    if (!internal || !originOf(cause).at.position.file.bundled)
      add(walk, { ...cause, at, cause: cause.at === at ? undefined : cause });
  }
}

/** What a call may do because not all of the code behind it was known where it stands. */
function unknownEffects({ program, routine: caller }: Walk, callee: RoutineSymbol, at: Node): Effect[] {
  if (callee.module.file.bundled) return [];
  if (callee.routine.baseMethod === callee) {
    const ofOverrides = anything(program, at).filter(({ kind }) => kind !== "state");
    return asDeclared(callee.pragmas, [...ofOverrides, { kind: "unsafe", at, method: callee }], at);
  }
  // Effects are inferred late, by when a routine that was only declared at the call has got its body.
  const isPlain = !callee.owner && !callee.routine.origin && !caller.routine.origin;
  const wasForward = isPlain && callee.id < caller.routine.order && caller.routine.order < callee.routine.order;
  return wasForward ? asDeclared(callee.pragmas, anything(program, at), at) : [];
}

function visitCall(walk: Walk, node: Node): void {
  const callee = calleeOf(node);
  if (callee && callee !== walk.routine) for (const effect of unknownEffects(walk, callee, node)) add(walk, effect);
  if (callee !== walk.routine) callValue(walk, child(node, 0), node);
  if (!callee) return;
  for (const [index, param] of callee.type.params.entries()) {
    if (underlying(param.type).kind !== "proc") continue;
    const calls = callee.module.file.bundled && summaryOf(walk.program, callee).called.has(param);
    if (calls || isDelayed(callee, param)) callValue(walk, child(node, index + 1), node);
  }
}

const isCollected = (type: Type): boolean =>
  type.kind === "ref" || type.kind === "seq" || type.kind === "string" || storedParts(type).some(isCollected);

function visitName(walk: Walk, at: Node): void {
  const { symbol } = at;
  if (!symbol || at.declares || at.position.file.bundled || magicOf(symbol)) return;
  if ((symbol.kind !== "var" && symbol.kind !== "let") || !isGlobal(symbol)) return;
  add(walk, { kind: "state", at });
  const exempt = symbol.module.file.bundled || symbol.pragmas.has("threadvar") || symbol.pragmas.has("compiletime");
  if (!exempt && isCollected(symbol.type)) add(walk, { kind: "unsafe", at });
}

function effectsIn(walk: Walk, node: Node): Effect[] {
  const inner = { ...walk, effects: [] };
  visit(inner, node);
  return inner.effects;
}

function visitTry(walk: Walk, node: Node): void {
  let escaping = effectsIn(walk, child(node, 0));
  const handlers = node.children.slice(1).map((handler) => {
    const takes = ({ kind, type }: Effect): boolean =>
      handler.kind === "ExceptBranch" &&
      kind === "raises" &&
      (handler.children.length === 1 || isUnder(type, caughtTypes(handler)));
    const caught = escaping.filter(takes);
    escaping = escaping.filter((each) => !takes(each));
    return { caught, body: child(handler, -1) };
  });
  for (const effect of escaping) add(walk, effect);
  for (const { caught, body } of handlers) visit({ ...walk, caught }, body);
}

function visitRaise(walk: Walk, at: Node): void {
  const value = child(at, 0);
  const type = isEmpty(value) ? undefined : objectBehind(underlying(typeOf(value)));
  if (type) add(walk, { kind: "raises", type, at });
  if (!isEmpty(value)) return;
  // Nim takes a bare `raise` to raise anything; one in our library passes on no more than it has caught.
  if (at.position.file.bundled) for (const effect of walk.caught) add(walk, effect);
  else add(walk, { kind: "raises", type: systemObject(walk.program, "Exception"), at });
}

// prettier-ignore
const inertKinds = kindSet(...routineKinds, "TypeSection", "ConstSection", "Pragma", "StaticStmt", "TypeOfExpr");

function visit(walk: Walk, node: Node): void {
  if (inertKinds.has(node.kind) || node.type?.kind === "typedesc") return;
  if (node.kind === "TryStmt") return visitTry(walk, node);
  if (node.claimed) {
    for (const effect of asDeclared(node.claimed, effectsIn(walk, child(node, 1)), node)) add(walk, effect);
    return;
  }
  // The initial value of a `{.global.}` is worked out when the program starts.
  if (node.kind === "IdentDefs" && child(node, 0).symbol?.pragmas.has("global")) return;
  for (const each of node.children) visit(walk, each);
  if (node.kind === "Sym") visitName(walk, node);
  else if (node.kind === "RaiseStmt") visitRaise(walk, node);
  else if (callKinds.has(node.kind)) visitCall(walk, node);
}
