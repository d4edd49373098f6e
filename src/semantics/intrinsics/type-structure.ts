import { fail } from "../../diagnostics/diagnostic.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { boolConstant, numberConstant, staticInteger } from "../../model/constants.js";
import { mapTypes } from "../../model/maps.js";
import { typeNode } from "../../model/nodes.js";
import { allFields, lineage, storedParts } from "../../model/objects.js";
import { typeName } from "../../model/type-names.js";
import { bounds, isNativeInt, lengthOf, typeParts, underlying, withoutRange } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import { applyGeneric } from "../types/generics.js";
import type { IntrinsicCall, Intrinsics } from "./table.js";
import { subjectOf } from "./type-traits.js";

function supportsCopyMem(type: Type): boolean {
  const managed = /^(string|seq|ref)$/.test(type.kind) || (type.kind === "proc" && type.convention === "closure");
  return !managed && !mapTypes(type) && storedParts(type).every(supportsCopyMem);
}

function hasDefaultValue(type: Type): boolean {
  const declarations = type.kind === "object" ? lineage(type).map(({ symbol }) => symbol) : [type.symbol];
  if (declarations.some((symbol) => symbol?.pragmas.has("requiresinit"))) return false;
  if (type.kind !== "object") return storedParts(type).every(hasDefaultValue);
  return allFields(type).every(
    ({ field }) => !field.pragmas.has("requiresinit") && (field.value !== undefined || hasDefaultValue(field.type)),
  );
}

function arity(type: Type): number {
  // Nim counts the head and the body of an instance, and the result of a proc.
  if (type.kind === "generic") return type.params.length + 1;
  return type.instance && type.kind !== "tuple" ? type.instance.args.length + 2 : typeParts(type).length;
}

const headOf = (type: Type): Type | undefined => type.instance?.generic;

/** What stands between the brackets of a built-in container: for an array, its length if it was given one. */
function builtinArguments(at: Node, type: Type): readonly Type[] | undefined {
  if (type.kind !== "array") return "element" in type ? [type.element] : undefined;
  const counted = bounds(type).low === 0n && withoutRange(type.index).kind === "int" && !type.index.symbol;
  return [counted ? staticInteger(at, lengthOf(type)) : type.index, type.element];
}

/** A tuple of the arguments of a generic type, with each value wrapped to make it a type. */
function genericArguments({ context, at, first, args: [, wrapper = at] }: IntrinsicCall): Type {
  const [type, generic] = [subjectOf(first), subjectOf(wrapper)];
  const args = type.instance?.args ?? builtinArguments(at, type) ?? fail(at, typeErrors.notGeneric(typeName(type)));
  const elements = args.map((each) =>
    each.kind === "static" && generic.kind === "generic" ? applyGeneric(context, generic, [each], at) : each,
  );
  return { kind: "tuple", names: undefined, elements };
}

/** What `std/typetraits` asks about how a type is made. */
export const structureIntrinsics: Intrinsics = {
  Arity: ({ at, first }) => numberConstant(at, arity(subjectOf(first))),
  GenericHead: ({ at, first }) =>
    typeNode(at, headOf(subjectOf(first)) ?? fail(at, typeErrors.notGeneric(typeName(subjectOf(first))))),
  StripGenericParams: ({ at, first }) => typeNode(at, headOf(subjectOf(first)) ?? subjectOf(first)),
  GenericArguments: (call) => typeNode(call.at, genericArguments(call)),
  SupportsCopyMem: ({ at, first }) => boolConstant(at, supportsCopyMem(subjectOf(first))),
  HasDefaultValue: ({ at, first }) => boolConstant(at, hasDefaultValue(subjectOf(first))),
  RangeBase: ({ at, first }) => typeNode(at, withoutRange(subjectOf(first))),
  IsNamedTuple: ({ at, first }) => {
    const type = subjectOf(first);
    return boolConstant(at, type.kind === "tuple" && type.names !== undefined);
  },
  EnumLength: ({ at, first }) => {
    const type = subjectOf(first);
    return numberConstant(at, type.kind === "enum" ? type.members.length : lengthOf(type));
  },
  IsBigInteger: ({ context, at, first }) => {
    const type = underlying(subjectOf(first));
    return boolConstant(
      at,
      type.kind === "int" && type.bits === 64 && (context.program.settings.wideInt || !isNativeInt(type)),
    );
  },
};
