import { fail, failAdvising } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { numberConstant } from "../../model/constants.js";
import { argumentNode, checkedNode, symbolNode, typedNode, typeNode, typeOf } from "../../model/nodes.js";
import { fieldIndex, type FieldPath, findField, lineage, objectBehind } from "../../model/objects.js";
import { plainName } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { instancesOf, isPointer, withoutDistinct } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { child, identNode, type Node, sameName } from "../../syntax/tree.js";
import { fieldAdvice, undeclaredAdvice } from "../advice/names.js";
import { type Context, expansions } from "../context.js";
import { isNamed, lookupAll, nameOf, qualifiedSymbols } from "../lookup.js";
import { type Argument, argumentOf, checkArgument, checkedArgument } from "../overloads/arguments.js";
import { noteUse } from "../pragmas.js";
import { requirePossibleBranch } from "../statements/narrowing.js";
import { conceptMember } from "../types/concept-members.js";
import { typeOfExpression } from "../types/type-expressions.js";
import { tryImplied } from "./implied-calls.js";
import { keepDeclarations } from "./invocation.js";
import { callMethod } from "./method-calls.js";
import { checkSymbols } from "./names.js";

/** `privateAccess` declares this name to open the fields of a type. */
export const accessName = (type: Type): string => `{access ${(type.instance?.generic ?? type).symbol?.position.line}`;

export function canSee(context: Context, { field, holder }: FieldPath, at: Node): boolean {
  const { module } = field;
  if (
    field.exported ||
    module === context.module ||
    module === context.home ||
    field.position.file === at.position.file
  )
    return true;
  if (expansions(context).some(({ symbol }) => symbol.module === module)) return true;
  return lookupAll(context.scope, accessName(holder.reference ?? holder)).some((each) => each.target === module);
}

export const dereferenced = (node: Node): Node => {
  const type = typeOf(node);
  return isPointer(type) ? dereferenced(typedNode("HiddenDeref", node, type.base, [node])) : node;
};

/** `x.T`: the argument that the type of `x`, or one of its bases, has for the generic parameter `T`. */
function genericArgument(at: Node, type: Type, name: string): Node | undefined {
  const object = objectBehind(type);
  const bases = object ? lineage(object).map((each) => each.reference ?? each) : [];
  for (const instance of [type, ...bases].flatMap(instancesOf)) {
    const argument = instance.args[instance.generic.params.findIndex(({ symbol }) => sameName(symbol.name, name))];
    if (argument) return argumentNode(at, argument);
  }
  return undefined;
}

function fieldType(type: Type, name: string): Type | undefined {
  if (type.kind === "tuple") return type.elements[fieldIndex(type, name)];
  const object = objectBehind(type);
  return object && findField(object, name)?.field.type;
}

function memberOfType(at: Node, type: Type, name: string): Node | undefined {
  const base = type.kind === "range" ? type.base : type;
  if (base.kind === "enum") {
    const member = base.members.find(({ symbol }) => sameName(plainName(symbol.name), name));
    return member && symbolNode(at, member.symbol);
  }
  const field = fieldType(type, name);
  return genericArgument(at, type, name) ?? (field && typeNode(at, field));
}

function borrowedFields(node: Node): Node {
  const type = typeOf(node);
  if (type.kind !== "distinct" || !type.symbol.pragmas.has("borrow")) return node;
  return borrowedFields(dereferenced(typedNode("Conv", node, type.base, [typeNode(node, type.base), node])));
}

/** The field, enum member or generic argument that `owner.name` reads, if there is one. */
export function memberOf(context: Context, at: Node, owner: Node, label: Node): Node | undefined {
  const name = plainName(nameOf(label));
  const own = typeOf(owner);
  if (own.kind === "typedesc") return own.base && memberOfType(at, own.base, name);
  const value = borrowedFields(dereferenced(owner));
  const type = typeOf(value);
  if (type.kind === "tuple") {
    const index = fieldIndex(type, name);
    if (index >= 0)
      return Object.assign(checkedNode(at, [value, numberConstant(at, index)], type.elements[index], "BracketExpr"), {
        text: name,
      });
  }
  const path = type.kind === "object" ? findField(type, name) : undefined;
  if (!path || !(label.symbol === path.field || canSee(context, path, label))) return genericArgument(at, own, name);
  noteUse(context, at, path.field);
  requirePossibleBranch(context, at, value, path);
  return checkedNode(at, [value, symbolNode(label, path.field)], path.field.type, "DotExpr");
}

export function failUnknownMember(context: Context, dot: Node, owner: Node): never {
  const name = plainName(nameOf(child(dot, 1)));
  const object = objectBehind(withoutDistinct(typeOf(owner)));
  const type = typeName(typeOf(owner));
  if (object && findField(object, name) && typeOf(owner).kind !== "distinct")
    fail(dot, nameErrors.privateField(name, type));
  const advice = (): string | undefined =>
    (object && fieldAdvice(object, name)) ?? undeclaredAdvice(context, dot, name);
  return failAdvising(dot, nameErrors.unknownMember(name, type), advice);
}

export const receiverOf = (source: Node): Argument => ({ source, written: source, receiver: true });

/** `a.b`, for a receiver that may already have been checked. */
export function checkMember(context: Context, node: Node, receiver: Argument, expected?: Type): Node {
  const name = child(node, 1);
  const owner = checkArgument(context, receiver);
  const member = owner && memberOf(context, node, owner, name);
  if (member) keepDeclarations(context, [receiver]);
  else if (isNamed(name, "type")) return typeNode(node, typeOfExpression(context, receiver.source));
  return (
    member ??
    (owner && conceptMember(context, name, owner)) ??
    callMethod(context, node, name, [receiver], expected) ??
    tryImplied(context, node, ".", [receiver, argumentOf(identNode(name, nameOf(name)))], expected) ??
    failUnknownMember(context, node, checkedArgument(context, receiver))
  );
}

export function checkDot(context: Context, node: Node, expected?: Type): Node {
  const symbols = qualifiedSymbols(context, node);
  return symbols
    ? checkSymbols(context, node, symbols, expected)
    : checkMember(context, node, receiverOf(child(node, 0)), expected);
}
