import { fail } from "../../diagnostics/diagnostic.js";
import { statementErrors } from "../../diagnostics/statement-messages.js";
import { checkedNode, symbolNode } from "../../model/nodes.js";
import { child, isEmpty, type Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { failUndeclared, nameOf, symbolsOf } from "../lookup.js";
import { checkResultValue } from "../routines/bodies.js";

export function checkReturn(context: Context, node: Node): Node {
  const { routine } = context;
  if (!routine || (routine.kind === "iterator" && routine.type.convention !== "closure"))
    fail(node, statementErrors.misplaced("return"));
  const given = child(node, 0);
  if (isEmpty(given)) return checkedNode(node, [given]);
  const result = routine.routine.result ?? fail(node, statementErrors.noReturnType());
  // The checked form is `return result = value`, which a typed macro may hand back.
  const value = checkResultValue(context, given.kind === "Asgn" ? child(given, 1) : given);
  return checkedNode(node, [checkedNode(given, [symbolNode(node, result), value], undefined, "Asgn")]);
}

export function checkYield(context: Context, node: Node): Node {
  const { routine } = context;
  if (routine?.kind !== "iterator") return fail(node, statementErrors.misplaced("yield"));
  const given = child(node, 0);
  if (isEmpty(given) !== (routine.type.result.kind === "void")) fail(node, statementErrors.yieldMismatch());
  return checkedNode(node, [isEmpty(given) ? given : checkResultValue(context, given)]);
}

export function checkBreak(context: Context, node: Node): Node {
  const name = child(node, 0);
  if (!context.breakable) fail(node, statementErrors.misplaced("break"));
  if (isEmpty(name)) return checkedNode(node, [name]);
  const label = symbolsOf(context, name)[0] ?? failUndeclared(context, name);
  if (label.kind !== "label" || label.owner !== context.routine) fail(node, statementErrors.notALabel(nameOf(name)));
  return checkedNode(node, [symbolNode(name, label)]);
}

export function checkContinue(context: Context, node: Node): Node {
  if (context.breakable !== "loop" || !isEmpty(child(node, 0))) fail(node, statementErrors.misplaced("continue"));
  return checkedNode(node, node.children);
}
