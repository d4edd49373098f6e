import { fail, failAdvising } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { callErrors } from "../../diagnostics/routine-messages.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { subtractIntervals, intervalOf, ordinalOf } from "../../model/constants.js";
import { fold } from "../../model/fold.js";
import { checkedNode, symbolNode, typedNode, typeNode } from "../../model/nodes.js";
import { allFields, type FieldPath, findField, objectBehind, selects } from "../../model/objects.js";
import { isExpander, isRoutine, isVariable, type NimSymbol, plainName } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { lengthOf, bounds, isConcrete, valueType } from "../../model/type-queries.js";
import type { ObjectType, Type } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import { fieldAdvice } from "../advice/names.js";
import { checkAs } from "../check.js";
import type { Context } from "../context.js";
import { isName, nameOf, symbolsOf } from "../lookup.js";
import { checkType } from "../types/type-expressions.js";
import { canSee } from "./fields.js";
import { possibleValues } from "../statements/narrowing.js";
import { largestSet } from "./constructors.js";

function fieldFor(context: Context, object: ObjectType, entry: Node): FieldPath {
  if (entry.kind !== "ExprColonExpr") fail(entry, valueErrors.fieldNameExpected());
  const label = child(entry, 0);
  const name = plainName(nameOf(label));
  const path = findField(object, name);
  const type = typeName(object.reference ?? object);
  if (!path) {
    const fields = allFields(object).map(({ field }) => plainName(field.name));
    return failAdvising(entry, nameErrors.unknownField(name, type, fields), () => fieldAdvice(object, name));
  }
  return label.symbol === path.field || canSee(context, path, label)
    ? path
    : fail(entry, nameErrors.privateField(name, type));
}

/** A branch's field may be given only where its tag is known to select the branch. */
function requireActive(
  context: Context,
  { field, guards }: FieldPath,
  given: ReadonlyMap<NimSymbol, Node>,
  at: Node,
): void {
  for (const { tag, branch } of guards) {
    const value = given.get(tag);
    const constant = value ? fold(value, context.program.settings) : tag.value;
    if (value && !constant) {
      const source = value.kind === "HiddenStdConv" ? child(value, 1) : value;
      const fixed = source.symbol && isVariable(source.symbol) && source.symbol.kind !== "var";
      const possible = fixed && source.symbol ? possibleValues(context, source) : undefined;
      const tooMany = lengthOf(source.type ?? tag.type) > largestSet;
      const conflicting = tooMany || (possible && subtractIntervals(possible, branch.values).length > 0);
      if (!context.uncheckedAssign && (conflicting || (!fixed && source.type?.kind !== "range")))
        fail(at, valueErrors.unprovenBranch(field.name, tag.name));
    } else if (!selects(branch, constant ? intervalOf(constant).low : zeroOrLow(tag.type))) {
      fail(at, valueErrors.inactiveBranch(field.name, tag.name));
    }
  }
}

const zeroOrLow = (type: Type): bigint => (bounds(type).low > 0n ? bounds(type).low : 0n);

/** Whether a value of `type` may not start out as zero. */
export function needsInitializer(type: Type): boolean {
  if (type.kind === "array") return needsInitializer(type.element);
  if (type.kind === "distinct") return type.symbol.pragmas.has("requiresinit");
  return type.kind === "object" && allFields(type).some((path) => path.guards.length === 0 && isRequired(path));
}

const isRequired = ({ field, holder }: FieldPath): boolean =>
  !field.value &&
  (holder.symbol.pragmas.has("requiresinit") || field.pragmas.has("requiresinit") || needsInitializer(field.type));

export function constructObject(context: Context, node: Node, written: Type, entries: readonly Node[]): Node {
  const type = valueType(written);
  const object = type.kind === "ptr" || !isConcrete(type) ? undefined : objectBehind(type);
  if (!object) return fail(node, valueErrors.objectExpected(typeName(type)));
  const given = new Map<NimSymbol, Node>();
  const paths = entries.map((entry) => {
    const path = fieldFor(context, object, entry);
    if (given.has(path.field)) fail(entry, valueErrors.fieldTwice(path.field.name));
    given.set(path.field, checkAs(context, child(entry, 1), path.field.type));
    return path;
  });
  for (const [index, path] of paths.entries()) requireActive(context, path, given, entries[index] ?? node);
  const isActive = ({ guards }: FieldPath): boolean =>
    guards.every(({ tag, branch }) =>
      selects(branch, ordinalOf(fold(given.get(tag) ?? node, context.program.settings) ?? node)),
    );
  const missing = allFields(object).find((path) => !given.has(path.field) && isRequired(path) && isActive(path));
  if (missing) fail(node, valueErrors.fieldRequired(missing.field.name, typeName(type)));
  const fields = [...given].map(([field, value]) =>
    typedNode("ExprColonExpr", value, field.type, [symbolNode(value, field), value]),
  );
  return checkedNode(node, [typeNode(node, type), ...fields], type, "ObjConstr");
}

export function checkObjectConstruction(context: Context, node: Node): Node {
  const callee = child(node, 0);
  const symbols = (isName(callee) && symbolsOf(context, callee)) || [];
  if (symbols.length > 0 && symbols.every((each) => isRoutine(each) && !isExpander(each)))
    fail(node, callErrors.colonInCall(nameOf(callee)));
  return constructObject(context, node, checkType(context, callee), node.children.slice(1));
}
