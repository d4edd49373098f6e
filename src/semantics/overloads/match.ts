import { attempt } from "../../diagnostics/diagnostic.js";
import { fold, literalValue } from "../../model/fold.js";
import { calleeOf, symbolNode, typedNode, typeOf, unlabelled } from "../../model/nodes.js";
import { isMutable } from "../../model/places.js";
import { isExpander, type NimSymbol, plainName } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { isConcrete, isOpenArray, isTypeClass, valueType } from "../../model/type-queries.js";
import type { ContainerType, ProcType, Type } from "../../model/types.js";
import { kindSet } from "../../syntax/kinds.js";
import { callNode, child, emptyNode, newNode, type Node, sameName } from "../../syntax/tree.js";
import { tryConstant } from "../constants.js";
import type { Bindings, Context } from "../context.js";
import { applyConverter } from "../expressions/converters.js";
import { choicesOf } from "../expressions/names.js";
import { substitute } from "../types/generics.js";
import { type Argument, checkArgument, iteration, tryChecking } from "./arguments.js";
import { Fit, fitsIf, type Trial } from "./fit.js";
import { chooseValue } from "./proc-types.js";
import { isA, relate } from "./relation.js";
import { hasShape } from "./shapes.js";
import { isStaticParam, mayBeStatic } from "./type-classes.js";

/** An argument as one parameter takes it. Implicit conversions wait until the candidate has won. */
export interface Passed {
  readonly node: Node;
  readonly fit: Fit;
}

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

const writtenKinds = kindSet("Curly", "Bracket", "TupleConstr");

function passStatic(trial: Trial, formal: Type, node: Node): Passed {
  const value = typeOf(node).kind === "typedesc" ? undefined : tryConstant(trial.context, node);
  if (!value) return { node, fit: Fit.none };
  const literal = literalValue(node, trial.context.program.settings);
  return { node: value, fit: relate(trial, formal, { kind: "static", base: typeOf(node), value }, literal, true) };
}

/** How a checked value fits `formal` without the help of a converter. */
export function passDirectly(trial: Trial, formal: Type, node: Node): Passed {
  const { settings } = trial.context.program;
  const choices = choicesOf(node);
  if (choices) {
    const chosen = chooseValue(
      trial,
      formal.kind === "param" && formal.constraint?.kind === "static" ? formal.constraint.base : formal,
      choices,
      node,
    );
    if (!chosen) return { node, fit: Fit.none };
    const named = node.kind === "Lambda" ? (chosen.symbol.definition ?? node) : symbolNode(node, chosen.symbol);
    return isStaticParam(formal) ? passStatic(trial, formal, named) : { node: named, fit: chosen.fit };
  }
  if (isStaticParam(formal) || formal.kind === "static") return passStatic(trial, formal, node);
  const constant = mayBeStatic(formal) ? passStatic(trial, formal, node) : undefined;
  if (constant?.fit) return constant;
  const type = typeOf(node);
  const written = writtenKinds.has(node.kind) || (type.kind === "set" && !!fold(node, settings));
  const fit = relate(trial, formal, type, literalValue(node, settings), written);
  return fit === Fit.none && node.kind === "TupleConstr" ? passTuple(trial, formal, node) : { node, fit };
}

/** A tuple that is written out may hold subtypes of what is asked for. */
function passTuple(trial: Trial, formal: Type, node: Node): Passed {
  const wanted = valueType(formal);
  const given = typeOf(node);
  if (wanted.kind !== "tuple" || given.kind !== "tuple" || wanted.elements.length !== given.elements.length)
    return { node, fit: Fit.none };
  const named =
    !wanted.names || !given.names || wanted.names.every((name, index) => sameName(name, given.names?.[index] ?? ""));
  const fits = node.children.every(
    (each, index) => passDirectly(trial, wanted.elements[index] ?? formal, unlabelled(each)).fit >= Fit.subtype,
  );
  return { node, fit: fitsIf(named && fits, Fit.subtype) };
}

export function passValue(trial: Trial, formal: Type, node: Node): Passed {
  const direct = passDirectly(trial, formal, node);
  const converted = direct.fit === Fit.none && applyConverter(trial, formal, node);
  return converted ? { node: converted, fit: Fit.conversion } : direct;
}

/** A block of statements stands for a proc without parameters. */
function asLambda(context: Context, { source }: Argument): Node | undefined {
  const empty = emptyNode(source);
  const parts = [empty, empty, empty, newNode("FormalParams", source, [empty]), empty, empty, source];
  const lambda = tryChecking(context, newNode("Lambda", source, parts));
  return lambda instanceof Error ? undefined : lambda;
}

function passIteration(trial: Trial, formal: ContainerType, { source }: Argument): Passed | undefined {
  const node = tryChecking(trial.context, source, iteration);
  if (node instanceof Error || calleeOf(node.kind === "StmtListExpr" ? child(node, -1) : node)?.kind !== "iterator")
    return undefined;
  return { node, fit: relate(trial, formal.element, typeOf(node)) };
}

function pass(match: Match, formal: Type, argument: Argument): Passed | undefined {
  const { context, symbol } = match;
  const { source } = argument;
  if (formal.kind === "untyped") {
    const receiver = (symbol?.kind === "template" || symbol?.kind === "macro") && argument.receiver;
    return { node: (receiver && checkArgument(context, argument)) || source, fit: Fit.generic };
  }
  if (formal.kind === "iterable") return passIteration(match, formal, argument);
  const block = source.kind === "StmtList" && formal.kind === "proc" && formal.params.length === 0;
  const lambda = block && formal.result.kind === "void" ? asLambda(context, argument) : undefined;
  const checked = lambda ?? checkArgument(context, argument);
  if (!checked) return undefined;
  if (formal.kind === "typed") return { node: checked, fit: Fit.generic };
  const type = typeOf(checked);
  if (type.kind === "void" && !(symbol && isExpander(symbol))) return undefined;
  return context.inferred ? passInConcept(match, formal, checked, context.inferred) : passValue(match, formal, checked);
}

/** In a concept, a type stands for a value of that type, and an open parameter becomes the type that is asked for. */
function passInConcept(match: Match, formal: Type, node: Node, inferred: Bindings): Passed {
  const type = typeOf(node);
  const subject = type.kind === "typedesc" && type.base ? type.base : type;
  if (subject.kind === "param" ? !inferred.has(subject) : isTypeClass(subject)) {
    const allowed = subject.kind === "param" ? subject.constraint : subject;
    const wanted = attempt(() => valueType(substitute(match.context, formal, match.bindings)));
    if (wanted && isConcrete(wanted) && (!allowed || isA(match.context, wanted, allowed))) {
      if (subject.kind === "param") (match.implied ??= new Map()).set(subject, wanted);
      return { node: typedNode("DerefExpr", node, wanted), fit: Fit.generic };
    }
  }
  const passed = passValue(match, formal, node);
  return passed.fit > Fit.none || subject === type
    ? passed
    : passValue(match, formal, typedNode("DerefExpr", node, subject));
}

/** A `var` parameter takes a location of its very type, or of a subtype of an object. */
function takesLocation(match: Match, formal: Type, { node, fit }: Passed): boolean {
  const type = typeOf(node);
  const wanted = formal.kind === "param" ? (match.bindings.get(formal) ?? formal) : formal;
  if (fit >= Fit.generic || isOpenArray(wanted) || calleeOf(node)?.kind === "converter") return fit !== Fit.literal;
  return fit === Fit.subtype && (type.kind !== "range" || sameType(type, wanted));
}

function passTo(match: Match, param: NimSymbol, argument: Argument): Node | Mismatch {
  const passed = pass(match, param.type, argument);
  const wrongType: Mismatch = { reason: "type", argument, param };
  if (!passed || passed.fit === Fit.none || (param.shape && !hasShape(param.shape, passed.node))) return wrongType;
  if (param.type.kind === "var") {
    if (!takesLocation(match, param.type.base, passed)) return wrongType;
    if (!isMutable(passed.node)) return { reason: "immutable", argument, param };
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
  const raw = formal.element.kind === "untyped" || formal.element.kind === "typed";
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

function placeArguments(match: Match, args: readonly Argument[]): Mismatch | undefined {
  const { params } = match.signature;
  const firstBlock = args.findLastIndex((each) => !isBlock(each)) + 1;
  let next = 0;
  for (const [position, argument] of args.entries()) {
    const { name } = argument;
    const named = name === undefined ? -1 : params.findIndex((param) => sameName(plainName(param.name), name));
    const rest = params[next]?.type;
    const quotes = rest?.kind === "untyped" && match.symbol?.pragmas.has("magic");
    if (name !== undefined && named < 0 && quotes) {
      match.passed[next++] = argument.written;
      continue;
    }
    if (name !== undefined && named < 0 && !(rest?.kind === "varargs" && rest.element.kind === "untyped"))
      return { reason: "unknownName", argument };
    // Trailing blocks go to the last parameters, past any that have defaults.
    if (
      position >= firstBlock &&
      isBlock(argument) &&
      params.at(-1)?.defaultSource === undefined &&
      params.at(-1)?.type.kind !== "varargs"
    ) {
      next = Math.max(next, params.length - (args.length - position));
    }
    let index = named >= 0 ? named : next;
    const formal = params[index]?.type;
    if (formal?.kind === "varargs") {
      if (collect(match, index, formal, argument, position === args.length - 1 || !!args[position + 1]?.name)) {
        next = Array.isArray(match.passed[index]) ? index : index + 1;
        continue;
      }
      // Nim moves on only from a `varargs` that has taken something.
      if (named < 0 && match.passed[index] && index + 1 < params.length) index++;
    }
    const param = params[index];
    if (!param && match.symbol?.pragmas.has("varargs")) {
      match.passed[index] = checkArgument(match.context, argument);
      next++;
      continue;
    }
    if (!param) return { reason: "extra", argument };
    if (match.passed[index])
      return param.type.kind === "varargs" ? { reason: "type", argument, param } : { reason: "repeated", argument };
    const outcome = passTo(match, param, argument);
    if ("reason" in outcome) return outcome;
    match.passed[index] = outcome;
    next = (named < 0 ? index : next) + 1;
  }
  return undefined;
}

function isOptional(match: Match, { defaultSource, type }: NimSymbol): boolean {
  const known = type.kind === "param" ? (match.bindings.get(type) ?? type) : type;
  return defaultSource !== undefined || known.kind === "varargs" || known.kind === "void";
}

/** Tries `args` on the signature of `match`, and leaves a mismatch there if they do not fit. */
export function matchArguments(match: Match, args: readonly Argument[]): Match {
  const { params } = match.signature;
  const open = params.some(({ type }) => type.kind === "varargs") || match.symbol?.pragmas.has("varargs");
  const extra = open ? undefined : args[params.length];
  match.mismatch ??= extra ? { reason: "extra", argument: extra } : placeArguments(match, args);
  const missing = match.mismatch
    ? undefined
    : params.find((param, index) => !match.passed[index] && !isOptional(match, param));
  if (missing) match.mismatch = { reason: "missing", param: missing };
  return match;
}
