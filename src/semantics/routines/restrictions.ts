import { fail } from "../../diagnostics/diagnostic.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";
import { neverCompletes, outcomesOf } from "../../model/flow.js";
import { calleeOf, typeOf } from "../../model/nodes.js";
import { enclosingPlaces, rootOf } from "../../model/places.js";
import { isGlobal, isVariable, type NimSymbol, plainName, type RoutineSymbol } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { isOpenArray, valueType } from "../../model/type-queries.js";
import { kindSet, routineKinds } from "../../syntax/kinds.js";
import { child, type Node, someNode } from "../../syntax/tree.js";
import { needsInitializer } from "../expressions/objects.js";
import { conventionOf } from "./signatures.js";

const inertKinds = kindSet(...routineKinds, "TypeSection", "ConstSection", "Pragma");

/** The nodes that pass `test` among those which the body itself runs. */
function findAll(node: Node, test: (node: Node) => boolean): Node[] {
  if (inertKinds.has(node.kind) || node.defaulted || node.type?.kind === "typedesc") return [];
  return test(node) ? [node] : node.children.flatMap((each) => findAll(each, test));
}

const encloses = (outer: NimSymbol | undefined, { owner }: NimSymbol): boolean =>
  owner !== undefined && (owner === outer || encloses(outer, owner));

/** The first use that a body makes of a variable of an enclosing routine. */
export function firstCapture(routine: NimSymbol): Node | undefined {
  const body = routine.routine?.body;
  const isOuter = ({ symbol }: Node): boolean =>
    !!symbol && isVariable(symbol) && !isGlobal(symbol) && encloses(symbol.owner, routine);
  return body && findAll(body, isOuter)[0];
}

function requireNoCapture(routine: RoutineSymbol): void {
  const convention = conventionOf(routine.pragmas);
  if (!routine.owner || !convention || /^(closure|(no)?inline)$/.test(convention) || routine.kind === "iterator")
    return;
  const use = firstCapture(routine);
  if (use) fail(use, restrictionErrors.captureByConvention(plainName(use.text), plainName(routine.name), convention));
}

/** The variable that a place is a part of. What a call lends is a part of its first argument. */
function holderOf(place: Node): NimSymbol | undefined {
  const root = rootOf(place);
  const isLent = calleeOf(root)?.type.result.kind === "var" && root.children.length > 1;
  return isLent ? holderOf(child(root, 1)) : root.symbol;
}

const liesInSeq = (place: Node): boolean =>
  enclosingPlaces(place).some((each, index) => index > 0 && typeOf(each).kind === "seq");

/** A `var` result must be given a place that outlives the call, before anything is written through it. */
function requireLastingResult(routine: RoutineSymbol, result: NimSymbol, body: Node): void {
  const assignments = findAll(
    body,
    (node) =>
      node.kind === "Asgn" && child(node, 0).symbol === result && (node === body || !node.position.file.bundled),
  );
  const [use] = assignments.length > 0 ? [] : findAll(body, ({ symbol }) => symbol === result);
  if (use) fail(use, restrictionErrors.escapesFrame("result"));
  for (const place of assignments.flatMap((each) => outcomesOf(child(each, 1)))) {
    const holder = holderOf(place);
    if (holder?.kind === "var" && holder.owner === routine && !isGlobal(holder) && !liesInSeq(place))
      fail(place, restrictionErrors.escapesFrame(plainName(holder.name)));
    if (holder && routine.type.params.indexOf(holder) > 0)
      fail(place, restrictionErrors.notFirstParameter(plainName(holder.name)));
  }
}

/** Nim's rules for a body as a whole, which can be told only once it is checked. */
export function requireSoundBody(routine: RoutineSymbol): void {
  const { body, result, source } = routine.routine;
  if (!body || routine.module.file.bundled || source.position.file.bundled) return;
  requireNoCapture(routine);
  if (!result || routine.kind === "iterator") return;
  const type = valueType(result.type);
  if (isOpenArray(type) && !routine.module.experimental.has("views"))
    fail(routine, restrictionErrors.viewAsResult(typeName(type)));
  if (result.type.kind === "var") return requireLastingResult(routine, result, body);
  // Nim holds a `distinct` type to this in variables only.
  if (type.kind === "distinct" || !needsInitializer(type) || routine.pragmas.has("noinit") || neverCompletes(body))
    return;
  if (!someNode(body, ({ symbol }) => symbol === result))
    fail(body, restrictionErrors.resultNeedsValue(typeName(type)));
}
