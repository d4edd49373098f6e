import { mapClass, mapTypes } from "../../model/maps.js";
import type { Expression as Ir, ExpressionOf } from "../../ir/tree.js";
import { objectBehind, receiverType } from "../../model/objects.js";
import { underlying } from "../../model/type-queries.js";
import type { ObjectType } from "../../model/types.js";
import type { Generator } from "../context.js";
import { methodKey } from "../declarations/classes.js";
import { callableOf } from "../declarations/routines.js";
import { typeArgumentsOf } from "../generics/routines.js";
import { generateIntrinsic } from "../intrinsics/table.js";
import { setOf } from "../intrinsics/sets.js";
import { routineBinding } from "../names.js";
import { knowing, knownIf } from "../narrowing.js";
import { typeText } from "../types.js";
import { array, atom, call, cast, conditional, construct, method, name } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { generateCast } from "./casts.js";
import { generateConversion } from "./conversions.js";
import { copyOf } from "./copies.js";
import { generateForeign } from "./foreign.js";
import { initialValue, objectOf, tupleOf } from "./initial.js";
import { generateLiteral } from "./literals.js";
import { listOf } from "./packed.js";
import { generateAddress, readPlace, readElement } from "./places.js";

export const generateAll = (g: Generator, values: readonly Ir[]): Expression[] =>
  values.map((value) => generate(g, value));

/** For a place where TypeScript has no expected type to go by. */
export function generateTyped(g: Generator, value: Ir): Expression {
  const written =
    ["list", "record", "initial", "choice"].includes(value.kind) ||
    (value.kind === "convert" && value.operands[0].kind === "list");
  const type = underlying(value.type);
  const evident =
    "element" in type &&
    value.operands.length > 0 &&
    ["int", "float", "string", "char", "bool"].includes(underlying(type.element).kind);
  const made = generate(g, value);
  return written &&
    !evident &&
    (made.kind === "array" || made.kind === "object" || made.kind === "conditional" || made.kind === "postfix")
    ? cast(made, typeText(g, value.type))
    : made;
}

function generateList(g: Generator, { type: given, operands }: ExpressionOf<"list">): Expression {
  const type = underlying(given);
  if (type.kind === "set") return setOf(g, type, operands);
  if (type.kind === "tuple") return tupleOf(g, type, generateAll(g, operands));
  const map = mapTypes(type);
  const items = generateAll(g, operands);
  if (!map) return listOf(g, type, items);
  return construct(atom(mapClass(map)), ...(items.length > 0 ? [array(items)] : []));
}

function generateRecord(g: Generator, { type, operands, fields, zeroed }: ExpressionOf<"record">): Expression {
  const given = fields.flatMap((field, index) => {
    const value = operands[index];
    return value
      ? [
          {
            field,
            value: generate(g, value),
            ordinal: value.kind === "literal" && typeof value.value === "bigint" ? value.value : undefined,
          },
        ]
      : [];
  });
  return objectOf(g, objectBehind(underlying(type)) as ObjectType, given, !zeroed);
}

function generateCall(g: Generator, { operands: [callee, ...args] }: ExpressionOf<"call">): Expression {
  const passed = args.slice(0, args.findLastIndex(({ kind }) => kind !== "omitted") + 1);
  const types = callee.kind === "routine" ? typeArgumentsOf(g, callee.routine, passed) : undefined;
  return { kind: "call", callee: generate(g, callee), args: generateAll(g, passed), types };
}

function generateDispatch(
  g: Generator,
  { method: target, operands: [receiver, ...args] }: ExpressionOf<"dispatch">,
): Expression {
  const [only, other] = target.implementations;
  if (only && (!other || !receiver || !receiverType(only.symbol)))
    return call(name(routineBinding(g, only)), ...generateAll(g, receiver ? [receiver, ...args] : args));
  return method(generate(g, receiver as Ir), methodKey(g, target), ...generateAll(g, args));
}

function generateChoice(g: Generator, { operands: [condition, then, otherwise] }: ExpressionOf<"choice">): Expression {
  const test = generate(g, condition);
  const arm = (value: Ir, outcome: boolean): Expression =>
    knowing(g.narrowing, knownIf(g.narrowing, condition, outcome), () => generate(g, value));
  return conditional(test, arm(then, true), arm(otherwise, false));
}

export function generate(g: Generator, value: Ir): Expression {
  switch (value.kind) {
    case "literal":
      return generateLiteral(g, value);
    case "variable":
    case "field":
    case "item":
    case "dereference":
      return readPlace(g, value);
    case "index":
      return readElement(g, value);
    case "address":
      return generateAddress(g, value);
    case "routine":
      return name(routineBinding(g, value.routine));
    case "lambda":
      return { kind: "function", callable: callableOf(g, value.routine) };
    case "omitted":
    case "span":
      return atom("undefined");
    case "initial":
      return initialValue(g, value.type, value.defaults);
    case "embedded":
      return call("$embedded", atom(g.embedded.push(value.value) - 1));
    case "call":
      return generateCall(g, value);
    case "dispatch":
      return generateDispatch(g, value);
    case "intrinsic":
      return generateIntrinsic(g, value);
    case "foreign":
      return generateForeign(g, value);
    case "record":
      return generateRecord(g, value);
    case "list":
      return generateList(g, value);
    case "convert":
      return generateConversion(g, value);
    case "cast":
      return generateCast(g, value);
    case "choice":
      return generateChoice(g, value);
    case "copy":
      return copyOf(g, generate(g, value.operands[0]), value.type);
  }
}
