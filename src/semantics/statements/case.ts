import { fail } from "../../diagnostics/diagnostic.js";
import { statementErrors } from "../../diagnostics/statement-messages.js";
import { intervalOf, subtractIntervals } from "../../model/constants.js";
import { isElse } from "../../model/flow.js";
import { checkedNode, typedNode, typeOf } from "../../model/nodes.js";
import { typeName, valueName } from "../../model/type-names.js";
import { bounds, holds, isOrdinal, underlying, usableBounds } from "../../model/type-queries.js";
import type { Interval, Type } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import { checkValue } from "../check.js";
import { atCompileTime, checkConstant, constantOf } from "../constants.js";
import { type Context, openScope } from "../context.js";
import { expandCaseMacro } from "../expansion/statement-macros.js";
import { isSpan } from "../expressions/constructors.js";
import { coerce } from "../expressions/implicit.js";
import { Branches, checkConditionalBranch } from "./branches.js";
import { narrowed } from "./narrowing.js";

function labelConstants(context: Context, label: Node, type: Type): Node[] {
  if (isSpan(label)) {
    const ends = label.children.slice(-2).map((end) => checkConstant(context, end, type));
    if ((ends[0]?.value ?? 0) > (ends[1]?.value ?? 0)) fail(label, statementErrors.emptyRange());
    return [typedNode("Range", label, type, ends)];
  }
  if (label.kind === "Curly" || label.kind === "Bracket")
    return label.children.flatMap((each) => labelConstants(context, each, type));
  const inner = atCompileTime(context);
  const value = checkValue(inner, label, type);
  if (!("element" in underlying(typeOf(value)))) return [constantOf(inner, coerce(inner, value, type))];
  return constantOf(inner, value).children.flatMap((each) => labelConstants(context, each, type));
}

/** Tracks the labels of a `case`, in a statement or in an object. */
export class Coverage {
  private readonly type: Type;
  private readonly taken: Interval[] = [];
  private readonly texts = new Set<string>();

  constructor(type: Type) {
    this.type = type;
  }

  /** The constants and ranges of an `of` branch. */
  labels(context: Context, branch: Node): Node[] {
    return branch.children.slice(0, -1).flatMap((label) => {
      // A set may name a member twice.
      const earlier = label.kind === "Curly" ? [...this.taken] : this.taken;
      const constants = labelConstants(context, label, this.type);
      for (const constant of constants) {
        const span = isOrdinal(this.type) ? intervalOf(constant) : undefined;
        const text = constant.kind === "Range" ? undefined : `${constant.value}${constant.text}`;
        const clash = span
          ? earlier.some(({ low, high }) => low <= span.high && span.low <= high)
          : text && this.texts.has(text);
        if (clash) fail(label, statementErrors.duplicateLabel());
        if (span) this.taken.push(span);
        else if (text) this.texts.add(text);
      }
      return constants;
    });
  }

  missing(context: Context): Interval[] {
    const base = underlying(this.type);
    const whole = usableBounds(this.type, context.program.settings.wideInt);
    const members = base.kind === "enum" && base.members.filter(({ ordinal }) => holds(bounds(this.type), ordinal));
    return subtractIntervals(
      members ? members.map(({ ordinal }) => ({ low: ordinal, high: ordinal })) : [whole],
      this.taken,
    );
  }

  requireComplete(context: Context, at: Node): void {
    const spell = ({ low, high }: Interval): string[] => {
      if (underlying(this.type).kind !== "enum" && high > low)
        return [`${valueName(this.type, low)}..${valueName(this.type, high)}`];
      return Array.from({ length: Number(high - low) + 1 }, (_, offset) => valueName(this.type, low + BigInt(offset)));
    };
    const missing = this.missing(context).flatMap(spell);
    if (missing.length > 0) fail(at, statementErrors.notExhaustive(missing));
  }
}

export function checkCase(outer: Context, node: Node, expected?: Type): Node {
  const context = openScope(outer);
  const selector = checkValue(context, child(node, 0));
  const type = typeOf(selector);
  if (!isOrdinal(type) && !["float", "string", "cstring"].includes(underlying(type).kind)) {
    return (
      expandCaseMacro(context, node, selector, expected) ??
      fail(child(node, 0), statementErrors.badSelector(typeName(type)))
    );
  }
  const coverage = new Coverage(type);
  const branches = new Branches(expected);
  const checked = node.children.slice(1).map((branch) => {
    const labels = branch.kind === "OfBranch" ? coverage.labels(context, branch) : undefined;
    const inner = narrowed(context, selector, () => labels?.map(intervalOf) ?? coverage.missing(context));
    return labels ? branches.add(inner, branch, labels) : checkConditionalBranch(inner, branch, branches);
  });
  const fallback = isElse(child(node, -1));
  const counted = isOrdinal(type) && checked.every(({ kind }) => kind === "OfBranch");
  if (counted) coverage.requireComplete(context, node);
  return checkedNode(node, [selector, ...checked], branches.join(context, fallback || counted));
}
