import { attempt, fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";

import { captures } from "../../model/captures.js";
import { symbolNode, typedNode } from "../../model/nodes.js";
import { isExpander, isForeign, isRoutine, magicOf, type NimSymbol, type RoutineSymbol } from "../../model/symbols.js";
import { valueType } from "../../model/type-queries.js";
import { voidType } from "../../model/types.js";
import { routineKinds } from "../../syntax/kinds.js";
import { child, isEmpty, type Node, someNode } from "../../syntax/tree.js";
import { declare, initial, intrinsic, jump, labelled, read, returning } from "../build.js";
import { managedBody } from "../lifetimes/lifetimes.js";
import { isAggregate, isErased, passedType } from "../storage.js";
import type { Expression, Label, Parameter, Routine, StatementOf } from "../tree.js";
import { lowerAssignment, lowerResult, store } from "./assignments.js";
import { lowerArgument } from "./calls.js";
import { find, inBlock, type Lowering, newEnvironment, newVariable, withPrelude } from "./context.js";
import { lowerName } from "./names.js";
import { owned } from "./operands.js";
import { switchChecks } from "./pragmas.js";
import { receivedType } from "./shared-text.js";
import { lowerBody, lowerInto } from "./statements.js";

export const isResumable = ({ type }: RoutineSymbol): boolean => type.iterator && type.convention === "closure";

/** An intrinsic or foreign routine that is used as a value gets a body that calls it. */
function forwardingBody(symbol: RoutineSymbol): Node {
  const { params, result } = symbol.type;
  const at = symbol.routine.source;
  const call = typedNode(
    "Call",
    at,
    valueType(result),
    [symbol, ...params].map((each) => symbolNode(at, each)),
  );
  return result.kind === "void"
    ? call
    : typedNode("ReturnStmt", at, voidType, [typedNode("Asgn", at, voidType, [at, call])]);
}

function lowerParameter(at: Lowering, param: NimSymbol): Parameter {
  const type = at.routine ? receivedType(at.routine.symbol, param) : param.type;
  const variable = newVariable(at, param.name, passedType(type), param);
  if (param.type.kind !== "sink") variable.borrows = [];
  // A library checks a default on first use, and a call that leaves it out may be reached later.
  // That of a generic need not compile for an instance whose callers all give the argument.
  const value = param.value ?? attempt(() => param.checkDefault?.());
  const defaulted = value && at.routine?.symbol.kind !== "method" && !at.routine?.symbol.name.startsWith(":");
  const fallback = defaulted ? withPrelude(at, (inner) => lowerArgument(inner, value, param.type)) : undefined;
  at.environment.values.set(param, read(variable));
  return { variable, fallback };
}

/** A `finally` may change `result` after `return` has set it. */
function cleansUpResult(body: Node, result: NimSymbol): boolean {
  const touches = (node: Node): boolean =>
    someNode(node, ({ symbol }) => symbol === result || (isRoutine(symbol) && symbol.owner === result.owner));
  return someNode(body, (node) => (node.kind === "Finally" || node.kind === "Defer") && touches(node));
}

/** A closure keeps the value that an argument had, whatever the caller does to it afterwards. */
function copyCapturedParameters(at: Lowering, { params, body }: Routine): void {
  for (const { variable } of params) {
    if (!variable.captured || !variable.borrows || variable.type.kind === "var" || !isAggregate(variable.type))
      continue;
    const copy = owned(read(variable));
    if (copy.kind === "copy") body.unshift(...inBlock(at, (inner) => store(inner, read(variable), copy)));
  }
}

/** Fills in the parameters and the body of `routine`. */
export function lowerRoutine(outer: Lowering, routine: Routine): void {
  const { symbol } = routine;
  const provided =
    !symbol.type.iterator && (magicOf(symbol) !== undefined || isForeign(symbol) || symbol.pragmas.has("runtime"));
  const body = provided
    ? forwardingBody(symbol)
    : (managedBody(outer.session, symbol) ?? fail(symbol, loweringErrors.noBodyYet(symbol.name)));
  const { result } = symbol.routine;
  const checks = {
    current: switchChecks(
      routine.nested ? outer.checks.current : outer.session.program.settings.checks,
      symbol.pragmas,
    ),
    pushed: [],
  };
  // Worked out at the first `return`, which many routines lack.
  let exits: Label[] | undefined;
  const exit = (): Label | undefined => (exits ??= result && cleansUpResult(body, result) ? [{ name: "body" }] : [])[0];
  const at: Lowering = {
    session: outer.session,
    environment: newEnvironment(outer.environment),
    out: [],
    routine,
    checks,
    topLevel: false,
    inLoop: false,
    exit,
  };
  routine.params = symbol.type.params.filter(({ type }) => !isErased(type)).map((param) => lowerParameter(at, param));
  const variable = result && newVariable(at, "result", passedType(result.type), result);
  if (result && variable) {
    if (result.type.kind === "lent") variable.borrows = [];
    at.environment.values.set(result, read(variable));
    at.out.push(declare(variable, initial(variable.type)));
  }
  const statements = lowerBody(at, body);
  at.out.push(...(exits?.[0] ? [labelled(exits[0], statements)] : statements));
  if (variable) at.out.push(returning(read(variable)));
  routine.body = at.out;
  const lends = routine.params.some(({ variable }) => variable.captured);
  if (lends && someNode(body, (node) => node.kind === "Lambda" || isUsedAsValue(node)))
    copyCapturedParameters(at, routine);
  // Each call of a closure iterator brings new arguments.
  if (isResumable(symbol)) for (const each of routine.params) each.variable.reassigned = true;
}

/** A nested routine that is named other than to be called may outlive the call that defines it. */
const isUsedAsValue = (node: Node): boolean =>
  !routineKinds.has(node.kind) &&
  node.children.some(
    ({ symbol }, index) => isRoutine(symbol) && symbol.owner && (index > 0 || !/Call|Command|fix/.test(node.kind)),
  );

function nestedRoutine(at: Lowering, node: Node, symbol: RoutineSymbol): Routine {
  const slot =
    find(at.environment, ({ slots }) => slots.get(symbol.routine.origin?.generic ?? symbol)) ??
    fail(node, loweringErrors.illegalCapture(symbol.name));

  let routine = slot.statement.routines.find((each) => each.symbol === symbol);
  if (!routine) {
    routine = { symbol, parent: slot.at.routine, nested: true, params: [], body: [] };
    slot.statement.routines.push(routine);
    lowerRoutine(slot.at, routine);
  }
  return routine;
}

/** The routine for `symbol`, which the program can now reach. */
export function reach(at: Lowering, node: Node, symbol: RoutineSymbol): Routine {
  const { session } = at;
  const known = session.routines.get(symbol);
  if (known) return known;
  if (isExpander(symbol)) fail(node, loweringErrors.notARuntimeValue(symbol.name));
  if (!session.compileTime && (symbol.pragmas.has("compiletime") || symbol.pragmas.has("nimnode")))
    fail(node, loweringErrors.compileTimeOnly(symbol.name));
  if (captures(symbol)) return nestedRoutine(at, node, symbol);
  const routine: Routine = { symbol, parent: undefined, nested: false, params: [], body: [] };
  session.routines.set(symbol, routine);
  session.pending.push(routine);
  session.callers.set(routine, { node, routine: at.routine });
  return routine;
}

/** Each use of a closure iterator's name starts it afresh. */
const started = (value: Expression, symbol: RoutineSymbol): Expression =>
  isResumable(symbol) ? intrinsic("Start", symbol.type, [value]) : value;

/** Nim has these built in as well. Some other intrinsics stand for what are ordinary procs there. */
const builtinOperations = /^(Add|Subtract|Multiply|Divide|Div|Mod)$/;

export function routineValue(at: Lowering, node: Node, symbol: RoutineSymbol, called = false): Expression {
  if (symbol.type.iterator && !called && !isResumable(symbol)) fail(node, loweringErrors.notARuntimeValue(symbol.name));
  if (!called && !node.position.file.bundled && builtinOperations.test(magicOf(symbol) ?? ""))
    fail(node, restrictionErrors.builtinAsValue(symbol.name));
  return started({ kind: "routine", type: symbol.type, operands: [], routine: reach(at, node, symbol) }, symbol);
}

export function lowerLambda(at: Lowering, node: Node): Expression {
  const symbol = child(node, 0).symbol as RoutineSymbol;
  // A constant can hold only a routine that has a name.
  if (at.session.compileTime && !captures(symbol)) return routineValue(at, node, symbol);
  const routine: Routine = { symbol, parent: at.routine, nested: true, params: [], body: [] };
  lowerRoutine(at, routine);
  return started({ kind: "lambda", type: symbol.type, operands: [], routine }, symbol);
}

/** Marks the place of a definition, in case that it turns out to be reached and to need its surroundings. */
export function reserveSlot(at: Lowering, definition: Node): void {
  const { symbol } = child(definition, 0);
  if (!symbol?.owner || isExpander(symbol)) return;
  const statement: StatementOf<"routines"> = { kind: "routines", operands: [], blocks: [], routines: [] };
  at.environment.slots.set(symbol, { at, statement });
  at.out.push(statement);
}

export function lowerReturn(at: Lowering, node: Node): void {
  const { symbol } = at.routine ?? fail(node, loweringErrors.strayJump("return"));
  const { result } = symbol.routine;
  const given = child(node, 0);
  const exit = at.exit?.();
  if (exit && !isEmpty(given)) lowerAssignment(at, given);
  if (exit) at.out.push(jump("break", exit));
  else if (isEmpty(given)) at.out.push(returning(result && lowerName(at, symbolNode(node, result))));
  else
    lowerInto(at, child(given, 1), (inner, value) =>
      inner.out.push(returning(lowerResult(inner, value, symbol.type.result))),
    );
}

export function lowerYield(at: Lowering, node: Node): void {
  const value = child(node, 0);
  const { onYield, routine } = at;
  if (onYield) return isEmpty(value) ? onYield(at, value) : lowerInto(at, value, onYield);
  if (isEmpty(value) || !routine) at.out.push({ kind: "yield", operands: [], blocks: [] });
  else
    lowerInto(at, value, (inner, each) =>
      inner.out.push({ kind: "yield", operands: [lowerResult(inner, each, routine.symbol.type.result)], blocks: [] }),
    );
}
