import { fail } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";
import { routineErrors } from "../../diagnostics/routine-messages.js";
import { addSymbol, type Scope, settledScope } from "../../model/scopes.js";
import { isExpander, isRoutine, plainName, type RoutineSymbol, withHeader } from "../../model/symbols.js";
import { constantKey, sameType } from "../../model/type-identity.js";
import { typeName } from "../../model/type-names.js";
import type { Type } from "../../model/types.js";
import { normalizeName, sameName } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { substituteKnown } from "../types/generics.js";

/** Compares the types of two signatures, whose generic parameters correspond by position. */
function comparer(
  context: Context,
  earlier: RoutineSymbol,
  later: RoutineSymbol,
): (a: Type | undefined, b: Type | undefined) => boolean {
  const bindings = new Map(
    later.routine.generics.map((param, index) => [param, earlier.routine.generics[index] ?? param]),
  );
  const unsunk = (type: Type): Type => (type.kind === "sink" ? type.base : type);
  return (a, b) => {
    if (!a || !b) return a === b;
    return sameType(unsunk(a), unsunk(substituteKnown(context, b, bindings)));
  };
}

function sameParams(context: Context, earlier: RoutineSymbol, later: RoutineSymbol): boolean {
  const [a, b] = [earlier.type.params, later.type.params];
  if (a.length !== b.length || earlier.routine.generics.length !== later.routine.generics.length) return false;
  if ((earlier.kind === "iterator") !== (later.kind === "iterator")) return false;
  const same = comparer(context, earlier, later);
  const paramsAgree = a.every(({ name, type, shape }, index) => {
    const other = b[index];
    return (
      other &&
      sameName(plainName(name), plainName(other.name)) &&
      same(type, other.type) &&
      (shape && constantKey(shape)) === (other.shape && constantKey(other.shape))
    );
  });
  return (
    paramsAgree &&
    earlier.routine.generics.every(
      ({ constraint, implicit }, index) =>
        implicit === later.routine.generics[index]?.implicit &&
        same(constraint, later.routine.generics[index]?.constraint),
    )
  );
}

function adopt(context: Context, forward: RoutineSymbol, header: RoutineSymbol): void {
  const { source, generics } = header.routine;
  for (const [key, value] of header.pragmas) forward.pragmas.set(key, value);
  for (const [index, param] of header.type.params.entries()) {
    const { defaultSource, checkDefault, value } = forward.type.params[index] ?? param;
    if (defaultSource) Object.assign(param, { defaultSource, checkDefault, value });
  }
  // A default may mention earlier parameters, so a plain routine keeps those that its defaults were checked with.
  if (generics.length > 0)
    Object.assign(forward.type, { params: header.type.params, result: header.type.result, key: undefined });
  else
    for (const [index, param] of forward.type.params.entries())
      Object.assign(param, { name: header.type.params[index]?.name });
  Object.assign(forward.routine, { source, generics, forward: false, order: header.id });
  if (header.exported && !forward.exported)
    addSymbol(context.module.exports, Object.assign(forward, { exported: true }));
}

/** The forward declaration that `header` implements, updated; undefined if it is a new overload. */
export function completeForward(context: Context, header: RoutineSymbol): RoutineSymbol | undefined {
  if (context.module.file.bundled && header.pragmas.has("magic")) return undefined;
  const siblings = settledScope(context.scope).symbols.get(normalizeName(header.name)) ?? [];
  const earlier = siblings
    .map(withHeader)
    .filter(isRoutine)
    .find((each) => sameParams(context, each, header));
  if (!earlier) return undefined;
  if (earlier.kind === "template" && isExpander(header)) {
    siblings.splice(siblings.indexOf(earlier), 1);
    const exported = context.module.exports.get(normalizeName(header.name));
    if (exported?.includes(earlier)) exported.splice(exported.indexOf(earlier), 1);
    return undefined;
  }
  // A routine may stand beside a template of the same signature, although a call that sees both is ambiguous.
  if (earlier.kind === "template") return undefined;
  if (!comparer(context, earlier, header)(earlier.type.result, header.type.result)) {
    fail(header, routineErrors.differsInResult(header.name, typeName(earlier.type.result)));
  }
  if (!earlier.routine.forward || header.routine.forward)
    fail(header, nameErrors.redefinition(plainName(header.name), earlier.position));
  if (header.exported && !earlier.exported && !header.position.file.bundled)
    fail(header, restrictionErrors.privateForward(plainName(header.name)));
  adopt(context, earlier, header);
  return earlier;
}

export function requireImplemented(scope: Scope): void {
  const missing = [...scope.symbols.values()].flat().find(({ routine }) => routine?.forward);
  if (missing) fail(missing, routineErrors.noBody(missing.name));
}
