import { boundaryMessages } from "../../diagnostics/boundary-messages.js";
import { CompileError, nowhere } from "../../diagnostics/diagnostic.js";
import { isText, isWideSet } from "../../ir/storage.js";
import {
  type Counterpart,
  counterpartOf,
  differs,
  type Direction,
  isReshaped,
  opposite,
} from "../../model/boundary.js";
import { allFields, isVariant } from "../../model/objects.js";
import { typeKey } from "../../model/type-identity.js";
import { typeName } from "../../model/type-names.js";
import { bounds, underlying, valueType } from "../../model/type-queries.js";
import { charType, type ContainerType, type ObjectType, type Type } from "../../model/types.js";
import { type Generator, imported, localBinding, newBinding, once, Rank, runtime } from "../context.js";
import { fieldKey } from "../declarations/objects.js";
import { capitalized, routineBinding, typeWord } from "../names.js";
import { typeText } from "../types.js";
import { arrow, atom, binary, call, cast, conditional, construct } from "../typescript/build.js";
import { member, method, name, nil, object, quoted } from "../typescript/build.js";
import type { Entry, Expression, TypeText } from "../typescript/tree.js";
import { represented } from "../values/conversions.js";
import { tupleItem } from "../values/copies.js";
import { initialValue, objectOf, tupleOf } from "../values/initial.js";
import { bridgedCallable } from "./calls.js";
import { isOuterContainer, outerText, readonlyText } from "./outer-types.js";

export const boundary = (g: Generator, exported: string, ...args: Expression[]): Expression =>
  call(name(imported(g, exported, true, "boundary")), ...args);

export const undefinedValue = atom("undefined");

/** The type that a value has once it has crossed in `direction`. */
export const textAfter = (g: Generator, type: Type, direction: Direction): TypeText =>
  direction === "out" ? outerText(g, type) : typeText(g, type);

/** A function that converts values of `type`. */
function converter(g: Generator, type: Type, direction: Direction): Expression {
  const item = localBinding(g, "item");
  const made = convert(g, name(item), type, direction);
  const direct = made.kind === "call" && made.callee.kind === "name" && made.args.length === 1;
  return direct ? made.callee : arrow([{ binding: item }], made);
}

function convertOption(
  g: Generator,
  value: Expression,
  type: ObjectType,
  item: Type,
  direction: Direction,
): Expression {
  const [content, flag] = allFields(type).map(({ field }) => field);
  if (!content) throw new Error("an Option has no fields");
  if (direction === "out") {
    const held = member(value, fieldKey(type, content));
    const present = flag ? member(value, fieldKey(type, flag)) : binary(held, "!==", atom("null"));
    return conditional(present, convert(g, held, item, "out"), undefinedValue);
  }
  const fields = [{ field: content, value: convert(g, value, item, "in") }];
  if (flag) fields.push({ field: flag, value: atom("true") });
  return conditional(
    binary(value, "===", undefinedValue),
    initialValue(g, type, true),
    objectOf(g, type, fields, true),
  );
}

function lister(g: Generator, type: Type, direction: Direction): Expression {
  const symbol = g.program.surface.listers.get(`${direction} ${typeKey(type)}`);
  const routine = g.unit.routines.find((each) => each.symbol === symbol);
  if (!routine) throw new CompileError(nowhere, boundaryMessages.cannotCross(typeName(type)));
  return name(routineBinding(g, routine));
}

function convertCounterpart(
  g: Generator,
  value: Expression,
  type: Type,
  { kind, item, native }: Counterpart,
  direction: Direction,
): Expression {
  if (kind === "promise") return method(value, "then", converter(g, item, direction));
  if (kind === "option") return convertOption(g, value, type as ObjectType, item, direction);
  const source = native || direction === "in" ? value : call(lister(g, type, "out"), value);
  const items = call("Array.from", source, ...(differs(item) ? [converter(g, item, direction)] : []));
  return native || direction === "out"
    ? construct(atom(kind === "map" ? "Map" : "Set"), differs(item) ? items : source)
    : call(lister(g, type, "in"), items);
}

function convertSet(g: Generator, value: Expression, type: ContainerType, direction: Direction): Expression {
  const { low, high } = bounds(type.element);
  if (direction === "in") {
    const words = boundary(g, "bitsOf", value, atom(String(low)), atom(String(high)));
    return isWideSet(type) ? words : runtime(g, "firstWord", words);
  }
  const ordinals = boundary(g, "membersOf", value, atom(String(low)));
  const ordinal = localBinding(g, "ordinal");
  const typed = represented(g, name(ordinal), charType, type.element);
  return construct(
    atom("Set"),
    typed.kind === "name" ? ordinals : method(ordinals, "map", arrow([{ binding: ordinal }], typed)),
  );
}

function convertObject(g: Generator, value: Expression, type: ObjectType, direction: Direction): Expression {
  const entries = allFields(type).flatMap(({ field, guards }): Entry[] => {
    if (!field.exported || !differs(field.type)) return [];
    const key = fieldKey(type, field);
    const entry = { key, value: convert(g, member(value, key), field.type, direction) };
    return [guards.length > 0 ? { value: binary(binary(quoted(key), "in", value), "&&", object([entry])) } : entry];
  });
  const made = object([{ value }, ...entries]);
  if (!isVariant(type)) return made;
  return cast(isReshaped(type) ? cast(made, ["unknown"]) : made, textAfter(g, type, direction));
}

/** A `ref` to a container gives a copy of it, and one to anything else a view. */
function convertReference(g: Generator, value: Expression, base: Type, direction: Direction): Expression {
  if (counterpartOf(base)) return convert(g, value, base, direction);
  if (!isOuterContainer(base))
    return boundary(g, "convertedRef", value, converter(g, base, direction), converter(g, base, opposite(direction)));
  return direction === "out"
    ? convert(g, member(value, "value"), base, "out")
    : object([{ key: "value", value: convert(g, value, base, "in") }]);
}

function converted(g: Generator, value: Expression, type: Type, direction: Direction): Expression {
  const counterpart = counterpartOf(type);
  if (counterpart) return convertCounterpart(g, value, type, counterpart, direction);
  const unlessNil = (made: Expression): Expression => conditional(binary(value, "===", atom("null")), nil, made);
  switch (type.kind) {
    case "set":
      return convertSet(g, value, type, direction);
    case "object":
      return convertObject(g, value, type, direction);
    case "tuple":
      return tupleOf(
        g,
        type,
        type.elements.map((each, index) => convert(g, tupleItem(g, value, type, index), each, direction)),
      );
    case "proc": {
      const callable = bridgedCallable(g, type, direction, (args) => call(value, ...args));
      return unlessNil({ kind: "function", callable });
    }
    case "ref":
      return unlessNil(convertReference(g, value, type.base, direction));
    default:
      throw new Error(`no conversion is known for '${typeName(type)}'`);
  }
}

/** `value` as the other side has it. `value` is evaluated once. */
export function convert(g: Generator, value: Expression, given: Type, direction: Direction): Expression {
  if (!differs(given)) return value;
  const type = underlying(given);
  if (isText(type) && value.kind === "atom" && /^"[ -[\]-~]*"$/.test(value.text)) return value;
  if (isText(type)) return runtime(g, direction === "in" ? "utf8" : "fromUtf8", value);
  if ("element" in type && type.kind !== "set") return method(value, "map", converter(g, type.element, direction));
  const wish = `${direction === "in" ? "import" : "export"}${capitalized(typeWord(valueType(given)))}`;
  const helper = once(
    g,
    `convert ${direction} ${typeKey(type)}`,
    () => newBinding(g, [wish], Rank.library),
    (binding) => {
      const source = localBinding(g, "value");
      const params = [{ binding: source, type: direction === "in" ? readonlyText(g, type) : typeText(g, type) }];
      const body = [{ kind: "return" as const, value: converted(g, name(source), type, direction) }];
      g.helpers.push({ kind: "function", binding, callable: { params, returns: textAfter(g, type, direction), body } });
    },
  );
  return call(name(helper), value);
}
