import { fail, type Located } from "../../diagnostics/diagnostic.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { symbolChoice, typeOf } from "../../model/nodes.js";
import { typeName } from "../../model/type-names.js";
import { isConcrete, isOrdinal, lengthOf, underlying, withoutRange } from "../../model/type-queries.js";
import {
  arrayOf,
  autoType,
  type ClassName,
  floatType,
  integerType,
  intType,
  rangeOf,
  type Type,
  voidType,
} from "../../model/types.js";
import { render } from "../../syntax/render/render.js";
import { child, type Node } from "../../syntax/tree.js";
import { checkConstant, constantOf } from "../constants.js";
import type { Context } from "../context.js";
import { largestSet } from "../expressions/constructors.js";
import { coerce, tryCoerce } from "../expressions/implicit.js";
import { isName, isNamed, symbolsOf } from "../lookup.js";
import { deferIfDependent } from "./deferred.js";
import { checkType, checkTypeArgument } from "./type-expressions.js";

const simpleNames = ["bool", "char", "string", "cstring", "pointer", "untyped", "typed"] as const;
const constructorNames: readonly ClassName[] = [
  "seq",
  "array",
  "openArray",
  "varargs",
  "set",
  "range",
  "uncheckedArray",
  "iterable",
  "ordinal",
  "sink",
  "lent",
  "static",
];

/** The type behind `{.magic: name.}` on a type declaration. */
export function magicType(name: string): Type | undefined {
  const [, unsigned, bits] = /^(u?)int(8|16|32|64)?$/.exec(name) ?? [];
  if (name === "int") return intType;
  if (unsigned !== undefined) return integerType(unsigned === "", Number(bits ?? 64) as 64, bits === undefined);
  const others: Record<string, Type> = {
    float: floatType,
    float32: { kind: "float", bits: 32 },
    void: voidType,
    auto: autoType,
    typedesc: { kind: "typedesc", base: undefined },
  };
  const simple = simpleNames.find((each) => each === name);
  const constructor = constructorNames.find((each) => each === name);
  return others[name] ?? (simple && { kind: simple }) ?? (constructor && { kind: "class", name: constructor });
}

/** `low..high` */
export function checkRange(context: Context, node: Node): Type {
  const exclusive = isNamed(child(node, 0), "..<");
  if (node.children.length !== 3 || !(exclusive || isNamed(child(node, 0), "..")))
    fail(node, typeErrors.rangeExpected(render(node)));
  const deferred = deferIfDependent(context, node);
  if (deferred) return deferred;
  const [first, last] = [checkConstant(context, child(node, 1)), checkConstant(context, child(node, 2))];
  const base = withoutRange(typeOf(tryCoerce(context, last, withoutRange(typeOf(first))) ? first : last));
  if (!isOrdinal(base) && base.kind !== "float") fail(node, typeErrors.ordinalExpected(typeName(base)));
  const [low = 0n, high = 0n] = [first, last].map((end) => constantOf(context, coerce(context, end, base)).value);
  return rangeOf(base, low, exclusive ? BigInt(high) - 1n : high);
}

/** The index type that `array[index, T]` has: a number stands for that many places from 0. */
export function indexType(at: Located, index: Type): Type {
  if (index.kind !== "static" || !index.value) {
    return !isConcrete(index) || isOrdinal(index) ? index : fail(at, typeErrors.ordinalExpected(typeName(index)));
  }
  const { value } = index.value;
  if (typeof value !== "bigint" || value < 0n || underlying(index.base).kind === "bool")
    fail(at, typeErrors.badLength(render(index.value)));
  return arrayOf(Number(value), voidType).index;
}

function setElementType(at: Located, element: Type): Type {
  if (!isConcrete(element) || element.kind === "empty") return element;
  if (!isOrdinal(element)) fail(at, typeErrors.ordinalExpected(typeName(element)));
  return lengthOf(element) > largestSet ? fail(at, typeErrors.setTooLarge(typeName(element))) : element;
}

/** A built-in type constructor with its arguments: `seq[T]`, `array[N, T]`, … */
export function applyClass(context: Context, node: Node, name: ClassName, args: readonly Node[]): Type {
  const [first, second] = args;
  const wanted = name === "array" || (name === "varargs" && second) ? 2 : 1;
  if (!first || args.length !== wanted) return fail(node, typeErrors.argumentCount(name, wanted, args.length));
  switch (name) {
    case "array": {
      const index =
        first.kind === "Infix" && isNamed(child(first, 0), "..<")
          ? checkRange(context, first)
          : checkTypeArgument(context, first);
      return { kind: name, index: indexType(first, index), element: checkType(context, second ?? first) };
    }
    case "range":
      return first.kind === "Infix"
        ? checkRange(context, first)
        : { kind: "and", members: [{ kind: "class", name }, checkType(context, first)] };
    case "ordinal":
      return { kind: "and", members: [{ kind: "class", name }, checkType(context, first)] };
    case "set":
      return { kind: name, element: setElementType(first, checkType(context, first)) };
    case "varargs": {
      const bound = second && isName(second) ? symbolsOf(context, second) : [];
      const converter = second && bound.length > 0 ? symbolChoice(second, bound, false) : second;
      return { kind: name, element: checkType(context, first), converter };
    }
    case "seq":
    case "openArray":
    case "uncheckedArray":
    case "iterable":
      return { kind: name, element: checkType(context, first) };
    case "sink":
    case "lent":
    case "static":
      return { kind: name, base: checkType(context, first) };
    default:
      return fail(node, typeErrors.notGeneric(name));
  }
}
