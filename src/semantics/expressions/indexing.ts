import { attempt, fail } from "../../diagnostics/diagnostic.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { ordinalOf } from "../../model/constants.js";
import { fold } from "../../model/fold.js";
import { checkedNode, typeNode, typeOf } from "../../model/nodes.js";
import { isAddressable } from "../../model/places.js";
import { isExpander, isGenericRoutine, isRoutine, type NimSymbol } from "../../model/symbols.js";
import { typeName, valueName } from "../../model/type-names.js";
import {
  bounds,
  elementType,
  holds,
  isPointer,
  underlying,
  withoutRange,
  withoutTypedesc,
} from "../../model/type-queries.js";
import type { TupleType, Type } from "../../model/types.js";
import { render } from "../../syntax/render/render.js";
import { child, newNode, type Node } from "../../syntax/tree.js";
import { checkExpression, checkValue } from "../check.js";
import { tryConstant } from "../constants.js";
import type { Context } from "../context.js";
import { qualifiedSymbols } from "../lookup.js";
import { type Argument, argumentOf, checkArgument, checkedArgument } from "../overloads/arguments.js";
import { explicitInstances } from "../routines/instances.js";
import { applyTypeArguments, checkTypeArgument, takesArguments } from "../types/type-expressions.js";
import { dereferenced } from "./fields.js";
import { tryCoerce } from "./implicit.js";
import { callImplied, tryImplied } from "./implied-calls.js";
import { keepDeclarations } from "./invocation.js";
import { choiceNode, choicesOf, namesGenericRoutine, needsNoArguments } from "./names.js";

function indexTuple(context: Context, at: Node, tuple: Node, type: TupleType, index: Node): Node | undefined {
  const constant = withoutRange(typeOf(index)).kind === "int" ? tryConstant(context, index) : undefined;
  if (!constant) return undefined;
  const element = type.elements[Number(ordinalOf(constant))];
  if (!element) fail(at, valueErrors.indexOutOfBounds(String(constant.value), `0 .. ${type.elements.length - 1}`));
  return checkedNode(at, [tuple, constant], element, "BracketExpr");
}

/** Indexing that the language has built in; undefined where it takes a `[]` routine. */
export function builtinIndex(context: Context, at: Node, owner: Node, index: Node): Node | undefined {
  const container = dereferenced(owner);
  const type = typeOf(container);
  if (type.kind === "tuple") return indexTuple(context, at, container, type, index);
  const element = type.kind === "set" ? undefined : elementType(type);
  if (!element) return undefined;
  const given = withoutRange(typeOf(index));
  const wanted = type.kind === "array" ? withoutRange(type.index) : undefined;
  const plain = given.symbol?.pragmas.has("fromend") || (given.kind === "int" && (wanted?.kind ?? "int") === "int");
  const position = plain ? index : wanted && tryCoerce(context, index, wanted);
  if (!position) return undefined;
  const constant =
    type.kind === "array" && given.kind !== "distinct" ? fold(position, context.program.settings) : undefined;
  if (constant && !holds(bounds(type), ordinalOf(constant))) {
    const { low, high } = bounds(type);
    fail(at, valueErrors.indexOutOfBounds(valueName(given, ordinalOf(constant)), `${low} .. ${high}`));
  }
  return checkedNode(at, [container, position], element, "BracketExpr");
}

/** `owner[indices]` or `owner[]`, where that is built in. */
export function builtinAccess(context: Context, node: Node, args: readonly Argument[]): Node | undefined {
  const [first, second] = args;
  const owner = first && checkArgument(context, first);
  if (!owner || args.length > 2) return undefined;
  const type = typeOf(owner);
  const indexable = elementType(typeOf(dereferenced(owner))) ?? typeOf(dereferenced(owner)).kind === "tuple";
  const index = second && indexable ? checkArgument(context, second) : undefined;
  const target = !second && isPointer(type) ? checkedNode(node, [owner], type.base, "DerefExpr") : undefined;
  const access = index ? builtinIndex(context, node, owner, index) : target;
  if (access) keepDeclarations(context, args);
  return access;
}

function instanceNames(context: Context, node: Node, symbols: readonly NimSymbol[]): Node | undefined {
  if (!namesGenericRoutine(symbols)) return undefined;
  // A template that needs no arguments stands for its value, and hides the generics further out.
  const [first] = symbols;
  if (isRoutine(first) && isExpander(first) && !isGenericRoutine(first) && first.type.params.length === 0)
    return undefined;
  const typeArgs = attempt(() => node.children.slice(1).map((each) => checkTypeArgument(context, each)));
  const instances = typeArgs ? explicitInstances(context, symbols, typeArgs, node) : [];
  return instances.length > 0 ? choiceNode(node, instances) : undefined;
}

export function checkAccess(context: Context, node: Node, args: readonly Argument[], expected?: Type): Node {
  const owner = args[0] && checkArgument(context, args[0]);
  const type = owner && typeOf(owner);
  if (type?.kind === "typedesc" && type.base && takesArguments(type.base)) {
    const { base } = type;
    const applied = (): Node => {
      const made = applyTypeArguments(context, node, base);
      // As a value, `typedesc[T]` is `T` itself.
      return typeNode(node, withoutTypedesc(made));
    };
    return base.instance ? (tryImplied(context, node, "[]", args, expected) ?? applied()) : applied();
  }
  return builtinAccess(context, node, args) ?? callImplied(context, node, "[]", args, expected);
}

/** A generic template or macro that needs no arguments is called by `name[T]`. */
function callWithoutArguments(
  context: Context,
  node: Node,
  [symbol]: readonly NimSymbol[],
  expected?: Type,
): Node | undefined {
  const isCall = symbol && isGenericRoutine(symbol) && needsNoArguments(symbol);
  return isCall ? attempt(() => checkExpression(context, newNode("Call", node, [node]), expected)) : undefined;
}

export function checkIndex(context: Context, node: Node, expected?: Type): Node {
  const base = child(node, 0);
  const named = (!base.type && qualifiedSymbols(context, base)) || [];
  return (
    instanceNames(context, node, choicesOf(base) ?? named) ??
    callWithoutArguments(context, node, named, expected) ??
    checkAccess(context, node, node.children.map(argumentOf), expected)
  );
}

export const checkCurlyIndex = (context: Context, node: Node, expected?: Type): Node =>
  callImplied(context, node, "{}", node.children.map(argumentOf), expected);

export function checkDereference(context: Context, node: Node): Node {
  const operand = argumentOf(child(node, 0));
  const plain = builtinAccess(context, node, [operand]);
  if (plain || node.kind === "HiddenDeref") return plain ?? checkedArgument(context, operand);
  return fail(node, valueErrors.notAPointer(typeName(typeOf(checkedArgument(context, operand)))));
}

export function checkAddress(context: Context, node: Node): Node {
  const place = checkValue(context, child(node, -1));
  // A constant has storage if it is an array, an object or the like.
  const isStored = place.symbol?.kind === "const" && /^(array|seq|object|tuple)$/.test(underlying(typeOf(place)).kind);
  if (!isAddressable(place) && !isStored) fail(node, valueErrors.noAddress(render(place)));
  return checkedNode(node, [place], { kind: "ptr", base: typeOf(place) }, "Addr");
}
