import { isWideSet } from "../../ir/storage.js";
import type { Expression as Ir } from "../../ir/tree.js";
import { bounds, elementType, lengthOf, underlying } from "../../model/type-queries.js";
import type { ContainerType, Type } from "../../model/types.js";
import { type Generator, isBig, runtime } from "../context.js";
import { array, atom, binary, call, not, prefix } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { generate } from "../values/expressions.js";
import { bytesLiteral } from "../values/literals.js";
import { asNumber, shifted } from "../values/places.js";
import type { Intrinsics, Use } from "./table.js";

/** The place of a member among the bits of a set. */
function bitIndex(g: Generator, set: Type, member: Ir): Expression {
  return shifted(asNumber(g, member), bounds(elementType(underlying(set)) ?? member.type).low);
}

const bit = (index: Expression): Expression => binary(atom(1), "<<", index);

/** `a` or `a-z`, for a member that is known. */
function spelling(member: Ir): string | undefined {
  const ends = member.kind === "span" ? member.operands : [member];
  const characters = ends.flatMap((end) => (end.kind === "literal" ? String.fromCharCode(Number(end.value)) : []));
  return characters.length === ends.length ? characters.join("-") : undefined;
}

export function setOf(g: Generator, type: ContainerType, members: readonly Ir[]): Expression {
  const ends = (member: Ir): Expression[] => member.operands.map((end) => bitIndex(g, type, end));
  const spelled = type.element.kind === "char" ? members.map(spelling) : [];
  if (spelled.length > 0 && spelled.every((each) => each !== undefined))
    return runtime(g, "charSet", ...spelled.map(bytesLiteral));
  if (isWideSet(type))
    return runtime(
      g,
      "bitSet",
      atom(lengthOf(type.element)),
      ...members.map((each) => (each.kind === "span" ? array(ends(each)) : bitIndex(g, type, each))),
    );
  const masks = members.map((each) =>
    each.kind === "span" ? runtime(g, "bitRange", ...ends(each)) : bit(bitIndex(g, type, each)),
  );
  return masks.length > 0 ? masks.reduce((left, right) => binary(left, "|", right)) : atom(0);
}

/** An operation on two sets: a runtime function for wide ones, and an expression for those of one word. */
const both =
  (helper: string, narrow: (a: Expression, b: Expression, g: Generator) => Expression) =>
  ({ g, first, second }: Use): Expression => {
    const [a, b] = [generate(g, first), generate(g, second)];
    return isWideSet(first.type) ? runtime(g, helper, a, b) : narrow(a, b, g);
  };

const withMember =
  (helper: string, narrow: (set: Expression, mask: Expression) => Expression) =>
  ({ g, first, second }: Use): Expression => {
    const [set, index] = [generate(g, first), bitIndex(g, first.type, second)];
    return isWideSet(first.type) ? runtime(g, helper, set, index) : narrow(set, bit(index));
  };

const without = (a: Expression, b: Expression): Expression => binary(a, "&", prefix("~", b));
const isEmpty = (set: Expression): Expression => binary(set, "===", atom(0));

export const sets: Intrinsics = {
  Add: both("setUnion", (a, b) => binary(a, "|", b)),
  Subtract: both("setDifference", without),
  Multiply: both("setIntersection", (a, b) => binary(a, "&", b)),
  Equal: both("setsEqual", (a, b) => isEmpty(binary(a, "^", b))),
  LessOrEqual: both("isSubset", (a, b) => isEmpty(without(a, b))),
  Contains: withMember("setHas", (set, mask) => not(isEmpty(binary(set, "&", mask)))),
  Include: withMember("setInclude", (set, mask) => binary(set, "|", mask)),
  Exclude: withMember("setExclude", without),
  Card: ({ g, first, type }) => {
    const count = runtime(g, "cardinality", generate(g, first));
    return isBig(g, type) ? call("BigInt", count) : count;
  },
};
