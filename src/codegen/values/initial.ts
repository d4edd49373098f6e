import { constantExpression } from "../../ir/lower/program.js";
import { holdsSignedWords, isAggregate, isText, isWideSet } from "../../ir/storage.js";
import { mapClass, mapTypes } from "../../model/maps.js";
import { isOpaque, mentionsOpaque } from "../../model/boundary.js";
import { ordinalOf } from "../../model/constants.js";
import { allFields, type FieldPath, isException, isVariant, selects } from "../../model/objects.js";
import { defineKey } from "../../model/program.js";
import { isForeign, type NimSymbol } from "../../model/symbols.js";
import { typeKey } from "../../model/type-identity.js";
import { bounds, holds, isOrdinal, lengthOf, underlying } from "../../model/type-queries.js";
import type { ObjectType, Type } from "../../model/types.js";
import { type Generator, imported, isBig, newBinding, once, Rank, runtime } from "../context.js";
import { fieldKey, isClass, isRoot, newInstance } from "../declarations/objects.js";
import { generalType } from "../generics/types.js";
import { capitalized, typeWord } from "../names.js";
import { isPrimitive, tupleKeys, typeText } from "../types.js";
import { array, arrow, atom, call, cast, construct, name, nil, object, quoted } from "../typescript/build.js";
import type { Entry, Expression, Statement } from "../typescript/tree.js";
import { stored } from "./buffers.js";
import { generate } from "./expressions.js";
import { numberLiteral } from "./literals.js";
import { packedZeros } from "./packed.js";

/** A field's value where no constructor gives one. */
export const defaultOf = (g: Generator, field: NimSymbol): Expression =>
  stored(
    g,
    field,
    field.value
      ? generate(g, constantExpression(g.program, g.compileTime, field.value))
      : initialValue(g, field.type, true),
  );

/** A function that makes fresh values of `type`. */
export function maker(g: Generator, type: Type, defaults: boolean): Expression {
  return arrow([], initialValue(g, type, defaults), isPrimitive(g, type) ? undefined : typeText(g, type));
}

/** The runtime's function for a list of plain zeros of `type`. Half of all `uint32` values are floats to an engine. */
function zerosOf(g: Generator, type: Type): string | undefined {
  if (type.kind === "bool") return "allFalse";
  if (type.kind === "float" || (type.kind === "int" && type.bits === 32 && !type.signed)) return "floatZeros";
  return type.kind === "char" || (type.kind === "int" && !isBig(g, type)) ? "zeros" : undefined;
}

export function filledList(g: Generator, length: Expression, element: Type, defaults: boolean): Expression {
  if (length.kind === "atom" && length.text === "0") return array([]);
  const value = initialValue(g, element, defaults);
  if (isAggregate(element)) return runtime(g, "generated", length, maker(g, element, defaults));
  const zeros = value.kind === "atom" && /^(0|false)$/.test(value.text) && zerosOf(g, underlying(element));
  if (zeros) return runtime(g, zeros, length);
  const types = value === nil || underlying(element).kind === "enum" ? [typeText(g, element)] : undefined;
  return { kind: "call", callee: name(imported(g, "filled", true)), args: [length, value], types };
}

/** Nothing makes an array as fast as a literal does. One that is too long to stand in place gets a function. */
function initialArray(g: Generator, type: Type & { kind: "array" }, defaults: boolean): Expression {
  const length = lengthOf(type);
  const item = initialValue(g, type.element, defaults);
  const literal = (): Expression => array(Array.from({ length }, () => item));
  if (length > 32 && holdsSignedWords(g.unit, type)) return runtime(g, "zeros", atom(length));
  if (length <= 4 && !isAggregate(type.element)) return literal();
  if (length > 32 || item.kind !== "atom" || g.compileTime) return filledList(g, atom(length), type.element, defaults);
  const plain: Type = { ...type, symbol: undefined, instance: undefined };
  const blank = once(
    g,
    `blank ${length} ${typeKey(type.element)} ${item.text}`,
    () => newBinding(g, [`blank${capitalized(typeWord(plain))}`], Rank.library),
    (binding) => {
      const body: Statement[] = [{ kind: "return", value: literal() }];
      g.helpers.push({ kind: "function", binding, callable: { params: [], returns: typeText(g, plain), body } });
    },
  );
  return call(name(blank));
}

export function tupleOf(g: Generator, type: Type & { kind: "tuple" }, values: readonly Expression[]): Expression {
  const keys = tupleKeys(g, type);
  return keys ? object(values.map((value, index) => ({ key: keys[index], value }))) : array(values);
}

/** A given field, with its value if that is a constant ordinal. */
export interface GivenField {
  readonly field: NimSymbol;
  readonly value: Expression;
  readonly ordinal?: bigint;
}

/** A range starts as zero even if it does not hold that, unless the program asks for a later Nim's rule. */
function firstOrdinal(g: Generator, type: Type, defaults: boolean): bigint {
  const staysInRange = defaults && g.program.settings.defines.has(defineKey("nimPreviewRangeDefault"));
  return holds(bounds(staysInRange ? type : underlying(type)), 0n) ? 0n : bounds(type).low;
}

function startingOrdinal(g: Generator, field: NimSymbol, defaults: boolean): bigint {
  return defaults && field.value ? ordinalOf(field.value) : firstOrdinal(g, field.type, defaults);
}

function isActive(
  g: Generator,
  { guards }: FieldPath,
  type: ObjectType,
  given: readonly GivenField[],
  defaults: boolean,
): boolean {
  return guards.every(({ tag, branch }) => {
    const stated = given.find(({ field }) => field === tag);
    if (!stated || stated.ordinal !== undefined)
      return selects(branch, stated?.ordinal ?? startingOrdinal(g, tag, defaults));
    // The tag is known only at run time, so every branch is filled in unless a given field settles it.
    const chosen = allFields(type)
      .filter(({ field }) => given.some((each) => each.field === field))
      .flatMap((path) => path.guards)
      .find((guard) => guard.tag === tag);
    return !chosen || chosen.branch === branch;
  });
}

const hasDefaults = (type: Type): boolean =>
  type.kind === "object" && allFields(type).some(({ field }) => field.value ?? hasDefaults(underlying(field.type)));

/** A class that serves all instances of a generic cannot know the zero of a type argument. */
function hasOwnZero(g: Generator, type: ObjectType, field: NimSymbol): boolean {
  const general = generalType(g, type);
  const shared = general && allFields(general).find((path) => path.field.name === field.name)?.field.type;
  const zeroIsKnown = !!shared && !isOpaque(shared) && /^(seq|ref|ptr|proc)$/.test(underlying(shared).kind);
  return !!shared && mentionsOpaque(shared) && !zeroIsKnown;
}

function exceptionOf(g: Generator, type: ObjectType, entries: readonly Entry[]): Expression {
  const [message, parent] = ["msg", "parent"].map((key) => entries.find((entry) => entry.key === key)?.value);
  const args = parent && parent !== nil ? [message ?? quoted(""), parent] : [message ?? []].flat();
  const made = newInstance(g, type, ...args);
  const others = entries.filter(({ key }) => key !== "msg" && key !== "parent");
  return others.length > 0 ? call("Object.assign", made, object(others)) : made;
}

/** An object with the `given` fields, in their order, and the others zero or at their `defaults`. */
export function objectOf(g: Generator, type: ObjectType, given: readonly GivenField[], defaults: boolean): Expression {
  if (isRoot(type)) return object([]);
  const map = mapTypes(type);
  if (map) return construct(atom(mapClass(map)));
  const entries = given.map(({ field, value }) => ({ key: fieldKey(type, field), value: stored(g, field, value) }));
  const missing = allFields(type).filter(
    (path) => !given.some(({ field }) => field === path.field) && isActive(g, path, type, given, defaults),
  );
  const fill = ({ field }: FieldPath): Entry => ({
    key: fieldKey(type, field),
    value: defaults ? defaultOf(g, field) : stored(g, field, initialValue(g, field.type, false)),
  });
  if (isClass(type)) {
    // A constructor applies the defaults.
    const differs = ({ field }: FieldPath): boolean =>
      (!defaults && (field.value !== undefined || hasDefaults(underlying(field.type)))) || hasOwnZero(g, type, field);
    const all = [...entries, ...missing.filter(differs).map(fill)];
    return isException(type)
      ? exceptionOf(g, type, all)
      : newInstance(g, type, ...(all.length > 0 ? [object(all)] : []));
  }
  const position = (key: string | undefined): number =>
    allFields(type).findIndex(({ field }) => fieldKey(type, field) === key);
  const ordered = entries.every(({ key }, index) => index === 0 || position(entries[index - 1]?.key) < position(key));
  const all = [...entries, ...missing.map(fill)];
  const made = object(ordered ? all.sort((a, b) => position(a.key) - position(b.key)) : all);
  const open =
    isVariant(type) &&
    given.some(
      ({ field, ordinal }) =>
        ordinal === undefined && allFields(type).some((path) => path.field === field && path.branches),
    );
  return open ? cast(made, typeText(g, type)) : made;
}

export function initialValue(g: Generator, given: Type, defaults: boolean): Expression {
  const type = underlying(given);
  if (given.kind === "var") return nil;
  if (isText(type)) return quoted("");
  if (isOrdinal(type)) return numberLiteral(g, firstOrdinal(g, given, defaults), type);
  switch (type.kind) {
    case "float":
      return atom(0);
    case "set":
      return isWideSet(type) ? runtime(g, "bitSet", atom(lengthOf(type.element))) : atom(0);
    case "seq":
    case "openArray":
    case "varargs":
      return packedZeros(g, type, atom(0)) ?? array([]);
    case "array":
      return packedZeros(g, type, atom(lengthOf(type))) ?? initialArray(g, type, defaults);
    case "tuple":
      return tupleOf(
        g,
        type,
        type.elements.map((each) => initialValue(g, each, defaults)),
      );
    case "object":
      return isForeign(type.symbol) && allFields(type).length === 0 ? nil : objectOf(g, type, [], defaults);
    default:
      return nil;
  }
}
