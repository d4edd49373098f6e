import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";
import { calleeOf, typeOf } from "../../model/nodes.js";
import { isForeign, magicOf, type NimSymbol, type RoutineSymbol } from "../../model/symbols.js";
import { isOpenArray, underlying, valueType } from "../../model/type-queries.js";
import type { ProcType, Type } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import { evaluate, intrinsic, nothing } from "../build.js";
import { isSimple, rootOf } from "../queries.js";
import { isAggregate, isErased, isText, passedType } from "../storage.js";
import type { Expression } from "../tree.js";
import { lowerResult } from "./assignments.js";
import type { Lowering } from "./context.js";
import { lowerConversion } from "./conversions.js";
import { lowerOwned, lowerPlace, lowerValue } from "./expressions.js";
import { foreignUse } from "./foreign.js";
import { forwardedCall } from "./forwarding.js";
import { lowerIntrinsic } from "./intrinsics.js";
import { lowerShared } from "./membership.js";
import { methodOf } from "./methods.js";
import { addressOf, barePlace, inOrder, owned } from "./operands.js";
import { routineValue } from "./routines.js";
import { receivedType, variantFor } from "./shared-text.js";
import { lowerShortcut } from "./slices.js";

function writableBytes(at: Lowering, place: Expression, type: Type): Expression {
  const [whole, ...ends] = place.operands;
  if (place.kind === "intrinsic" && place.name === "View" && whole)
    return { ...place, type, operands: [writableBytes(at, barePlace(whole), type), ...ends] };
  return isText(place.type) ? intrinsic("BytesOf", type, [addressOf(at, place)]) : addressOf(at, place);
}

/** An argument as a parameter of `type` takes it: an address, a value to keep, or a value to look at. */
export function lowerArgument(at: Lowering, node: Node, type: Type): Expression {
  if (type.kind === "sink") return lowerOwned(at, node);
  const value = type.kind === "var" ? lowerPlace(at, node) : lowerShared(at, node);
  if (type.kind !== "var")
    return isOpenArray(type) && isText(type) !== isText(value.type) ? lowerConversion(at, value, type) : value;
  if (isOpenArray(type.base) && isText(type.base)) return writableBytes(at, barePlace(value), passedType(type));
  if (value.kind === "convert" && value.checked && value.type.kind === "range" && isSimple(barePlace(value)))
    at.out.push(evaluate(value));
  const inner = barePlace(value);
  const renamed = node.kind === "HiddenStdConv" && underlying(value.type).kind === "tuple";
  return addressOf(at, renamed && inner.kind !== "list" ? inner : value);
}

/** Two paths of fields that start in the same variable, one of which leads through the other. */
function overlaps(a: Expression, b: Expression): boolean {
  const path = (place: Expression): unknown[] => {
    const [inner] = place.operands;
    if (place.kind === "variable" || !inner || place.kind === "call")
      return [place.kind === "variable" ? place.variable : place];
    if (place.kind === "field") return [...path(inner), place.field];
    return place.kind === "index" || place.kind === "item" ? [...path(inner), "part"] : path(inner);
  };
  const [first, second] = [path(a), path(b)];
  return first.every((step, index) => index >= second.length || step === second[index]);
}

/** A value must not change under the callee's hands because it is also passed as `var`. */
function separate(args: readonly Expression[]): Expression[] {
  const changed = args.filter(({ type }) => type.kind === "var");
  const aliased = (arg: Expression): boolean =>
    arg.type.kind !== "var" && isAggregate(arg.type) && changed.some((each) => overlaps(arg, each));
  const copied = (arg: Expression): Expression =>
    isOpenArray(arg.type) && arg.kind === "convert" ? { ...arg, operands: [owned(arg.operands[0])] } : owned(arg);
  return args.map((arg) => (rootOf(arg).kind !== "call" && aliased(arg) ? copied(arg) : arg));
}

/** A step for each argument that exists at run time. With `omit`, defaults are left to the callee. */
export function argumentSteps(
  params: readonly NimSymbol[],
  args: readonly Node[],
  omit: boolean,
): ((at: Lowering) => Expression)[] {
  const steps: ((at: Lowering) => Expression)[] = [];
  args.forEach((node, index) => {
    const type = params[index]?.type ?? typeOf(node);
    if (!isErased(type)) steps.push((at) => (omit && node.defaulted ? nothing : lowerArgument(at, node, type)));
  });
  return steps;
}

const isProvided = (symbol: RoutineSymbol): boolean => isForeign(symbol) || symbol.pragmas.has("runtime");

/** The result has type `var T` if the routine returns that. */
export function lowerCall(at: Lowering, node: Node): Expression {
  const symbol = calleeOf(node);
  const magic = magicOf(symbol);
  if (symbol && magic) return lowerIntrinsic(at, node, symbol, magic);
  const shortcut = lowerShortcut(at, node);
  if (shortcut) return shortcut;
  // The body that would be skipped may have lifetime hooks to call.
  const forwarded =
    symbol && at.session.program.hooks.size === 0 && forwardedCall(node, symbol, at.session.compileTime);
  if (forwarded) return lowerResult(at, forwarded, symbol.type.result);
  const { params, result } = symbol?.type ?? (underlying(typeOf(child(node, 0))) as ProcType);
  const type = result.kind === "var" ? result : valueType(result);
  const dispatches = symbol?.kind === "method" && !node.direct;
  if (dispatches && at.session.compileTime) fail(node, restrictionErrors.methodAtCompileTime(symbol.name));
  if (symbol?.routine.forward && !at.routine) fail(node, loweringErrors.noBodyYet(symbol.name));
  const variant = symbol && variantFor(at, node, symbol);
  const received = variant?.routine.shared
    ? params.map((param) => ({ ...param, type: receivedType(variant, param) }))
    : params;
  const steps = argumentSteps(
    received,
    node.children.slice(1),
    symbol !== undefined && !isProvided(symbol) && symbol.kind !== "method",
  );
  if (symbol && isProvided(symbol)) return foreignUse(at, node, symbol, inOrder(at, steps), type);
  if (dispatches) return { kind: "dispatch", type, operands: inOrder(at, steps), method: methodOf(at, node, symbol) };
  const target = (inner: Lowering): Expression =>
    variant ? routineValue(inner, node, variant, true) : lowerValue(inner, child(node, 0));
  const [callee = nothing, ...args] = inOrder(at, [target, ...steps]);
  return { kind: "call", type, operands: [callee, ...separate(args)], lent: result.kind === "lent" };
}
