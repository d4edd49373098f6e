import { isIntrinsic, isSimple } from "../../ir/queries.js";
import type { Expression as Ir } from "../../ir/tree.js";
import { isNillable, isOrdinal, underlying } from "../../model/type-queries.js";
import { type Generator, runtime } from "../context.js";
import { knowing, knownIf, mayBeNarrowed } from "../narrowing.js";
import { typeText } from "../types.js";
import { atom, binary, cast, chain, not } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { generate } from "../values/expressions.js";
import { asNumber, isCell } from "../values/places.js";
import type { Intrinsics, Use } from "./table.js";

/** `subject`, as TypeScript lets it be compared with any of `others`. */
export function comparable(g: Generator, subject: Ir, others: readonly Ir[]): Expression {
  const value = generate(g, subject);
  const narrowed =
    !g.compileTime && !isNillable(underlying(subject.type)) && mayBeNarrowed(g.narrowing, subject, others);
  if (narrowed) g.narrowing.cast.add(subject);
  return narrowed ? cast(value, typeText(g, underlying(subject.type))) : value;
}

const isNil = (value: Ir): boolean => value.kind === "literal" && value.value === null;

const isTrue = (g: Generator, subject: Ir, wanted: Ir): Expression =>
  wanted.kind === "literal" && wanted.value === 0n ? not(generate(g, subject)) : generate(g, subject);

/** A remainder without the `| 0` that drops -0, which equals 0 anyway. */
function withSignOfZero(source: Ir, made: Expression): Expression {
  return isIntrinsic(source, "Mod") && made.kind === "binary" && made.operator === "|" ? made.left : made;
}

function equal({ g, first, second }: Use): Expression {
  if (isNil(first) || isNil(second)) return binary(generate(g, isNil(first) ? second : first), "===", atom("null"));
  const type = underlying(first.type);
  if (type.kind === "bool" && second.kind === "literal") return isTrue(g, first, second);
  if (type.kind === "pointer" || (type.kind === "ptr" && isCell(type)))
    return runtime(g, "sameAddress", generate(g, first), generate(g, second));
  if (first.kind === "literal" && second.kind !== "literal")
    return binary(generate(g, first), "===", comparable(g, second, [first]));
  return binary(withSignOfZero(first, comparable(g, first, [second])), "===", generate(g, second));
}

const ordering =
  (operator: string) =>
  ({ g, first, second }: Use): Expression => {
    const side = (value: Ir): Expression =>
      underlying(value.type).kind === "bool" ? asNumber(g, value) : generate(g, value);
    return binary(side(first), operator, side(second));
  };

function among({ g, first, operands }: Use): Expression {
  const subject = comparable(g, first, operands.slice(1));
  const number = underlying(first.type).kind === "bool" ? asNumber(g, first) : generate(g, first);
  const test = (member: Ir): Expression => {
    if (member.kind === "literal" && underlying(first.type).kind === "bool") return isTrue(g, first, member);
    if (member.kind !== "span") return binary(subject, "===", generate(g, member));
    const [low, high] = member.operands.map((end) =>
      underlying(end.type).kind === "bool" ? asNumber(g, end) : generate(g, end),
    ) as [Expression, Expression];
    const once = operands.length === 2 && !isSimple(first);
    if (once)
      return runtime(
        g,
        "between",
        ...[first, ...member.operands].map((each) =>
          underlying(each.type).kind === "float" ? generate(g, each) : asNumber(g, each),
        ),
      );
    return binary(binary(number, ">=", low), "&&", binary(number, "<=", high));
  };
  return chain("||", operands.slice(1).map(test));
}

const connective =
  (operator: "&&" | "||") =>
  ({ g, first, second }: Use): Expression => {
    const left = generate(g, first);
    return binary(
      left,
      operator,
      knowing(g.narrowing, knownIf(g.narrowing, first, operator === "&&"), () => generate(g, second)),
    );
  };

const oppositeOrderings: Readonly<Record<string, string>> = {
  Less: "GreaterOrEqual",
  LessOrEqual: "Greater",
  Greater: "LessOrEqual",
  GreaterOrEqual: "Less",
};

/** Floats have no opposite ordering, since every comparison with NaN is false. */
function negated({ g, first }: Use): Expression {
  const isTotal = first.operands.every(({ type }) => isOrdinal(type) || underlying(type).kind === "string");
  const name = first.kind === "intrinsic" && isTotal ? oppositeOrderings[first.name] : undefined;
  return name && first.kind === "intrinsic" ? generate(g, { ...first, name }) : not(generate(g, first));
}

export const logic: Intrinsics = {
  Equal: equal,
  Less: ordering("<"),
  LessOrEqual: ordering("<="),
  Greater: ordering(">"),
  GreaterOrEqual: ordering(">="),
  Among: among,
  IsNil: ({ g, first }) => binary(generate(g, first), "===", atom("null")),
  And: connective("&&"),
  Or: connective("||"),
  Xor: (use) => not(equal(use)),
  Not: negated,
  Assert: ({ g, first, second }) => runtime(g, "assert", generate(g, first), generate(g, second)),
};
