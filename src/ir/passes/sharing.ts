import { allFields } from "../../model/objects.js";
import { typeKey } from "../../model/type-identity.js";
import { isRecursive, someType, underlying } from "../../model/type-queries.js";
import type { ObjectType, Type } from "../../model/types.js";
import { forEachExpression, forEachStatement } from "../queries.js";
import { isAggregate, mapTypes } from "../storage.js";
import type { Block, Expression } from "../tree.js";

/** Gives the same for all the types under which one JavaScript object may be seen. */
type Family = (type: Type) => string;

function families(positionalTuples: ReadonlySet<string>): Family {
  const family: Family = (given) => {
    const type = underlying(given);
    if (isRecursive(type)) return "recursive";
    if (type.kind === "object") return objectFamily(type);
    if (type.kind !== "tuple") return "element" in type ? `[${family(type.element)}]` : type.kind;
    const names = type.names?.join() ?? "";
    return `${positionalTuples.has(names) ? "" : names}(${type.elements.map(family).join()})`;
  };
  function objectFamily(type: ObjectType): string {
    const { base } = type.layout();
    if (base) return family(base);
    const { instance } = type;
    const holdsTuples = instance?.args.some((each) => someType(each, ({ kind }) => kind === "tuple"));
    return instance && holdsTuples
      ? `#${instance.generic.symbol.id}<${instance.args.map(family).join()}>`
      : typeKey(type);
  }
  return family;
}

function partsOf(type: Type): readonly Type[] {
  if (type.kind === "object") return mapTypes(type) ?? allFields(type).map(({ field }) => field.type);
  if (type.kind === "tuple") return type.elements;
  return "element" in type ? [type.element] : [];
}

function changedFamilies(statements: Block, family: Family): Set<string> {
  const changed = new Set<string>();
  const note = (place: Expression, itself: boolean): void => {
    if (itself && isAggregate(place.type)) changed.add(family(place.type));
    const [container] = place.operands;
    if (container && ["field", "item", "index", "convert", "cast"].includes(place.kind)) note(container, true);
  };
  forEachStatement(statements, ({ kind, operands }) => {
    const [target] = operands;
    if (kind === "assign" && target) note(target, target.kind === "dereference");
    for (const operand of operands) {
      forEachExpression(operand, (each) => {
        if (each.kind === "address") note(each.operands[0], true);
        if (each.type.kind === "var" && isAggregate(each.type)) changed.add(family(each.type));
      });
    }
  });
  return changed;
}

/** A value of a type that the whole program never changes in place can be shared instead of copied. */
export function shareUnchangingValues(
  copying: readonly Block[],
  all: readonly Block[],
  positionalTuples: ReadonlySet<string>,
): void {
  const family = families(positionalTuples);
  let changed: Set<string> | undefined;
  const neverChanges = (given: Type, seen: Set<string>): boolean => {
    const type = underlying(given);
    const key = typeKey(type);
    if (!isAggregate(type) || seen.has(key)) return true;
    seen.add(key);
    // Copying an object that has a base also cuts off what a subtype has added.
    const slices =
      type.kind === "object" && (type.layout().base !== undefined || type.symbol.pragmas.has("inheritable"));
    changed ??= changedFamilies(all.flat(), family);
    return !slices && !changed.has(family(type)) && partsOf(type).every((part) => neverChanges(part, seen));
  };
  const visit = (operands: Expression[]): void => {
    for (const [index, value] of operands.entries()) {
      visit(value.operands);
      const [source] = value.operands;
      const plain =
        source?.type.kind !== "openArray" && source?.type.kind !== "varargs" && source?.kind !== "intrinsic";
      if (value.kind === "copy" && source && plain && neverChanges(value.type, new Set()))
        operands[index] = { ...source, type: value.type };
    }
  };
  forEachStatement(copying.flat(), ({ operands }) => visit(operands));
}
