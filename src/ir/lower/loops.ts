import { calleeOf, typeOf } from "../../model/nodes.js";
import { type NimSymbol, plainName } from "../../model/symbols.js";
import { underlying, valueType } from "../../model/type-queries.js";
import { boolType, type ProcType, type Type, voidType } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import { branch, intrinsic, item, jump, negation, read, truth } from "../build.js";
import type { Block, Expression, Label, Variable } from "../tree.js";
import { variableFor } from "./assignments.js";
import { lowerBuiltinLoop } from "./builtin-loops.js";
import { argumentSteps, lowerCall } from "./calls.js";
import { inBlock, type Lowering, newVariable, withPrelude } from "./context.js";
import { lowerValue } from "./expressions.js";
import { inlineIterator, isGenerator } from "./iterators.js";
import { bind } from "./names.js";
import { borrowInto, inOrder, settledPlace, spill } from "./operands.js";
import { lowerStatement } from "./statements.js";

/** The parts of a checked `for`. */
export interface Loop {
  readonly patterns: readonly Node[];
  readonly call: Node;
  readonly body: Node;
  readonly label: Label;
}

const insideLoop = (at: Lowering, label: Label): Lowering => ({
  ...at,
  inLoop: true,
  breakTo: label,
  continueTo: { kind: "continue", label },
});

/** The body of a loop that JavaScript runs, after what `head` writes. */
export function loopBody(
  at: Lowering,
  { body, label }: Pick<Loop, "body" | "label">,
  head: (inner: Lowering) => void,
): Block {
  return inBlock(insideLoop(at, label), (inner) => {
    head(inner);
    lowerStatement(inner, body);
  });
}

export function lowerWhile(at: Lowering, node: Node): void {
  const label = { name: "loop" };
  const { prelude, value } = withPrelude({ ...at, inLoop: true }, (inner) => lowerValue(inner, child(node, 0)));
  const head = prelude.length > 0 ? [...prelude, branch(negation(value), [jump("break", label)])] : [];
  const body = loopBody(at, { body: child(node, 1), label }, (inner) => inner.out.push(...head));
  at.out.push({ kind: "while", operands: [prelude.length > 0 ? truth(true) : value], blocks: [body], label });
}

/** Lets the loop variables of `pattern` stand for `value`. A `var` one becomes another name for the place. */
export function bindPattern(at: Lowering, pattern: Node, value: Expression): void {
  if (pattern.kind === "VarTuple") return bindPatterns(at, pattern.children, value);
  const symbol = pattern.symbol as NimSymbol;
  if (plainName(symbol.name) === "_") return;
  bind(
    at,
    symbol,
    symbol.type.kind === "var" ? settledPlace(at, value) : borrowInto(at, variableFor(at, pattern), value),
  );
}

function bindPatterns(at: Lowering, patterns: readonly Node[], value: Expression): void {
  const type = underlying(value.type);
  const tuple = spill(at, value, "entry");
  for (const [index, pattern] of patterns.entries())
    bindPattern(
      at,
      pattern,
      item(tuple, index, valueType((type.kind === "tuple" && type.elements[index]) || voidType)),
    );
}

export function bindLoopValue(at: Lowering, { patterns }: Loop, value: Expression): void {
  const [only, other] = patterns;
  if (only && !other) bindPattern(at, only, value);
  else bindPatterns(at, patterns, value);
}

/** The variable that a JavaScript loop steps: the program's own where it has just that one. */
export function steppedVariable(at: Lowering, pattern: Node | undefined, name: string, type: Type): Variable {
  const inner = { ...at, inLoop: true, topLevel: false };
  if (!pattern?.symbol || plainName(pattern.text) === "_") return newVariable(inner, name, type);
  const variable = variableFor(inner, pattern);
  bind(inner, pattern.symbol, read(variable));
  return variable;
}

/** `for … of` */
export function eachLoop(at: Lowering, loop: Loop, source: Expression, element: Type, lenders: Variable[]): void {
  const single = loop.patterns.length === 1 && loop.patterns[0]?.kind !== "VarTuple";
  const variable = steppedVariable(at, single ? loop.patterns[0] : undefined, single ? "_" : "entry", element);
  variable.borrows = lenders;
  const body = loopBody(at, loop, (inner) => single || bindLoopValue(inner, loop, read(variable)));
  at.out.push({ kind: "each", operands: [source], blocks: [body], label: loop.label, variable });
}

/** A closure iterator is called until it says that it has finished, with the arguments evaluated each time. */
function resumeLoop(at: Lowering, loop: Loop, { params, result }: ProcType): void {
  const callee = spill(at, lowerValue(at, child(loop.call, 0)), "iterator");
  const body = loopBody(at, loop, (inner) => {
    const args = inOrder(inner, argumentSteps(params, loop.call.children.slice(1), false));
    const value = spill(
      inner,
      { kind: "call", type: valueType(result), operands: [callee, ...args], lent: false },
      "next",
    );
    inner.out.push(branch(intrinsic("Finished", boolType, [callee]), [jump("break", loop.label)]));
    bindLoopValue(inner, loop, value);
  });
  at.out.push({ kind: "while", operands: [truth(true)], blocks: [body], label: loop.label });
}

export function lowerFor(at: Lowering, node: Node): void {
  const call = child(node, -2);
  const loop: Loop = { patterns: node.children.slice(0, -2), call, body: child(node, -1), label: { name: "loop" } };
  const iterator = calleeOf(call);
  const type = iterator?.type ?? (typeOf(child(call, 0)) as ProcType);
  if (!iterator || type.convention === "closure") resumeLoop(at, loop, type);
  else if (lowerBuiltinLoop(at, loop, iterator)) return;
  else if (isGenerator(iterator, loop)) eachLoop(at, loop, lowerCall(at, call), typeOf(call), []);
  else inlineIterator(at, loop, iterator);
}
