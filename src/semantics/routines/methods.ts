import { fail } from "../../diagnostics/diagnostic.js";
import { routineErrors } from "../../diagnostics/routine-messages.js";
import { inheritanceDistance, receiverType } from "../../model/objects.js";
import { isGenericRoutine, isRoutine, type RoutineSymbol } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import type { Context } from "../context.js";
import { lookupAll } from "../lookup.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";

function overrides(method: RoutineSymbol, other: RoutineSymbol): boolean {
  const [own, base] = [receiverType(method), receiverType(other)];
  if (!own || !base || inheritanceDistance(own, base) < 0 || method.type.params.length !== other.type.params.length)
    return false;
  // With another result, it starts a family of its own.
  if (method.type.result.kind !== "auto" && !sameType(other.type.result, method.type.result)) return false;
  return method.type.params
    .slice(1)
    .every(({ type }, index) => sameType(type, other.type.params[index + 1]?.type ?? type));
}

/** Files a method under the one that it overrides, or makes it a base method. */
export function registerMethod(context: Context, method: RoutineSymbol): void {
  if (isGenericRoutine(method)) return;
  if (!receiverType(method) && method.type.params[0]?.type.kind !== "typedesc" && !method.routine.origin)
    fail(method, routineErrors.methodNeedsObject(method.name));
  const visible = lookupAll(context.scope, method.name, true).filter(isRoutine);
  const methods = visible.flatMap((each) =>
    isGenericRoutine(each) ? [...(each.routine.instances?.values() ?? [])] : [each],
  );
  const overridden = methods.find((each) => each !== method && each.routine.baseMethod && overrides(method, each));

  const isLate = (each: RoutineSymbol): boolean =>
    each !== method && each.routine.baseMethod === each && !each.routine.origin && overrides(each, method);
  if (!overridden && !method.routine.origin && methods.some(isLate))
    fail(method, restrictionErrors.lateBaseMethod(method.name));
  const base = overridden?.routine.baseMethod ?? method;
  method.routine.baseMethod = base;
  if (base.routine) (base.routine.overrides ??= []).push(method);
}
