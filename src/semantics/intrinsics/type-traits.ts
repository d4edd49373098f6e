import { fail } from "../../diagnostics/diagnostic.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { actualConvention } from "../../model/captures.js";
import { boolConstant, numberConstant, stringConstant } from "../../model/constants.js";
import { typedNode, typeNode, typeOf } from "../../model/nodes.js";
import { footprint } from "../../model/sizes.js";
import { typeName } from "../../model/type-names.js";
import {
  isOrdinal,
  lengthOf,
  usableBounds,
  valueType,
  withoutDistinct,
  withoutRange,
  withoutTypedesc,
} from "../../model/type-queries.js";
import { arrayOf, type Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import { checkValue } from "../check.js";
import { tryConstant } from "../constants.js";
import { openScope } from "../context.js";
import { isNamed } from "../lookup.js";
import { iteration } from "../overloads/arguments.js";
import { isA } from "../overloads/relation.js";
import { checkType, typeOfExpression } from "../types/type-expressions.js";
import type { IntrinsicCall, Intrinsics } from "./table.js";

/** The type that a node names, or the type of its value. */
export const subjectOf = (node: Node): Type => valueType(withoutTypedesc(typeOf(node)));

function limit({ context, at, first }: IntrinsicCall, end: "low" | "high"): Node | undefined {
  const subject = subjectOf(first);
  const type = subject.kind === "array" ? subject.index : subject;
  const base = withoutDistinct(type);
  if (base.kind === "range") return numberConstant(at, base[end], base.low > base.high ? withoutRange(type) : type);
  if (base.kind === "float") return numberConstant(at, end === "low" ? -Infinity : Infinity, type);
  const member = base.kind === "enum" ? base.members.at(end === "low" ? 0 : -1) : undefined;
  if (member) return numberConstant(at, member.ordinal, type);
  if (isOrdinal(type)) return numberConstant(at, usableBounds(type, context.program.settings.wideInt)[end], type);
  if (end === "low") return numberConstant(at, 0);
  return typeOf(first).kind === "typedesc" ? fail(at, typeErrors.ordinalExpected(typeName(type))) : undefined;
}

const asCalled = (type: Type): Type =>
  type.kind === "proc" && type.routine ? { ...type, key: undefined, convention: actualConvention(type) } : type;

function is({ context, at, first, args: [, second = at] }: IntrinsicCall): Node {
  const inner = openScope(context);
  const value = checkValue(inner, first, context.inferred && iteration);
  if (second.kind === "StrLit") {
    const type = subjectOf(value);
    const named =
      type.kind === "proc" && (second.text === "iterator" ? type.iterator : actualConvention(type) === second.text);
    return boolConstant(at, named);
  }
  const wanted = checkType(inner, second);
  const isType = typeOf(value).kind === "typedesc";
  if (wanted.kind === "typedesc")
    return boolConstant(at, isType && (!wanted.base || isA(context, subjectOf(value), wanted.base)));
  if (wanted.kind !== "static" && !(wanted.kind === "class" && wanted.name === "static"))
    return boolConstant(at, isA(context, asCalled(subjectOf(value)), wanted));
  const constant = !isType && tryConstant(inner, value) !== undefined;
  return boolConstant(at, constant && (wanted.kind !== "static" || isA(context, subjectOf(value), wanted.base)));
}

/** An enum's values as an array, which a loop over ordinals could not give for one with holes. */
function enumMembers({ at, first }: IntrinsicCall): Node {
  const type = withoutRange(subjectOf(first));
  const members = type.kind === "enum" ? type.members.map(({ ordinal }) => numberConstant(at, ordinal, type)) : [];
  return typedNode("Bracket", at, arrayOf(members.length, type), members);
}

const combine =
  (kind: "or" | "and" | "not") =>
  ({ at, args }: IntrinsicCall): Node =>
    typeNode(at, { kind, members: args.map((each) => subjectOf(each ?? at)) });

/** Questions about types. */
export const typeIntrinsics: Intrinsics = {
  Is: is,
  TypeOf: ({ context, at, first, args: [, mode] }) =>
    typeNode(at, typeOfExpression(context, first, !mode || !isNamed(mode, "typeOfProc"))),
  TypeName: ({ at, first }) => stringConstant(at, typeName(subjectOf(first))),
  HasFieldNames: ({ at, first }) => {
    const type = subjectOf(first);
    return boolConstant(at, type.kind !== "tuple" || type.names !== undefined);
  },
  EnumMembers: enumMembers,
  TypeOr: combine("or"),
  TypeAnd: combine("and"),
  TypeNot: combine("not"),
  Low: (call) => limit(call, "low"),
  High: (call) => limit(call, "high"),
  Length: ({ at, first }) =>
    subjectOf(first).kind === "array" ? numberConstant(at, lengthOf(subjectOf(first))) : undefined,
  SizeOf: ({ at, first }) => numberConstant(at, footprint(subjectOf(first)).size),
  AlignOf: ({ at, first }) => numberConstant(at, footprint(subjectOf(first)).alignment),
  DistinctBase: ({ at, first, args: [, deep] }) => {
    const type = subjectOf(first);
    const oneLevel = deep && (deep.value === 0n || isNamed(deep, "false"));
    return typeNode(at, oneLevel && type.kind === "distinct" ? type.base : withoutDistinct(type));
  },
};
