import { isClass } from "../../model/boundary.js";
import { mapTypes } from "../../model/maps.js";
import { allFields, isInheritable, isVariant, objectBehind } from "../../model/objects.js";
import { isForeign } from "../../model/symbols.js";
import type { Instance, ObjectType, Type } from "../../model/types.js";
import { typeParameter } from "../api/type-parameters.js";
import { type Generator, scratchGenerator } from "../context.js";
import { fieldKey, fieldText } from "../declarations/objects.js";
import { variantText } from "../declarations/variants.js";
import { typeText } from "../types.js";
import type { Binding, TypeText } from "../typescript/tree.js";

// An instance of a generic type is written as `Stack<number>` if putting its arguments into the declaration for opaque
// ones gives the very text of its own declaration.

export const instanceOf = (type: ObjectType): Instance | undefined => (type.reference ?? type).instance;

/** Values of these types do not exist at run time, and a TypeScript type cannot stand for them. */
export const areTypeArguments = (args: readonly Type[]): boolean =>
  args.every(({ kind }) => !/^(static|void|empty|typedesc|var|openArray|varargs)$/.test(kind));

/** Whether `general` reads as `particular` once each of the opaque `params` has given way to its argument. */
export function readsAs(
  g: Generator,
  [general, particular]: readonly [TypeText, TypeText],
  params: readonly Type[],
  args: readonly Type[],
): boolean {
  const texts = new Map(params.map((param, index) => [typeParameter(g, param), typeText(g, args[index] ?? param)]));
  const filled = general.flatMap((part) => (typeof part === "string" ? part : (texts.get(part) ?? part)));
  const units = (text: TypeText): (string | Binding)[] =>
    text.flatMap((part): (string | Binding)[] => (typeof part === "string" ? [...part] : [part]));
  const [left, right] = [units(filled), units(particular)];
  return left.length === right.length && left.every((unit, index) => unit === right[index]);
}

function membersText(g: Generator, type: ObjectType): TypeText {
  const fields = allFields(type).flatMap(({ field }) => [fieldKey(type, field), ": ", ...fieldText(g, field), "; "]);
  return isVariant(type) && !isClass(type) ? [...fields, ...variantText(g, type)] : fields;
}

/** Nothing at run time, and no caller, tells one instance's declaration from another's. */
function isShareable({ program: { surface } }: Generator, type: ObjectType, { generic, args }: Instance): boolean {
  const { symbol } = type;
  const isProvided = isForeign(symbol) || symbol.pragmas.has("runtime") || mapTypes(type) !== undefined;
  const hasDefaults = isClass(type) && allFields(type).some(({ field }) => field.value);
  const isShown = [...surface.types].some(({ instance }) => instance?.generic === generic);
  const isInHierarchy = isInheritable(type) || type.layout().base !== undefined;
  return areTypeArguments(args) && !isProvided && !hasDefaults && !isShown && !isInHierarchy && !symbol.bridged;
}

function findGeneral(g: Generator, type: ObjectType): ObjectType | undefined {
  const instance = instanceOf(type);
  const opaque = instance && isShareable(g, type, instance) && g.program.generaliser?.type(instance.generic);
  const general = opaque ? objectBehind(opaque) : undefined;
  const params = general && instanceOf(general)?.args;
  if (!instance || !general || !params) return undefined;
  const known = g.generics.types;
  const start = known.size;
  // The type may mention itself.
  known.set(type.symbol, general);
  const scratch = scratchGenerator(g);
  if (readsAs(scratch, [membersText(scratch, general), membersText(scratch, type)], params, instance.args))
    return general;
  for (const assumed of [...known.keys()].slice(start)) known.delete(assumed);
  return undefined;
}

/** The instance over opaque types whose declaration serves for `type` too. */
export function generalType(g: Generator, type: ObjectType): ObjectType | undefined {
  if (g.compileTime || !instanceOf(type)) return undefined;
  const known = g.generics.types;
  if (!known.has(type.symbol)) known.set(type.symbol, findGeneral(g, type));
  return known.get(type.symbol);
}
