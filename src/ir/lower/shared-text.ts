import { calleeOf } from "../../model/nodes.js";
import { bodyOf, isForeign, magicOf, type NimSymbol, type RoutineSymbol } from "../../model/symbols.js";
import type { Type } from "../../model/types.js";
import { routineKinds } from "../../syntax/kinds.js";
import { child, type Node, someNode } from "../../syntax/tree.js";
import type { Lowering } from "./context.js";

// In `copy(s, s, to, from)` one string is both changed and looked at, and the native callee sees its own writes. Such a
// call goes to a variant of the routine that takes the string by address, which also spares rebuilding it each time.

function canVary(symbol: RoutineSymbol): boolean {
  const isPlain = /^(proc|func)$/.test(symbol.kind) && !symbol.owner && !symbol.routine.origin;
  const body = isPlain && !symbol.module.file.bundled && !isForeign(symbol) ? bodyOf(symbol) : undefined;
  return body !== undefined && !someNode(body, ({ kind }) => kind === "Lambda" || routineKinds.has(kind));
}

/** The routine may write the bytes of `param`, but never gives it another length or another value. */
function keepsLength(symbol: RoutineSymbol, param: NimSymbol, seen = new Set<NimSymbol>()): boolean {
  if (seen.has(param)) return true;
  seen.add(param);
  const isHarmless = (parent: Node, position: number): boolean => {
    const callee = calleeOf(parent);
    const receiver = callee?.type.params[position - 1];
    if (!callee || !receiver) return parent.kind === "BracketExpr";
    return receiver.type.kind !== "var" || (!magicOf(callee) && keepsLength(callee, receiver, seen));
  };
  const harms = (node: Node): boolean =>
    node.children.some((each, position) => each.symbol === param && !isHarmless(node, position));
  const body = canVary(symbol) ? bodyOf(symbol) : undefined;
  return body !== undefined && !someNode(body, harms);
}

/** The plain `string` parameters whose argument is a string that changes during the call. */
function sharedParameters(at: Lowering, call: Node, callee: RoutineSymbol): NimSymbol[] {
  const { params } = callee.type;
  const passed = (param: NimSymbol): NimSymbol | undefined => child(call, params.indexOf(param) + 1).symbol;
  return params.filter((param) => {
    const text = param.type.kind === "string" && !param.defaultSource ? passed(param) : undefined;
    if (!text) return false;
    const writers = params.filter((other) => other.type.kind === "var" && passed(other) === text);
    if (writers.length > 0) return writers.every((writer) => keepsLength(callee, writer));
    return !!at.routine?.symbol.routine.shared?.includes(text) && canVary(callee);
  });
}

/** The routine that `call` should go to. */
export function variantFor(at: Lowering, call: Node, callee: RoutineSymbol): RoutineSymbol {
  const shared = sharedParameters(at, call, callee);
  if (shared.length === 0) return callee;
  const key = shared.map(({ id }) => id).join();
  const variant = at.session.variants.get(key) ?? { ...callee, routine: { ...callee.routine, shared } };
  at.session.variants.set(key, variant);
  return variant;
}

/** The type as which `routine` takes `param`. */
export function receivedType({ routine }: RoutineSymbol, param: NimSymbol): Type {
  return routine.shared?.includes(param) ? { kind: "var", base: param.type } : param.type;
}
