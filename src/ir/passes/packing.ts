import { foreignPattern } from "../../model/symbols.js";
import { underlying, withoutDistinct } from "../../model/type-queries.js";
import { forEachExpression, forEachStatement, isIntrinsic } from "../queries.js";
import { isOverwritten, packableElement } from "../storage.js";
import type { Block, Expression, Unit } from "../tree.js";

// A list of flags or small numbers takes up to eight times less room in a typed array, which cannot change its length.
// The choice is made for each kind of element, so that types need not be followed through the program.

const kindOf = (value: Expression | undefined): string | undefined => value && packableElement(value.type);

const places = ["variable", "field", "item", "index", "dereference"];
const makers = new Set([...places, "call", "dispatch", "choice", "copy", "convert", "address", "initial", "omitted"]);
const takers = new Set(["call", "dispatch", "choice", "copy", "convert", "record", "list", "index", "dereference"]);

/** `value`, which has a type that could be packed, can be had as a typed array. */
function canMake(value: Expression): boolean {
  const type = underlying(value.type);
  if ("element" in type && withoutDistinct(type.element).kind === "range") return false;
  if (value.kind === "list") return type.kind === "array" || value.operands.length === 0;
  if (value.kind === "copy" || value.kind === "convert") return kindOf(value.operands[0]) === kindOf(value);
  return makers.has(value.kind) || isIntrinsic(value, "NewSeq", "Moved", "Detach");
}

const isPlainNumber = (kind: string | undefined): boolean => /^u?int\d+$/.test(kind ?? "");

/** `value` can work with a typed array as its operand at `position`. */
function canTake(value: Expression, position: number): boolean {
  if (value.kind === "copy" || value.kind === "convert") return kindOf(value.operands[0]) === kindOf(value);
  if (value.kind === "address") return value.type.kind === "var";
  if (isIntrinsic(value, "Append")) return position > 0;
  if (value.kind === "foreign")
    return foreignPattern(value.symbol).startsWith("#.join(") && isPlainNumber(kindOf(value.operands[0]));
  return takers.has(value.kind) || isIntrinsic(value, "Length", "Moved", "Detach");
}

/** The operands, or the value itself, that must stay ordinary arrays because of `value`. */
function obstacles(value: Expression): (Expression | undefined)[] {
  const [first] = value.operands;
  return [
    ...value.operands.filter((operand, position) => kindOf(operand) && !canTake(value, position)),
    kindOf(value) && !canMake(value) ? value : undefined,
    value.kind === "address" && first?.kind === "index" ? first.operands[0] : undefined,
  ];
}

/** The kind of typed array that `value` could make. */
export const allocatedKind = (value: Expression): string | undefined =>
  (value.kind === "intrinsic" && value.name === "NewSeq") || underlying(value.type).kind === "array"
    ? kindOf(value)
    : undefined;

/** Chooses the typed arrays to use: those that the program allocates, and never treats as anything but fixed lists. */
export function choosePackedLists(unit: Unit, statements: Block): void {
  const [wanted, refused] = [new Set<string | undefined>(), new Set<string | undefined>()];
  let readsMemory = false;
  const note = (value: Expression): void => {
    readsMemory ||= value.type.kind === "pointer";
    wanted.add(allocatedKind(value));
    for (const each of obstacles(value)) refused.add(kindOf(each));
  };
  forEachStatement(statements, ({ kind, operands }) => {
    const [target] = operands;
    if (kind === "assign" && target && isOverwritten(unit, target)) refused.add(kindOf(target));
    for (const operand of operands) forEachExpression(operand, note);
  });
  for (const kind of wanted) if (kind && !refused.has(kind) && !readsMemory) unit.packed.add(kind);
}
