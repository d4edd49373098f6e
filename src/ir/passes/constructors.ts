import { mapTypes } from "../../model/maps.js";
import { allFields, isException, isVariant, objectBehind } from "../../model/objects.js";
import { isForeign } from "../../model/symbols.js";
import { underlying } from "../../model/type-queries.js";
import { initial } from "../build.js";
import { isSimple, isUseOf, someExpression } from "../queries.js";
import type { Block, Expression, ExpressionOf, Statement, Variable } from "../tree.js";

function withField(start: Expression, { field }: ExpressionOf<"field">, value: Expression): Expression | undefined {
  const type = underlying(start.type);
  const object = objectBehind(type);
  if (!object || isVariant(object) || isException(object) || isForeign(object.symbol) || mapTypes(object))
    return undefined;
  const blank = start.kind === "initial" && type.kind === "object";
  const record: Expression = blank
    ? { kind: "record", type: start.type, operands: [], fields: [], zeroed: !start.defaults }
    : start;
  if (record.kind !== "record" || record.fields.includes(field)) return undefined;
  // Objects of one type are fastest if all list their fields in the same order.
  const order = allFields(object).map((path) => path.field);
  const later = record.fields.findIndex((each) => order.indexOf(each) > order.indexOf(field));
  if (later >= 0 && value.kind !== "literal" && ![value, ...record.operands].every(isSimple)) return undefined;
  const place = later < 0 ? record.fields.length : later;
  return {
    ...record,
    fields: record.fields.toSpliced(place, 0, field),
    operands: record.operands.toSpliced(place, 0, value),
  };
}

function withItem(start: Expression, { index }: ExpressionOf<"item">, value: Expression): Expression | undefined {
  const type = underlying(start.type);
  if (type.kind !== "tuple" || (start.kind !== "initial" && start.kind !== "list")) return undefined;
  const items = start.kind === "list" ? start.operands : type.elements.map((each) => initial(each, start.defaults));
  const isOpen = items.slice(index).every(({ kind }) => kind === "initial");
  return isOpen ? { kind: "list", type: start.type, operands: items.with(index, value) } : undefined;
}

/** What `variable` starts as if it takes over `statement`, which may assign one of its fields. */
function extended(variable: Variable, start: Expression, statement: Statement): Expression | undefined {
  const { remarks } = statement;
  if (statement.kind !== "assign" || remarks?.before.length || remarks?.after !== undefined) return undefined;
  const [target, value] = statement.operands;
  const [holder] = target.operands;
  const owner = holder?.kind === "dereference" ? holder.operands[0] : holder;
  if (!owner || !isUseOf(variable)(owner) || someExpression(value, isUseOf(variable))) return undefined;
  if (target.kind === "item") return withItem(start, target, value);
  return target.kind === "field" ? withField(start, target, value) : undefined;
}

/** An object that is made and at once filled in, field by field, is written as one constructor. */
export function fillConstructors(block: Block): Block {
  const result: Block = [];
  for (const statement of block) {
    statement.blocks = statement.blocks.map(fillConstructors) as never;
    const previous = result.at(-1);
    const open = previous?.kind === "declare" && !previous.variable.captured && !previous.variable.hoisted;
    const value = open && previous.operands[0] && extended(previous.variable, previous.operands[0], statement);
    if (open && value) {
      previous.operands = [value];
      previous.position ??= statement.position;
    } else result.push(statement);
  }
  return result;
}
