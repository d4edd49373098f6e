import { attempt } from "../../diagnostics/diagnostic.js";
import { fold, leadingLiteral, literalValue } from "../../model/fold.js";
import { calleeOf, symbolNode, typedNode, typeNode, typeOf, unlabelled } from "../../model/nodes.js";
import { isExpander } from "../../model/symbols.js";
import { isConcrete, isTypeClass, valueType, withoutTypedesc } from "../../model/type-queries.js";
import type { ContainerType, Type } from "../../model/types.js";
import { kindSet } from "../../syntax/kinds.js";
import { child, emptyNode, newNode, type Node, sameName } from "../../syntax/tree.js";
import { tryConstant } from "../constants.js";
import type { Bindings, Context } from "../context.js";
import { applyConverter } from "../expressions/converters.js";
import { choicesOf } from "../expressions/names.js";
import { substitute } from "../types/generics.js";
import { type Argument, checkArgument, iteration, tryChecking } from "./arguments.js";
import { Fit, fitsIf, type Trial } from "./fit.js";
import type { Match } from "./match.js";
import { chooseValue } from "./proc-types.js";
import { isA, relate } from "./relation.js";
import { isStaticParam, mayBeStatic } from "./type-classes.js";

/** An argument as one parameter takes it. Implicit conversions wait until the candidate has won. */
export interface Passed {
  readonly node: Node;
  readonly fit: Fit;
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
    const wanted = formal.kind === "param" && formal.constraint?.kind === "static" ? formal.constraint.base : formal;
    const chosen = chooseValue(trial, wanted, choices, node);
    if (!chosen) return { node, fit: Fit.none };
    const named = node.kind === "Lambda" ? (chosen.symbol.definition ?? node) : symbolNode(node, chosen.symbol);
    return isStaticParam(formal) ? passStatic(trial, formal, named) : { node: named, fit: chosen.fit };
  }
  if (isStaticParam(formal) || formal.kind === "static") return passStatic(trial, formal, node);
  const constant = mayBeStatic(formal) ? passStatic(trial, formal, node) : undefined;
  if (constant?.fit) return constant;
  const type = typeOf(node);
  // As a value, the `typedesc[T]` that `getType` gives is `T` itself.
  if (type.kind === "typedesc" && type.base?.kind === "typedesc" && type.base.base)
    return passDirectly(trial, formal, typeNode(node, type.base.base));
  const written = writtenKinds.has(node.kind) || (type.kind === "set" && !!fold(node, settings));
  const fit = relate(trial, formal, type, leadingLiteral(node, settings), written);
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

/** In a concept, a type stands for a value of that type, and an open parameter becomes the type that is asked for. */
function passInConcept(match: Match, formal: Type, node: Node, inferred: Bindings): Passed {
  const type = typeOf(node);
  const subject = valueType(withoutTypedesc(type));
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

export function pass(match: Match, formal: Type, argument: Argument): Passed | undefined {
  const { context, symbol } = match;
  const { source } = argument;
  if (formal.kind === "untyped") {
    const receiver = symbol && isExpander(symbol) && argument.receiver;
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
