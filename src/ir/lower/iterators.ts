import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { typeOf, unlabelled } from "../../model/nodes.js";
import { isMutable, isPath, startOf } from "../../model/places.js";
import { bodyOf, magicOf, type RoutineSymbol } from "../../model/symbols.js";
import { someType } from "../../model/type-queries.js";
import { routineKinds } from "../../syntax/kinds.js";
import { child, isEmpty, type Node, someNode } from "../../syntax/tree.js";
import { labelled, nothing } from "../build.js";
import { managedBody } from "../lifetimes/lifetimes.js";
import { isAggregate, isErased } from "../storage.js";
import { lowerArgument } from "./calls.js";
import { inBlock, type Lowering, newEnvironment, newVariable } from "./context.js";
import { lowerValue } from "./expressions.js";
import { bindLoopValue, bindPattern, type Loop } from "./loops.js";
import { borrowInto, isSteady, settledPlace, valueBehind } from "./operands.js";
import { switchChecks } from "./pragmas.js";
import { lowerStatement } from "./statements.js";

function countYields(node: Node): number {
  if (routineKinds.has(node.kind)) return 0;
  return node.children.reduce((count, each) => count + countYields(each), Number(node.kind === "YieldStmt"));
}

/** Inlining would copy the loop's body, and a generator behaves the same: it lends no places, catches nothing,
 * and has no argument that the loop might change. */
export function isGenerator(iterator: RoutineSymbol, loop: Loop): boolean {
  const changes = (arg: Node): boolean =>
    isPath(arg) &&
    isMutable(arg) &&
    !isAggregate(typeOf(arg)) &&
    someNode(loop.body, ({ symbol }) => symbol === startOf(arg).symbol);
  const body = loop.call.children.slice(1).some(changes) ? undefined : bodyOf(iterator);
  if (!body || magicOf(iterator) || someType(iterator.type.result, ({ kind }) => kind === "var")) return false;
  return countYields(body) > 1 && !someNode(body, ({ kind }) => kind === "ExceptBranch");
}

function bindArguments(at: Lowering, inner: Lowering, call: Node, { type }: RoutineSymbol): void {
  for (const [index, param] of type.params.entries()) {
    if (isErased(param.type)) continue;
    const node = child(call, index + 1);
    const from = node.defaulted ? inner : at;
    const plainPlace = param.type.kind === "var" && param.type.base.kind !== "openArray";
    const value = plainPlace ? lowerValue(from, node) : lowerArgument(from, node, param.type);
    const aliased =
      ((isSteady(value) || (isPath(node) && value.type.kind !== "var")) && param.type.kind !== "sink") ||
      (value.kind === "variable" && isAggregate(value.type));
    let bound = value;
    if (plainPlace) bound = settledPlace(at, value);
    else if (!aliased) bound = borrowInto(at, newVariable(at, param.name, value.type, param), value);
    inner.environment.values.set(param, valueBehind(bound));
  }
}

/** Writes the iterator's body in place of the loop, and the loop's body in place of each `yield`. */
export function inlineIterator(outer: Lowering, loop: Loop, iterator: RoutineSymbol): void {
  const body = managedBody(outer.session, iterator) ?? fail(loop.call, loweringErrors.noBodyYet(iterator.name));
  if (outer.inlining?.includes(iterator)) fail(loop.call, loweringErrors.recursiveIterator(iterator.name));
  const [only, other] = loop.patterns;
  const patterns = only?.kind === "VarTuple" && !other ? only.children : loop.patterns;
  const inlined = inBlock(outer, (at) => {
    const onYield = (site: Lowering, value: Node): void => {
      const label = { name: "body" };
      const round = { ...outer, inLoop: true, breakTo: loop.label, continueTo: { kind: "break", label } as const };
      const statements = inBlock(round, (own) => {
        const from = { ...site, out: own.out };
        const parts = value.kind === "TupleConstr" && patterns.length > 1 ? value.children : undefined;
        for (const [index, part] of parts?.entries() ?? [])
          bindPattern(own, patterns[index] ?? part, lowerValue(from, unlabelled(part)));
        if (!parts) bindLoopValue(own, loop, isEmpty(value) ? nothing : lowerValue(from, value));
        lowerStatement(own, loop.body);
      });
      site.out.push(labelled(label, statements));
    };
    const checks = { current: switchChecks(at.session.program.settings.checks, iterator.pragmas), pushed: [] };
    const inner = {
      ...at,
      environment: newEnvironment(at.environment),
      onYield,
      checks,
      inlining: [...(at.inlining ?? []), iterator],
    };
    bindArguments(at, inner, loop.call, iterator);
    lowerStatement(inner, body);
  });
  outer.out.push(labelled(loop.label, inlined));
}
