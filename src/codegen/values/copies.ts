import { isAggregate, packedAs } from "../../ir/storage.js";
import { mapClass, mapTypes } from "../../model/maps.js";
import { allFields, isException, isVariant } from "../../model/objects.js";
import { typeKey } from "../../model/type-identity.js";
import { underlying } from "../../model/type-queries.js";
import type { ObjectType, TupleType, Type } from "../../model/types.js";
import { type Generator, localBinding, newBinding, once, Rank, runtime } from "../context.js";
import { documented, fieldKey, isClass, isRoot, newInstance } from "../declarations/objects.js";
import { capitalized, typeWord } from "../names.js";
import { tupleKeys, typeText } from "../types.js";
import {
  array,
  arrow,
  assignment,
  atom,
  binary,
  call,
  cast,
  construct,
  element,
  member,
  method,
  name,
  object,
  prefix,
  quoted,
  when,
} from "../typescript/build.js";
import type { Binding, Expression, Statement } from "../typescript/tree.js";
import { isBuffer, stored } from "./buffers.js";
import { tupleOf } from "./initial.js";

/** A new object that shares its parts with `value`. */
export function shallowCopy(g: Generator, value: Expression, given: Type): Expression {
  const type = underlying(given);
  const map = mapTypes(type);
  if (map) return construct(atom(mapClass(map)), value);
  if (type.kind === "tuple" && !tupleKeys(g, type)) return runtime(g, "copyTuple", value);
  if (type.kind === "object" && isClass(type) && !isRoot(type)) {
    return isException(type)
      ? runtime(g, "copyException", value)
      : newInstance(g, type, ...(allFields(type).length > 0 ? [value] : []));
  }
  if (type.kind === "object" || type.kind === "tuple") return object([{ value }]);
  return type.kind === "set" ? method(value, "slice") : array([prefix("...", value)]);
}

function objectCopy(g: Generator, source: Expression, type: ObjectType): Statement[] {
  const nested = allFields(type).filter(({ field }) => isAggregate(field.type) || isBuffer(g, field));
  const copied = (from: Expression, { field }: (typeof nested)[0]): Expression =>
    isBuffer(g, field)
      ? stored(g, field, member(member(from, fieldKey(type, field)), "value"))
      : copyOf(g, member(from, fieldKey(type, field)), field.type);
  if (!isClass(type) && !isVariant(type)) {
    const entries = allFields(type).map((path) => ({ key: fieldKey(type, path.field), value: copied(source, path) }));
    return [{ kind: "return", value: object(entries) }];
  }
  const copy = localBinding(g, "copy");
  const steps = nested.map((path) => {
    const key = fieldKey(type, path.field);
    const step = assignment(member(name(copy), key), copied(name(copy), path));
    return path.guards.length === 0
      ? step
      : when(isClass(type) ? member(name(copy), key) : binary(quoted(key), "in", name(copy)), [step]);
  });
  return [
    { kind: "variable", keyword: "const", binding: copy, value: shallowCopy(g, source, type) },
    ...steps,
    { kind: "return", value: name(copy) },
  ];
}

export function tupleItem(g: Generator, tuple: Expression, type: TupleType, index: number): Expression {
  const key = tupleKeys(g, type)?.[index];
  return key === undefined ? element(tuple, atom(index)) : member(tuple, key);
}

function copier(g: Generator, type: ObjectType | TupleType): Binding {
  return once(
    g,
    `copy ${typeKey(type)}`,
    () => newBinding(g, [`copy${capitalized(typeWord(type))}`], Rank.library),
    (binding) => {
      const source = localBinding(g, "source");
      const parts = (tuple: TupleType): Expression[] =>
        tuple.elements.map((each, index) => copyOf(g, tupleItem(g, name(source), tuple, index), each));
      const body: Statement[] =
        type.kind === "object"
          ? objectCopy(g, name(source), type)
          : [{ kind: "return", value: tupleOf(g, type, parts(type)) }];
      const text = typeText(g, type);
      g.helpers.push({
        kind: "function",
        binding,
        callable: { params: [{ binding: source, type: text }], returns: text, body },
      });
    },
  );
}

/** A function that copies values of an aggregate `type`. */
function copyFunction(g: Generator, type: Type): Expression {
  const item = localBinding(g, "item");
  const copy = copyOf(g, name(item), type);
  const direct = copy.kind === "call" && copy.callee.kind === "name" && copy.args.length === 1;
  return direct ? copy.callee : arrow([{ binding: item }], copy);
}

/**
 * Spreading is slow, and gives objects a second shape. It is kept for the types that callers know, where it reads best.
 */
function isCopiedByField(g: Generator, type: ObjectType | TupleType): boolean {
  if (g.compileTime || documented(g, type).exported) return false;
  return type.kind === "tuple" || !(isClass(type) || isVariant(type) || allFields(type).length === 0);
}

/** A value that shares nothing that can change with `value`. */
export function copyOf(g: Generator, value: Expression, given: Type): Expression {
  const type = underlying(given);
  if (!isAggregate(type)) return value;
  // Left to itself, TypeScript would infer a narrower kind of typed array.
  if (packedAs(g.unit, type)) return cast(method(value, "slice"), typeText(g, type));
  const [, mapped] = mapTypes(type) ?? [];
  if (mapped && isAggregate(mapped)) return runtime(g, "copyMap", value, copyFunction(g, mapped));
  if (type.kind === "object" || type.kind === "tuple") {
    const parts = type.kind === "tuple" ? type.elements : allFields(type).map(({ field }) => field.type);
    const buffered = type.kind === "object" && allFields(type).some(({ field }) => isBuffer(g, field));
    return parts.some(isAggregate) || buffered || isCopiedByField(g, type)
      ? call(name(copier(g, type)), value)
      : shallowCopy(g, value, type);
  }
  return "element" in type && isAggregate(type.element)
    ? method(value, "map", copyFunction(g, type.element))
    : method(value, "slice");
}

/** Many times faster than `Object.assign`. */
function assigner(g: Generator, type: ObjectType): Binding {
  return once(
    g,
    `assign ${typeKey(type)}`,
    () => newBinding(g, [`assign${capitalized(typeWord(type))}`], Rank.library),
    (binding) => {
      const [target, source] = [localBinding(g, "target"), localBinding(g, "source")];
      const keys = allFields(type).map(({ field }) => fieldKey(type, field));
      const body = keys.map((key) => assignment(member(name(target), key), member(name(source), key)));
      const params = [target, source].map((each) => ({ binding: each, type: typeText(g, type) }));
      g.helpers.push({ kind: "function", binding, callable: { params, returns: ["void"], body } });
    },
  );
}

/** Makes the object `target` hold what `value` holds, for those who share `target` to see. */
export function overwrite(g: Generator, target: Expression, value: Expression, given: Type): Expression {
  const type = underlying(given);
  const map = mapTypes(type);
  if (map) return runtime(g, `overwrite${mapClass(map)}`, target, value);
  if (type.kind === "object" && isVariant(type)) return runtime(g, "overwriteVariant", target, value);
  if (type.kind === "object" && isException(type)) return runtime(g, "overwriteException", target, value);
  if (type.kind === "object" && !isClass(type) && !g.compileTime) return call(name(assigner(g, type)), target, value);
  if (type.kind === "object" || type.kind === "tuple") return call("Object.assign", target, value);
  return type.kind === "set" ? method(target, "set", value) : runtime(g, "overwriteItems", target, value);
}
