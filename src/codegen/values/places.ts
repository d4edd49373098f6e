import { slotBehind } from "../../ir/lower/maps.js";
import { isBoxed } from "../../ir/passes/hoisting.js";
import { isIntrinsic, isSimple } from "../../ir/queries.js";
import { isAggregate, isOverwritten, isText, packedAs } from "../../ir/storage.js";
import type { Expression as Ir, ExpressionOf } from "../../ir/tree.js";
import { allFields, type FieldPath, objectBehind } from "../../model/objects.js";
import { bounds, isNillable, lengthOf, underlying } from "../../model/type-queries.js";
import { floatType, type ObjectType, type TupleType, type Type } from "../../model/types.js";
import { typeKey } from "../../model/type-identity.js";
import { type Generator, isBig, localBinding, newBinding, once, Rank, runtime } from "../context.js";
import { fieldKey, isClass } from "../declarations/objects.js";
import { branchGuard } from "../declarations/variants.js";
import { readSlot } from "../intrinsics/maps.js";
import { typeWord, variableBinding } from "../names.js";
import { isActive } from "../narrowing.js";
import { typeText } from "../types.js";
import {
  arrow,
  atom,
  binary,
  call,
  cast,
  element,
  member,
  method,
  name,
  nonNull,
  quoted,
} from "../typescript/build.js";
import type { Binding, Expression } from "../typescript/tree.js";
import { isBuffer, onBuffer } from "./buffers.js";
import { overwrite, tupleItem } from "./copies.js";
import { generate } from "./expressions.js";
import { fromStored, toStored } from "./packed.js";

/** An ordinal as a JavaScript number. */
export function asNumber(g: Generator, value: Ir): Expression {
  if (value.kind === "literal" && underlying(value.type).kind !== "enum" && underlying(value.type).kind !== "char")
    return atom(Number(value.value));
  return isBig(g, value.type) || underlying(value.type).kind === "bool"
    ? call("Number", generate(g, value))
    : generate(g, value);
}

export const shifted = (value: Expression, by: bigint): Expression =>
  by === 0n ? value : binary(value, by > 0n ? "-" : "+", atom(String(by > 0n ? by : -by)));

export function pathOf({ operands: [owner], field }: ExpressionOf<"field">): FieldPath {
  return allFields(objectBehind(underlying(owner.type)) as ObjectType).find(
    (path) => path.field === field,
  ) as FieldPath;
}

/** The object that holds a field, checked to have it. */
export function ownerOfField(g: Generator, place: ExpressionOf<"field">): Expression {
  const path = pathOf(place);
  const owner = generate(g, place.operands[0]);
  const known = path.guards.every((guard) => isActive(g.narrowing, place.operands[0], guard));
  return !known && (place.checked || !isClass(path.holder)) ? call(name(branchGuard(g, path)), owner) : owner;
}

/** The position in the JavaScript array, checked if the access is. */
function offsetOf(g: Generator, { operands: [container, index], checked }: ExpressionOf<"index">): Expression {
  const type = underlying(container.type);
  const low = type.kind === "array" ? bounds(type).low : 0n;
  if (!checked)
    return index.kind === "literal" && low !== 0n
      ? atom(String(BigInt(index.value ?? 0) - low))
      : shifted(asNumber(g, index), low);
  const length = type.kind === "array" ? atom(lengthOf(type)) : member(generate(g, unchecked(container)), "length");
  return low === 0n
    ? runtime(g, "checkIndex", asNumber(g, index), length)
    : runtime(g, "checkOffset", asNumber(g, index), length, atom(String(low)));
}

const isPlain = (value: Ir): boolean =>
  isSimple(value) || (isIntrinsic(value, "Add", "Subtract", "Length") && value.operands.every(isPlain));

/** The same value again, once its checks have passed. */
const unchecked = (value: Ir): Ir => ({ ...value, checked: false, operands: value.operands.map(unchecked) }) as Ir;

/** One function for all element types would see every kind of array, and be many times slower. */
function elementReader(g: Generator, type: Type): Binding {
  return once(
    g,
    g.generics.comparing ? "at" : `at ${typeKey(type)}`,
    () => newBinding(g, [`at_${typeWord(type)}`], Rank.library),
    (binding) => {
      const [items, index] = [localBinding(g, "items"), localBinding(g, "index")];
      const found = element(name(items), name(index));
      const value = mayBeNil(type)
        ? nonNull(element(name(items), runtime(g, "checkIndex", name(index), member(name(items), "length"))))
        : binary(found, "??", runtime(g, "indexError", name(items), name(index)));
      // An open array of characters would be a string.
      const list: Type = { kind: "openArray", element: underlying(type).kind === "char" ? floatType : type };
      const params = [
        {
          binding: items,
          type: typeText(g, list),
        },
        { binding: index, type: ["number"] },
      ];
      g.helpers.push({
        kind: "function",
        binding,
        callable: {
          params,
          returns: packedAs(g.unit, list) ? ["number"] : typeText(g, type),
          body: [{ kind: "return", value }],
        },
      });
    },
  );
}

const mayBeNil = (type: Type): boolean =>
  isNillable(underlying(type)) || (underlying(type).kind === "object" && !isAggregate(type));

export function readElement(g: Generator, place: ExpressionOf<"index">): Expression {
  const [container, index] = place.operands;
  const type = underlying(container.type);
  const buffered = onBuffer(g, container, "at", () => [asNumber(g, index)]);
  if (buffered) return buffered;
  const items = generate(g, container);
  if (type.kind === "cstring") return runtime(g, "byteAt", runtime(g, "utf8", items), asNumber(g, index));
  if (isText(type))
    return place.checked
      ? runtime(g, "byteAt", items, asNumber(g, index))
      : method(items, "charCodeAt", asNumber(g, index));
  return fromStored(g, type, storedElement(g, place, items));
}

function storedElement(g: Generator, place: ExpressionOf<"index">, items: Expression): Expression {
  const [container, index] = place.operands;
  const type = underlying(container.type);
  const fromZero = type.kind !== "array" || bounds(type).low === 0n;
  if (!place.checked || !fromZero) return nonNull(element(items, offsetOf(g, place)));
  if (!isPlain(container) || !isPlain(index))
    return type.kind === "array"
      ? nonNull(element(items, offsetOf(g, place)))
      : call(name(elementReader(g, place.type)), items, asNumber(g, index));
  if (mayBeNil(place.type) || g.generics.comparing) return nonNull(element(items, offsetOf(g, place)));
  // A failed access is the rare case, so the index is worked out again for its message.
  const position = asNumber(g, index.kind === "intrinsic" ? { ...index, checked: false } : index);
  return binary(
    element(items, position),
    "??",
    runtime(g, "indexError", generate(g, unchecked(container)), asNumber(g, unchecked(index))),
  );
}

/** A pointer to an aggregate is the aggregate; a `ref` to anything but an object is a cell. */
export function isCell(pointer: Type): boolean {
  const type = pointer.kind === "var" ? pointer : underlying(pointer);
  const target = underlying("base" in type && type.base ? type.base : type);
  return type.kind === "ref"
    ? target.kind !== "object"
    : !isAggregate(target) && !(type.kind === "ptr" && target.kind === "object");
}

/** A place as the left side of an assignment; for all but elements, also as a value. */
export function generatePlace(g: Generator, place: Ir): Expression {
  switch (place.kind) {
    case "variable": {
      const variable = name(variableBinding(g, place.variable));
      return isBoxed(place.variable) ? member(variable, "value") : variable;
    }
    case "field": {
      const field = member(ownerOfField(g, place), fieldKey(pathOf(place).holder, place.field));
      return isBuffer(g, place.field) ? member(field, "value") : field;
    }
    case "item": {
      const [tuple] = place.operands;
      const written = tuple.kind === "list" || tuple.kind === "choice";
      return tupleItem(
        g,
        written ? cast(generate(g, tuple), typeText(g, tuple.type)) : generate(g, tuple),
        underlying(tuple.type) as TupleType,
        place.index,
      );
    }
    case "index":
      return element(generate(g, place.operands[0]), offsetOf(g, place));
    case "dereference": {
      const [pointer] = place.operands;
      return isCell(pointer.type) ? member(generate(g, pointer), "value") : generate(g, pointer);
    }
    default:
      return generate(g, place);
  }
}

/** Like `generatePlace`, for a place that is only read. */
export function readPlace(g: Generator, place: Ir): Expression {
  const slot = slotBehind(place);
  return slot ? readSlot(g, slot) : generatePlace(g, place);
}

export function generateAddress(g: Generator, { operands: [place] }: ExpressionOf<"address">): Expression {
  if (isAggregate(place.type)) return generate(g, place);
  if (place.kind === "convert" || place.kind === "cast") {
    const inner = generateAddress(g, { kind: "address", type: place.type, operands: place.operands });
    return cast(inner, typeText(g, { kind: "var", base: place.type }));
  }
  if (place.kind === "index" && isText(place.operands[0].type)) {
    const [text] = place.operands[0].operands;
    return runtime(g, "byteRef", generate(g, text ?? place), asNumber(g, place.operands[1]));
  }
  const target = generatePlace(g, place);
  if (target.kind === "member")
    return target.key === "value" && (place.kind !== "field" || isBuffer(g, place.field)) && place.kind !== "item"
      ? target.target
      : runtime(g, "fieldRef", target.target, quoted(target.key));
  if (target.kind === "element")
    return runtime(g, place.kind === "item" ? "fieldRef" : "elementRef", target.target, target.index);
  const value = localBinding(g, "value");
  return runtime(
    g,
    "accessorRef",
    arrow([], target, typeText(g, place.type)),
    arrow([{ binding: value }], binary(target, "=", name(value))),
  );
}

export function generateAssignment(g: Generator, place: Ir, value: Expression): Expression {
  if (isOverwritten(g.unit, place)) return overwrite(g, generate(g, place), value, place.type);
  const stored = place.kind === "index" ? toStored(g, place.operands[0].type, value) : value;
  return binary(generatePlace(g, place), "=", stored);
}
