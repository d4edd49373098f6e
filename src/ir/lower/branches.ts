import { intervalOf } from "../../model/constants.js";
import { isElse } from "../../model/flow.js";
import { fold } from "../../model/fold.js";
import { calleeOf } from "../../model/nodes.js";
import { magicOf } from "../../model/symbols.js";
import { isOrdinal, underlying, withoutDistinct } from "../../model/type-queries.js";
import { boolType, voidType } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import { branch, evaluate, intrinsic, literal, negation } from "../build.js";
import type { Block, Expression } from "../tree.js";
import { type Destination, inBlock, type Lowering, withPrelude } from "./context.js";
import { lowerValue } from "./expressions.js";
import { soleExpression } from "./forwarding.js";
import { reusable } from "./operands.js";
import { lowerBody, lowerInto } from "./statements.js";

/** The message of a branch that only fails an assertion, if it costs nothing to have it ready. */
function assertionMessage(at: Lowering, body: Node): Expression | undefined {
  const call = soleExpression(body);
  const fails = calleeOf(call)?.pragmas.get("shortcut")?.text === "FailAssertion";
  const message = fails && fold(child(call, 1), at.session.program.settings);
  return message ? lowerValue(at, message) : undefined;
}

/** `if a and b: body`. If `b` needs statements of its own, it becomes an inner `if`. */
function lowerBoth(at: Lowering, test: Node, body: Node): void {
  const left = lowerValue(at, child(test, 1));
  if (left.kind === "literal" && !left.value) return;
  const { prelude, value: right } = withPrelude(at, (inner) => lowerValue(inner, child(test, 2)));
  const then = lowerBody(at, body);
  if (left.kind === "literal") at.out.push(...prelude, branch(right, then));
  else if (prelude.length > 0) at.out.push(branch(left, [...prelude, branch(right, then)]));
  else at.out.push(branch(intrinsic("And", boolType, [left, right]), then));
}

export function lowerIf(at: Lowering, [first, ...rest]: readonly Node[], destination: Destination | undefined): void {
  if (!first) return;
  if (isElse(first)) return lowerInto(at, child(first, 0), destination);
  const test = child(first, 0);
  if (
    rest.length === 0 &&
    !destination &&
    magicOf(calleeOf(test)) === "And" &&
    !fold(test, at.session.program.settings)
  )
    return lowerBoth(at, test, child(first, 1));
  const condition = lowerValue(at, test);
  if (condition.kind === "literal")
    return condition.value ? lowerInto(at, child(first, 1), destination) : lowerIf(at, rest, destination);
  const message = rest.length === 0 ? assertionMessage(at, child(first, 1)) : undefined;
  if (message) return void at.out.push(evaluate(intrinsic("Assert", voidType, [negation(condition), message])));
  const then = lowerBody(at, child(first, 1), destination);
  at.out.push(
    branch(
      condition,
      then,
      inBlock(at, (inner) => lowerIf(inner, rest, destination)),
    ),
  );
}

/** A range of up to this many values is written as separate labels. */
const longestListedRange = 8n;

function listedLabels(at: Lowering, label: Node, selector: Expression): Expression[] | undefined {
  if (label.kind !== "Range") return [lowerValue(at, label)];
  if (!isOrdinal(selector.type)) return undefined;
  const { low, high } = intervalOf(label);
  const type = underlying(selector.type);
  if (type.kind === "enum")
    return type.members
      .filter(({ ordinal }) => low <= ordinal && ordinal <= high)
      .map(({ ordinal }) => literal(ordinal, type));
  return high - low < longestListedRange
    ? Array.from({ length: Number(high - low) + 1 }, (_, step) => literal(low + BigInt(step), type))
    : undefined;
}

function testOf(at: Lowering, selector: Expression, arm: Node): Expression {
  const members = arm.children.slice(0, -1).map((label): Expression => {
    return label.kind === "Range"
      ? {
          kind: "span",
          type: selector.type,
          operands: [lowerValue(at, child(label, 0)), lowerValue(at, child(label, 1))],
        }
      : lowerValue(at, label);
  });
  return intrinsic("Among", boolType, [selector, ...members]);
}

export function lowerCase(at: Lowering, node: Node, destination: Destination | undefined): void {
  const selector = lowerValue(at, child(node, 0));
  const arms = node.children.filter(({ kind }) => kind === "OfBranch");
  const rest = node.children.slice(1 + arms.length);
  const complete = rest.length === 0 && isOrdinal(selector.type);
  const labels = arms.map((arm) => arm.children.slice(0, -1).map((label) => listedLabels(at, label, selector)));
  const listed =
    labels.every((each) => each.length > 0 && !each.includes(undefined)) && underlying(selector.type).kind !== "bool";
  const subject = listed ? selector : reusable(at, selector, "selector");
  const bodies = arms.map((arm) => lowerBody(at, child(arm, -1), destination));
  const otherwise = inBlock(at, (inner) => lowerIf(inner, rest, destination));
  if (listed) {
    // TypeScript can tell that a switch is complete only over a whole enum.
    const exhaustive = complete && withoutDistinct(selector.type).kind === "enum";
    const cases = labels
      .map((each) => each.flatMap((label) => label ?? []))
      .slice(0, complete && !exhaustive ? -1 : undefined);
    at.out.push({
      kind: "switch",
      operands: [selector],
      blocks: otherwise.length > 0 ? [...bodies, otherwise] : bodies,
      labels: cases,
      exhaustive,
    });
    return;
  }
  const chain = arms.reduceRight((later: Block, arm, index) => {
    const body = bodies[index] ?? [];
    return complete && index === arms.length - 1 ? body : [branch(testOf(at, subject, arm), body, later)];
  }, otherwise);
  at.out.push(...chain);
}
