import { isInheritable, objectBehind } from "../../model/objects.js";
import { sameType } from "../../model/type-identity.js";
import { isConcrete, isTypeClass, someType } from "../../model/type-queries.js";
import { autoType, type ParamType, type Type, typedescOf } from "../../model/types.js";
import { child, emptyNode, isEmpty, newNode, type Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { newSymbol, splitName } from "../declare.js";
import { nameOf } from "../lookup.js";
import { declareBound, isConcept, mapParts } from "../types/generics.js";
import { checkType, checkTypeArgument } from "../types/type-expressions.js";

function newParamType(context: Context, name: string, at: Node, constraint: Type | undefined): ParamType {
  const symbol = newSymbol(context, "genericParam", name, at);
  const bareStatic = constraint?.kind === "class" && constraint.name === "static";
  const type: ParamType = {
    kind: "param",
    symbol,
    constraint: bareStatic ? { kind: "static", base: autoType } : constraint,
  };
  symbol.type = type;
  return type;
}

/** Declares the parameters in `[T, N: static int]`. */
export function declareGenerics(context: Context, generics: Node): ParamType[] {
  return generics.children.flatMap((definition) => {
    const listed =
      definition.kind === "IdentDefs"
        ? definition
        : newNode("IdentDefs", definition, [definition, emptyNode(definition), emptyNode(definition)]);
    const [written, fallback] = [child(listed, -2), child(listed, -1)];
    const constraint = isEmpty(written) ? undefined : checkType(context, written);
    return listed.children.slice(0, -2).map((each) => {
      const { name } = splitName(each.kind === "Prefix" ? child(each, 1) : each);
      const param = newParamType(
        context,
        nameOf(name),
        name,
        constraint?.kind === "typedesc" ? constraint.base : constraint,
      );
      if (constraint?.kind === "typedesc") param.takesTypes = true;
      if (!isEmpty(fallback)) param.fallback = checkTypeArgument(context, fallback);
      const symbol = declareBound(context, param.symbol.name, name, param);
      if (name.symbol?.placeholder) name.symbol.placeholder.declared = symbol;
      return param;
    });
  });
}

/** A `typedesc` of such a type stands for the subtype that it is given. */
function hasSubtypes(type: Type): boolean {
  const object = isConcrete(type) ? objectBehind(type) : undefined;
  return object !== undefined && !object.symbol.module.file.bundled && isInheritable(object);
}

/** The generic parameter that a type class stands for. A named class binds once. */
function impliedParam(context: Context, at: Node, generics: ParamType[], constraint?: Type): ParamType {
  const isNamedClass = constraint?.symbol !== undefined && !isConcrete(constraint);
  const isSame = ({ implicit, constraint: other }: ParamType): boolean =>
    !!implicit && !!other && other.symbol === constraint?.symbol && sameType(other, constraint ?? other);
  const known = isNamedClass && generics.find(isSame);
  if (known) return known;
  // The body sees the name of a class as the type that it is bound to.
  const name = isNamedClass && constraint.kind !== "class" && !constraint.instance ? constraint.symbol?.name : "";
  const param = newParamType(context, name ?? "", at, constraint);
  param.implicit = true;
  generics.push(param);
  return param;
}

const isLifted = (type: Type): boolean => isTypeClass(type) || isConcept(type);

/** Turns the type classes in a parameter's type into generic parameters. */
export function lift(context: Context, type: Type, at: Node, generics: ParamType[]): Type {
  const implied = (constraint?: Type): Type => impliedParam(context, at, generics, constraint);
  if (type.kind === "typedesc" && (!type.base || hasSubtypes(type.base)))
    return typedescOf(implied(type.base ?? (type.symbol && { ...autoType, symbol: type.symbol })));
  if (type.kind === "class" && (type.name === "openArray" || type.name === "varargs" || type.name === "iterable"))
    return { kind: type.name, element: implied() };
  if (isLifted(type)) return implied(type.kind === "auto" ? undefined : type);
  const open = someType(type, isLifted) && !(type.kind === "varargs" && type.element.kind === "typedesc");
  return open ? mapParts(context, type, (part) => lift(context, part, at, generics)) : type;
}

/** A class in the result is the one that a parameter has bound, if any has. */
export function bindResult(context: Context, type: Type, generics: readonly ParamType[]): Type {
  const bound =
    type.symbol && !isConcrete(type)
      ? generics.find((each) => each.implicit && each.constraint?.symbol === type.symbol)
      : undefined;
  if (bound || isTypeClass(type)) return bound ?? type;
  return someType(type, isTypeClass) ? mapParts(context, type, (part) => bindResult(context, part, generics)) : type;
}
