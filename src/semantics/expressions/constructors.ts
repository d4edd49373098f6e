import { fail } from "../../diagnostics/diagnostic.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { ordinalOf } from "../../model/constants.js";
import { fold } from "../../model/fold.js";
import { checkedNode, symbolNode, typedNode, typeOf, unlabelled } from "../../model/nodes.js";
import { type NimSymbol, plainName } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { bounds, hasEmpty, isConcrete, isOrdinal, lengthOf, withoutRange } from "../../model/type-queries.js";
import { arrayOf, emptyType, intType, rangeOf, type Type, typedescOf } from "../../model/types.js";
import { child, identNode, newNode, type Node, sameName } from "../../syntax/tree.js";
import { checkExpression, checkValue } from "../check.js";
import { checkConstant } from "../constants.js";
import type { Context } from "../context.js";
import { isNamed, nameOf } from "../lookup.js";
import { commonType } from "./common-type.js";
import { coerce, tryCoerce } from "./implicit.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";

const expectedElement = (expected: Type | undefined): Type | undefined =>
  expected && "element" in expected && expected.kind !== "iterable" && isConcrete(expected.element)
    ? expected.element
    : undefined;

/** Checks the members of a list; without a type to go by, the first one guides the rest. */
function checkMembers(
  context: Context,
  sources: readonly Node[],
  expected: Type | undefined,
): { members: Node[]; element: Type } {
  let guide = expected;
  const values = sources.map((source) => {
    const value = checkValue(context, source, guide);
    if (!hasEmpty(typeOf(value)) || typeOf(value).kind === "tuple") guide ??= typeOf(value);
    return value;
  });
  const fitted = expected && values.map((value) => tryCoerce(context, value, expected));
  if (expected && fitted?.every((value) => value !== undefined)) return { members: fitted, element: expected };
  const element = commonType(values);
  return { members: values.map((value) => coerce(context, value, element)), element };
}

function indexOfLabels(context: Context, node: Node, expected: Type | undefined): Type | undefined {
  let index: Type | undefined;
  let first = 0n;
  for (const [position, each] of node.children.entries()) {
    if (each.kind !== "ExprColonExpr") continue;
    const guide =
      index ?? (expected?.kind === "array" && isOrdinal(expected.index) ? withoutRange(expected.index) : undefined);
    const label = checkConstant(context, child(each, 0), guide);
    if (position === 0) first = ordinalOf(label);
    if (!isOrdinal(typeOf(label)) || ordinalOf(label) !== first + BigInt(position))
      fail(each, valueErrors.arrayLabelOrder());
    index = typeOf(label);
  }
  const last = first + BigInt(node.children.length - 1);
  if (index && last > bounds(withoutRange(index)).high) fail(node, restrictionErrors.labelsBeyondType(typeName(index)));
  return index && rangeOf(withoutRange(index), first, last);
}

export function checkArray(context: Context, node: Node, expected?: Type): Node {
  const index = indexOfLabels(context, node, expected);
  const { members, element } = checkMembers(context, node.children.map(unlabelled), expectedElement(expected));
  return checkedNode(node, members, index ? { kind: "array", index, element } : arrayOf(members.length, element));
}

/** `@[a, b]` */
export function checkSeqLiteral(context: Context, node: Node, maker: NimSymbol, expected?: Type): Node {
  const list = checkExpression(context, child(node, 1), expected);
  const type = typeOf(list);
  return checkedNode(node, [symbolNode(node, maker), list], {
    kind: "seq",
    element: type.kind === "array" ? type.element : emptyType,
  });
}

export const largestSet = 1 << 16;

function setElement(context: Context, element: Type, members: readonly Node[]): Type {
  if (element.kind === "empty" || lengthOf(element) <= largestSet) return element;
  const values = members.map((member) => fold(member, context.program.settings)?.value ?? largestSet);
  return rangeOf(intType, 0n, values.every((value) => value < 256) ? 255n : BigInt(largestSet - 1));
}

/** `a..b` in a set or a `case` branch. */
export const isSpan = (node: Node): boolean =>
  node.kind === "Range" || (node.kind === "Infix" && isNamed(child(node, 0), ".."));

export function checkSet(context: Context, node: Node, expected?: Type): Node {
  const ends = node.children.flatMap((each) => (isSpan(each) ? each.children.slice(-2) : [each]));
  const checked = checkMembers(context, ends, expectedElement(expected));
  if (ends[0] && !isOrdinal(checked.element)) fail(ends[0], typeErrors.ordinalExpected(typeName(checked.element)));
  const element = setElement(context, checked.element, checked.members);
  const pending = checked.members.map((member) =>
    bounds(element).high === bounds(checked.element).high ? member : coerce(context, member, element),
  );
  const members = node.children.flatMap((each) =>
    isSpan(each) ? [typedNode("Range", each, element, pending.splice(0, 2))] : pending.splice(0, 1),
  );
  return checkedNode(node, members, { kind: "set", element });
}

/** `{a: 1, b, c: 2}` is `[(a, 1), (b, 2), (c, 2)]`. */
export function checkTable(context: Context, node: Node, expected?: Type): Node {
  const pairs = node.children.map((each, index) => {
    const entry =
      node.children.slice(index).find(({ kind }) => kind === "ExprColonExpr") ??
      fail(each, valueErrors.keyWithoutValue());
    return newNode("TupleConstr", each, [each === entry ? child(each, 0) : each, child(entry, 1)]);
  });
  return checkArray(context, newNode("Bracket", node, pairs), expected);
}

function tupleNames(node: Node): string[] | undefined {
  const labelled = node.children.filter(({ kind }) => kind === "ExprColonExpr");
  if (labelled.length === 0) return undefined;
  if (labelled.length < node.children.length) fail(node, valueErrors.partlyNamedTuple());
  const names = labelled.map((each) => plainName(nameOf(child(each, 0))));
  const twice = names.find((name, index) => names.findIndex((other) => sameName(name, other)) < index);
  return twice === undefined ? names : fail(node, valueErrors.fieldTwice(twice));
}

export function checkTuple(context: Context, node: Node, expected?: Type): Node {
  const [only] = node.children;
  if (node.kind === "Par" && only && node.children.length === 1 && only.kind !== "ExprColonExpr")
    return checkExpression(context, only, expected);
  const names = tupleNames(node);
  const values = node.children.map((each, index) => {
    const wanted = expected?.kind === "tuple" ? expected.elements[index] : undefined;
    const value = checkValue(context, unlabelled(each), wanted);
    return (wanted && isConcrete(wanted) && tryCoerce(context, value, wanted)) || value;
  });
  const elements = values.map(typeOf);
  const described = elements.flatMap((type) => (type.kind === "typedesc" && type.base ? [type.base] : []));
  if (described.length > 0) {
    if (described.length < elements.length) fail(node, valueErrors.typesAmongValues());
    return typedNode("Type", node, typedescOf({ kind: "tuple", names, elements: described }));
  }
  const label = (value: Node, name: string | undefined): Node =>
    name ? typedNode("ExprColonExpr", value, typeOf(value), [identNode(value, name), value]) : value;
  return checkedNode(
    node,
    values.map((value, index) => label(value, names?.[index])),
    { kind: "tuple", names, elements },
    "TupleConstr",
  );
}
