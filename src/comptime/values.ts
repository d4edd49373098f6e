import { membersOf } from "../../runtime/boundary.js";
import { utf8 } from "../../runtime/utf8.js";
import { fieldKey } from "../codegen/declarations/objects.js";
import { fail } from "../diagnostics/diagnostic.js";
import { evaluationErrors } from "../diagnostics/lowering-messages.js";
import { entryType, mapTypes } from "../model/maps.js";
import { numberConstant, quotedConstant, setConstant, stringConstant } from "../model/constants.js";
import { symbolNode, typedNode, typeNode, typeOf } from "../model/nodes.js";
import { allFields, selects } from "../model/objects.js";
import type { RoutineSymbol } from "../model/symbols.js";
import { typeName } from "../model/type-names.js";
import { bounds, isOrdinal, underlying } from "../model/type-queries.js";
import type { ContainerType, Interval, ObjectType, Type } from "../model/types.js";
import { identNode, type Node } from "../syntax/tree.js";

export interface Reading {
  readonly at: Node;
  readonly routineOf: (value: unknown) => RoutineSymbol | undefined;
}

const isTreeType = (type: Type): boolean =>
  type.kind === "ref" && type.base.symbol?.name === "NimNode" && type.base.symbol.module.file.bundled;

function setMembers(value: number | Uint32Array, { element }: ContainerType): Interval[] {
  const { low } = bounds(element);
  return membersOf(value, 0).map((bit) => ({ low: low + BigInt(bit), high: low + BigInt(bit) }));
}

const labelled = (label: Node, value: Node): Node => typedNode("ExprColonExpr", label, typeOf(value), [label, value]);

function objectConstant(reading: Reading, value: Record<string, unknown>, object: ObjectType, type: Type): Node {
  const { at } = reading;
  const active = allFields(object).filter(({ guards }) =>
    guards.every(({ tag, branch }) => selects(branch, BigInt(value[fieldKey(object, tag)] as number))),
  );
  const fields = active.map(({ field }) =>
    labelled(symbolNode(at, field), constantFrom(reading, value[fieldKey(object, field)], field.type)),
  );
  return typedNode("ObjConstr", at, type, [typeNode(at, type), ...fields]);
}

/** The constant for a value that compile-time code has produced. */
export function constantFrom(reading: Reading, value: unknown, type: Type): Node {
  const { at } = reading;
  const base = underlying(type);
  const list = (element: Type): Node =>
    typedNode(
      "Bracket",
      at,
      type,
      Array.from(value as unknown[], (each) => constantFrom(reading, each, element)),
    );
  if (value === null || value === undefined) return typedNode("NilLit", at, type);
  if (isOrdinal(base) || base.kind === "float")
    return numberConstant(at, typeof value === "boolean" ? Number(value) : (value as number), type);
  if (typeof value === "string") return stringConstant(at, base.kind === "cstring" ? utf8(value) : value, type);
  if (isTreeType(base)) return quotedConstant(at, value as Node, type);
  if (base.kind === "set") return setConstant(at, setMembers(value as number, base), type);
  if ("element" in base) return list(base.element);
  if (base.kind === "tuple") {
    const parts = base.elements.map((element, index) => constantFrom(reading, (value as unknown[])[index], element));
    return typedNode(
      "TupleConstr",
      at,
      type,
      parts.map((part, index) => (base.names ? labelled(identNode(at, base.names[index] ?? ""), part) : part)),
    );
  }
  const entry = mapTypes(base);
  if (entry) return list(entryType(entry));
  if (base.kind === "object") return objectConstant(reading, value as Record<string, unknown>, base, type);
  const routine = reading.routineOf(value);
  return routine ? { ...symbolNode(at, routine), type } : fail(at, evaluationErrors.notStorable(typeName(type)));
}
