import { calleeOf, typeOf } from "../../model/nodes.js";
import { isMutable, isTag } from "../../model/places.js";
import { magicOf, type NimSymbol, plainName } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { isOpenArray, isTreeType } from "../../model/type-queries.js";
import type { ContainerType, ProcType, Type } from "../../model/types.js";
import { callNode, type Node, sameName } from "../../syntax/tree.js";
import type { Bindings } from "../context.js";
import { type Argument, checkArgument, tryChecking } from "./arguments.js";
import { boundType, Fit, type Trial } from "./fit.js";
import { pass, passDirectly, type Passed } from "./passing.js";
import { hasShape } from "./shapes.js";

export type Mismatch =
  | { readonly reason: "type" | "immutable"; readonly argument: Argument; readonly param: NimSymbol }
  | { readonly reason: "extra" | "unknownName" | "repeated"; readonly argument: Argument }
  | { readonly reason: "missing"; readonly param: NimSymbol }
  | { readonly reason: "generics" };

export interface Match extends Trial {
  /** Absent for a call through a variable. */
  readonly symbol: NimSymbol | undefined;
  readonly signature: ProcType;
  /** By parameter. A list holds the arguments that `varargs` collected. */
  readonly passed: (Node | Node[] | undefined)[];
  readonly fits: Fit[];
  mismatch?: Mismatch;
  /** In a concept: what its parameters turn out to be if this candidate wins. */
  implied?: Bindings;
}

/** A `var` parameter takes a location of its very type, or of a subtype of an object. */
function takesLocation(match: Match, formal: Type, { node, fit }: Passed): boolean {
  const type = typeOf(node);
  const wanted = boundType(match, formal);
  if (fit >= Fit.generic || isOpenArray(wanted) || calleeOf(node)?.kind === "converter") return fit !== Fit.literal;
  return fit === Fit.subtype && (type.kind !== "range" || sameType(type, wanted));
}

function passTo(match: Match, param: NimSymbol, argument: Argument): Node | Mismatch {
  const passed = pass(match, param.type, argument);
  const wrongType: Mismatch = { reason: "type", argument, param };
  if (!passed || passed.fit === Fit.none || (param.shape && !hasShape(param.shape, passed.node))) return wrongType;
  if (param.type.kind === "var") {
    if (!takesLocation(match, param.type.base, passed)) return wrongType;
    if (!isMutable(passed.node) || (isTag(passed.node) && !match.context.uncheckedAssign))
      return { reason: "immutable", argument, param };
  }
  // Meeting a constraint on the argument's tree counts in the candidate's favour.
  match.fits.push(passed.fit, ...(param.shape ? [Fit.generic] : []));
  return passed.node;
}

function passElement(match: Match, { element, converter }: ContainerType, argument: Argument): Passed | undefined {
  const open = converter && element.kind === "param";
  const direct = open ? { node: argument.source, fit: Fit.none } : pass(match, element, argument);
  const unconverted = direct?.fit === Fit.none || (element.kind === "typed" && direct?.node.type?.kind !== "string");
  const checked = unconverted && converter ? checkArgument(match.context, argument) : undefined;
  if (!checked || !converter) return direct;
  const converted = tryChecking(match.context, callNode(checked, converter, checked), element);
  if (!(converted instanceof Error)) return passDirectly(match, element, converted);
  argument.unconverted = converted;
  return undefined;
}

/** Adds an argument to a `varargs` parameter: as the whole list if it is one, else as an element. */
function collect(match: Match, index: number, formal: ContainerType, argument: Argument, last: boolean): boolean {
  const collected = match.passed[index];
  const raw = isTreeType(formal.element);
  const checked = !collected && !raw ? checkArgument(match.context, argument) : undefined;
  const spread =
    checked && (last || !formal.converter) && typeOf(checked).kind !== "string" && passDirectly(match, formal, checked);
  if (spread && spread.fit > Fit.none) {
    match.passed[index] = spread.node;
    match.fits.push(spread.fit);
    return true;
  }
  const passed = passElement(match, formal, argument);
  if (!passed || passed.fit === Fit.none) return false;
  const node = formal.element.kind === "untyped" && argument.name ? argument.written : passed.node;
  match.passed[index] = [...(Array.isArray(collected) ? collected : []), node];
  // Being collected counts as a conversion, so a plain parameter of the same type wins.
  match.fits.push(raw ? Fit.widening : Fit.conversion);
  return true;
}

const isBlock = ({ source }: Argument): boolean => source.kind === "StmtList" || source.kind === "Do";

const isOpen = ({ signature, symbol }: Match): boolean =>
  signature.params.some(({ type }) => type.kind === "varargs") || !!symbol?.pragmas.has("varargs");

/** The parameter that is due for a trailing block: those go to the last ones, past any that have defaults. */
function blockIndex(params: readonly NimSymbol[], args: readonly Argument[], position: number): number {
  const last = params.at(-1);
  const trails = args.every((each, index) => index < position || isBlock(each));
  return trails && !last?.defaultSource && last?.type.kind !== "varargs" ? params.length - (args.length - position) : 0;
}

/** The parameter that is due after a `varargs` has taken an element: the last arguments go to those behind it. */
function afterElement(params: readonly NimSymbol[], index: number, argumentsLeft: number): number {
  const { type } = params[index] as NimSymbol;
  const takesAll = type.kind === "varargs" && type.element.kind === "untyped";
  return takesAll ? index : Math.max(index, params.length - argumentsLeft);
}

/** Gives an argument to the parameter at `index`, which takes only one. */
function place(match: Match, index: number, argument: Argument): Mismatch | undefined {
  const param = match.signature.params[index];
  if (!param && !match.symbol?.pragmas.has("varargs")) return { reason: "extra", argument };
  if (param && match.passed[index])
    return param.type.kind === "varargs" ? { reason: "type", argument, param } : { reason: "repeated", argument };
  const outcome = param ? passTo(match, param, argument) : checkArgument(match.context, argument);
  if (outcome && "reason" in outcome) return outcome;
  match.passed[index] = outcome;
  return undefined;
}

function placeArguments(match: Match, args: readonly Argument[]): Mismatch | undefined {
  const { params } = match.signature;
  let next = 0;
  for (const [position, argument] of args.entries()) {
    const { name } = argument;
    const named = name === undefined ? -1 : params.findIndex((param) => sameName(plainName(param.name), name));
    if (name !== undefined && named < 0) {
      const due = params[next]?.type;
      // To an intrinsic such as `compiles`, `a = b` is a piece of syntax like any other.
      if (due?.kind === "untyped" && magicOf(match.symbol)) {
        match.passed[next++] = argument.written;
        continue;
      }
      if (due?.kind !== "varargs" || due.element.kind !== "untyped") return { reason: "unknownName", argument };
    }
    if (isBlock(argument)) next = Math.max(next, blockIndex(params, args, position));
    let index = named >= 0 ? named : next;
    const formal = params[index]?.type;
    if (formal?.kind === "varargs") {
      if (collect(match, index, formal, argument, position === args.length - 1 || !!args[position + 1]?.name)) {
        next = Array.isArray(match.passed[index]) ? afterElement(params, index, args.length - position - 1) : index + 1;
        continue;
      }
      // Nim moves on only from a `varargs` that has taken something.
      if (named < 0 && match.passed[index] && index + 1 < params.length) index++;
    }
    const mismatch = place(match, index, argument);
    if (mismatch) return mismatch;
    next = (named < 0 ? index : next) + 1;
  }
  return undefined;
}

function isOptional(match: Match, { defaultSource, type }: NimSymbol): boolean {
  const { kind } = boundType(match, type);
  return defaultSource !== undefined || kind === "varargs" || kind === "void";
}

/** Tries `args` on the signature of `match`, and leaves a mismatch there if they do not fit. */
export function matchArguments(match: Match, args: readonly Argument[]): Match {
  const { params } = match.signature;
  const extra = isOpen(match) ? undefined : args[params.length];
  match.mismatch ??= extra ? { reason: "extra", argument: extra } : placeArguments(match, args);
  const missing = match.mismatch
    ? undefined
    : params.find((param, index) => !match.passed[index] && !isOptional(match, param));
  if (missing) match.mismatch = { reason: "missing", param: missing };
  return match;
}
