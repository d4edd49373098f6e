import { lineage, objectBehind, receiverType } from "../../model/objects.js";
import { isForeign, isRoutine, type RoutineSymbol } from "../../model/symbols.js";
import { underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import type { Method } from "../tree.js";
import { type Lowering, moduleLevel, type Session } from "./context.js";
import { reach } from "./routines.js";

/** A call can arrive at an override for a `ref` type only once something makes objects of that type. */
function canBeChosen({ constructed, program }: Session, method: Method, override: RoutineSymbol): boolean {
  const receiver = receiverType(override);
  const isRef = underlying(override.type.params[0]?.type ?? override.type).kind === "ref";
  if (override === method.base || !receiver || !isRef || isForeign(receiver.symbol)) return true;
  return constructed.has(receiver.symbol) || program.surface.classes.has(receiver);
}

function reachOverrides(session: Session, node: Node, method: Method): void {
  const overrides = (method.base.routine.overrides ?? []).filter(isRoutine);
  const reached = overrides
    .filter((override) => canBeChosen(session, method, override))
    .map((override) => reach(moduleLevel(session, []), node, override));
  method.implementations.splice(0, method.implementations.length, ...reached);
}

export function methodOf({ session }: Lowering, node: Node, symbol: RoutineSymbol): Method {
  const base = (symbol.routine.baseMethod ?? symbol) as RoutineSymbol;
  let method = session.methods.get(base);
  if (!method) {
    session.methods.set(base, (method = { base, implementations: [] }));
    session.unit.methods.push(method);
    reachOverrides(session, node, method);
  }
  return method;
}

/** `node` makes an object of `type`, whose methods may therefore run. */
export function noteConstructed({ session }: Lowering, node: Node, type: Type): void {
  const object = objectBehind(underlying(type));
  if (!object || session.onTrial || session.constructed.has(object.symbol)) return;
  for (const { symbol } of lineage(object)) session.constructed.add(symbol);
  if (object.layout().base) for (const method of session.methods.values()) reachOverrides(session, node, method);
}
