import { fail, failAdvising } from "../../diagnostics/diagnostic.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { convertNumber, fold } from "../../model/fold.js";
import { calleeOf, checkedNode, typedNode, typeOf, unlabelled } from "../../model/nodes.js";
import type { Program } from "../../model/program.js";
import { magicOf } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { typeName, valueName } from "../../model/type-names.js";
import {
  hasEmpty,
  isConcrete,
  isNativeInt,
  isOpenArray,
  isRecursive,
  typeParts,
  underlying,
  valueType,
} from "../../model/type-queries.js";
import { arrayOf, type Type } from "../../model/types.js";
import { kindSet, literalKinds } from "../../syntax/kinds.js";
import { render } from "../../syntax/render/render.js";
import { child, emptyNode, identNode, type Node } from "../../syntax/tree.js";
import { conversionAdvice } from "../advice/types.js";
import type { Context } from "../context.js";
import { Fit, newTrial } from "../overloads/fit.js";
import { passValue } from "../overloads/passing.js";

/** Notes the named tuples that stand in for unnamed ones, or the reverse, where no conversion can be made. */
export function noteSharedTuples(program: Program, first: Type, second: Type): void {
  const [a, b] = [underlying(first), underlying(second)];
  if (sameType(a, b) || isRecursive(a)) return;
  if (a.kind === "tuple" && b.kind === "tuple" && a.names?.join() !== b.names?.join()) {
    for (const { names } of [a, b]) if (names) program.positionalTuples.add(names.join());
  }
  const parts = (type: Type): readonly Type[] =>
    "element" in type ? [type.element] : (type.instance?.args ?? typeParts(type));
  for (const [index, part] of parts(a).entries()) noteSharedTuples(program, part, parts(b)[index] ?? part);
}

export function failOutOfRange(context: Context, at: Node, constant: Node, type: Type): never {
  const value = valueName(typeOf(constant), constant.value ?? 0);
  const exactOnly = isNativeInt(type) && !context.program.settings.wideInt && typeof constant.value === "bigint";
  return fail(at, exactOnly ? valueErrors.inexactInt(value) : valueErrors.outOfRange(value, typeName(type)));
}

/** Gives a constructor the type that is asked for, member by member. */
function adaptConstructor(context: Context, node: Node, type: Type): Node | undefined {
  const adapt = (member: Node, element: Type): Node =>
    member.kind === "Range"
      ? checkedNode(
          member,
          member.children.map((end) => adapt(end, element)),
          element,
        )
      : convertImplicitly(context, unlabelled(member), element);
  if (node.kind === "TupleConstr" && type.kind === "tuple") {
    const members = node.children.map((each, index) => {
      const value = adapt(each, type.elements[index] ?? type);
      const name = type.names?.[index];
      return name ? typedNode("ExprColonExpr", each, typeOf(value), [identNode(each, name), value]) : value;
    });
    return checkedNode(node, members, type);
  }
  if (!("element" in type)) return undefined;
  if (node.kind === "Curly" || (node.kind === "Bracket" && !isOpenArray(type)))
    return checkedNode(
      node,
      node.children.map((each) => adapt(each, type.element)),
      type,
    );
  const literal = magicOf(calleeOf(node)) === "ToSeq" && child(node, 1).kind === "Bracket";
  const list = literal ? child(node, 1) : node;
  if (list.kind !== "Bracket") return undefined;
  const members = list.children.map((each) => adapt(each, type.element));
  const adapted = checkedNode(list, members, arrayOf(members.length, type.element));
  return literal && type.kind === "seq"
    ? checkedNode(node, [child(node, 0), adapted], type)
    : typedNode("HiddenStdConv", node, type, [emptyNode(node), adapted]);
}

const endsInValue = kindSet("StmtListExpr", "BlockExpr", "PragmaBlock");

/** Converts a value that is known to fit `type`. */
export function convertImplicitly(context: Context, node: Node, type: Type): Node {
  const given = typeOf(node);
  if (sameType(given, type) || given.kind === "void" || given.kind === "typedesc") return node;
  if (!isConcrete(type) || ["typed", "untyped", "iterable"].includes(type.kind)) return node;
  const constant = fold(node, context.program.settings);
  if (constant?.value !== undefined) {
    const converted =
      convertNumber(node, constant.value, type, context.program.settings) ??
      failOutOfRange(context, node, constant, type);
    if (literalKinds.has(node.kind)) return Object.assign(converted, node.radix && { radix: node.radix });
  }
  if (node.kind === "NilLit") return { ...node, type, folded: undefined };
  if (endsInValue.has(node.kind))
    return checkedNode(node, [...node.children.slice(0, -1), convertImplicitly(context, child(node, -1), type)], type);
  const adapted = adaptConstructor(context, hasEmpty(given) ? (constant ?? node) : node, type);
  if (adapted) return adapted;
  const [source, target] = [underlying(given), underlying(type)];
  if (source.kind === "tuple" && target.kind === "tuple") {
    for (const [index, part] of source.elements.entries())
      noteSharedTuples(context.program, part, target.elements[index] ?? part);
  } else noteSharedTuples(context.program, source, target);
  return typedNode("HiddenStdConv", node, type, [emptyNode(node), node]);
}

/** `node` as a value of `type`, or undefined if it cannot be one without an explicit conversion. */
export function tryCoerce(context: Context, node: Node, type: Type): Node | undefined {
  if (node.type === type) return node;
  const passed = passValue(newTrial(context), valueType(type), node);
  return passed.fit === Fit.none ? undefined : convertImplicitly(context, passed.node, valueType(type));
}

export function coerce(context: Context, node: Node, type: Type): Node {
  const value = node.kind === "StmtListExpr" && !child(node, -1).position.file.bundled ? child(node, -1) : node;
  return (
    tryCoerce(context, node, type) ??
    failAdvising(value, valueErrors.typeMismatch(render(value), typeName(typeOf(node)), typeName(type)), () =>
      conversionAdvice(value, valueType(type)),
    )
  );
}
