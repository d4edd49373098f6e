import { typeOf } from "../../model/nodes.js";
import { isPath } from "../../model/places.js";
import { magicOf, type NimSymbol, type RoutineSymbol } from "../../model/symbols.js";
import { bounds, elementType, isOpenArray, underlying, withoutRange } from "../../model/type-queries.js";
import { intType, type Type, voidType } from "../../model/types.js";
import { child, type Node, someNode } from "../../syntax/tree.js";
import { integer, intrinsic, literal, nothing, read } from "../build.js";
import { hasEffects, variablesIn } from "../queries.js";
import { isAggregate, isText } from "../storage.js";
import type { Counting, Expression } from "../tree.js";
import { variableFor } from "./assignments.js";
import { type Lowering, newVariable } from "./context.js";
import { lowerAll, lowerValue } from "./expressions.js";
import { bindLoopValue, bindPattern, eachLoop, type Loop, loopBody, steppedVariable } from "./loops.js";
import { lowerMapLoop } from "./maps.js";
import { bind } from "./names.js";
import { addressOf, borrowInto, isSteady, settledPlace, spill } from "./operands.js";
import { mayResizeSeq, nameOf } from "./resizing.js";

const comparisons: Readonly<Record<string, Counting["comparison"]>> = {
  CountUp: "<=",
  CountBelow: "<",
  CountDown: ">=",
};

function countedLoop(at: Lowering, loop: Loop, comparison: Counting["comparison"]): boolean {
  const type = typeOf(loop.call);
  if (underlying(type).kind === "bool") return false;
  const [from = nothing, to = nothing, step = integer(1)] = lowerAll(at, loop.call.children.slice(1));
  const ordered = !isSteady(step) && [from, to, step].some(hasEffects);
  const ends = [
    ordered ? spill(at, from) : from,
    ordered && !isPath(child(loop.call, 2)) ? spill(at, to) : to,
    isSteady(step) ? step : spill(at, step, "step"),
  ];
  const variable = steppedVariable(at, loop.patterns[0], "round", type);
  const body = loopBody(at, loop, () => undefined);
  at.out.push({
    kind: "count",
    operands: ends as [Expression, Expression, Expression],
    blocks: [body],
    label: loop.label,
    variable,
    comparison,
    steady: isSteady(ends[1] ?? to) || isPath(child(loop.call, 2)),
  });
  return true;
}

/** The body reaches the elements only through the loop's one variable, and gives that no new value as a whole. */
function changesInPlace({ patterns: [only, other], body }: Loop, sequence: Node): boolean {
  const name = nameOf(sequence);
  const interferes = (node: Node): boolean =>
    node.symbol === name || (node.kind === "Asgn" && child(node, 0).symbol === only?.symbol);
  return !!name && !other && !!only?.symbol && !someNode(body, interferes);
}

/** `mitems` over aggregates, each of which is its own address. */
function addressLoop(at: Lowering, loop: Loop, source: Expression, member: Type): true {
  const [pattern = loop.call] = loop.patterns;
  const variable = variableFor({ ...at, inLoop: true, topLevel: false }, pattern, { kind: "var", base: member });
  variable.borrows = variablesIn(source);
  const items = addressOf(at, source);
  const body = loopBody(at, loop, (round) => bind(round, pattern.symbol as NimSymbol, read(variable)));
  at.out.push({ kind: "each", operands: [items], blocks: [body], label: loop.label, variable });
  return true;
}

/** A literal is given a name too, since the loop reads it in each round. */
function named(at: Lowering, source: Expression): Expression {
  const name = isText(source.type) ? "text" : "items";
  return source.kind === "literal"
    ? borrowInto(at, newVariable(at, name, source.type), source)
    : spill(at, source, name);
}

function elementLoop(at: Lowering, loop: Loop, iterator: RoutineSymbol, indexed: boolean): boolean {
  const given = child(loop.call, 1);
  const inner = given.kind === "HiddenStdConv" && isOpenArray(typeOf(given)) ? child(given, 1) : given;
  // As an `openArray`, an array counts from zero.
  const node = indexed && underlying(typeOf(inner)).kind === "array" ? given : inner;
  const type = underlying(typeOf(node));
  const [index, element] = indexed ? loop.patterns : [];
  if (
    (indexed && !element) ||
    (type.kind === "array" && underlying(type.index).kind === "bool") ||
    (type.kind === "seq" && mayResizeSeq(loop.body, node))
  )
    return false;
  const writes = iterator.type.params[0]?.type.kind === "var";
  const source = lowerValue(at, node);
  const member = elementType(type) ?? voidType;
  if (!indexed && writes && isAggregate(member) && changesInPlace(loop, node))
    return addressLoop(at, loop, source, member);
  if (!indexed && !writes && !isText(source.type)) {
    eachLoop(at, loop, source, member, variablesIn(source));
    return true;
  }
  const container = writes || source.kind === "variable" ? settledPlace(at, source) : named(at, source);
  const counter = type.kind === "array" ? withoutRange(type.index) : intType;
  const { low, high } = type.kind === "array" ? bounds(type) : { low: 0n, high: undefined };
  const variable = steppedVariable(at, index, "index", counter);
  const place: Expression = { kind: "index", type: member, operands: [container, read(variable)], checked: false };
  const body = loopBody(at, loop, (round) =>
    element ? bindPattern(round, element, place) : bindLoopValue(round, loop, place),
  );
  const end = high === undefined ? intrinsic("Length", intType, [container]) : literal(high, counter);
  const comparison = high === undefined ? "<" : "<=";
  at.out.push({
    kind: "count",
    operands: [literal(low, counter), end, integer(1)],
    blocks: [body],
    label: loop.label,
    variable,
    comparison,
    steady: true,
  });
  return true;
}

/** Writes a loop over one of the built-in iterators as JavaScript's own; false if it needs the library's body. */
export function lowerBuiltinLoop(at: Lowering, loop: Loop, iterator: RoutineSymbol): boolean {
  const magic = magicOf(iterator) ?? "";
  const comparison = comparisons[magic];
  if (comparison) return countedLoop(at, loop, comparison);
  if (lowerMapLoop(at, loop, magic)) return true;
  return (magic === "Items" || magic === "Pairs") && elementLoop(at, loop, iterator, magic === "Pairs");
}
