import { mutationAdvice, typeAdvice, valueAdvice } from "../../diagnostics/advice-messages.js";
import { calleeOf, typeOf } from "../../model/nodes.js";
import { isException, objectBehind } from "../../model/objects.js";
import { rootOf } from "../../model/places.js";
import { footprint } from "../../model/sizes.js";
import { plainName } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { typeName } from "../../model/type-names.js";
import { bounds, holds, withoutDistinct, withoutRange } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { render } from "../../syntax/render/render.js";
import type { Node } from "../../syntax/tree.js";

// What to do about a value that has the wrong type.

const isNumber = (type: Type): boolean => ["int", "float"].includes(withoutRange(type).kind);
const isOption = ({ instance }: Type): boolean => instance?.generic.symbol.name === "Option";
const isRoutineValue = ({ kind }: Type): boolean => kind === "overloaded" || kind === "proc";

function numberAdvice(value: Node, wanted: Type): string | undefined {
  const given = typeOf(value);
  const whole = withoutRange(wanted).kind === "int";
  if (whole && typeof value.value === "bigint" && !holds(bounds(wanted), value.value))
    return typeAdvice.widerType(typeName(wanted));
  if (given.kind === "string") return typeAdvice.parse(whole ? "parseInt" : "parseFloat");
  if (given.kind === "float" && whole) return typeAdvice.truncate(render(value), typeName(wanted));
  const convertible = isNumber(given) || ["char", "bool", "enum"].includes(given.kind);
  return convertible ? typeAdvice.convert(render(value), typeName(wanted)) : undefined;
}

/** For a value that stands where `wanted` is needed. */
export function conversionAdvice(value: Node, wanted: Type): string | undefined {
  const given = typeOf(value);
  if (isRoutineValue(given)) return wanted.kind === "proc" ? undefined : typeAdvice.callIt(render(value));
  if (isOption(given)) return typeAdvice.unwrap(render(value));
  if (given.kind === "nil") return typeAdvice.notNillable();
  if (sameType(withoutDistinct(given), withoutDistinct(wanted)))
    return typeAdvice.convert(render(value), typeName(wanted));
  if (isNumber(wanted)) return numberAdvice(value, wanted);
  if (wanted.kind === "string")
    return typeAdvice.stringify(value.kind === "Infix" ? `(${render(value)})` : render(value));
  if (wanted.kind === "char" && given.kind === "string") return typeAdvice.charQuotes();
  if (wanted.kind === "seq" && given.kind === "array") return typeAdvice.makeSeq();
  return wanted.kind === "bool" ? typeAdvice.compare() : undefined;
}

/** For `wanted(value)`, which is no conversion that Nim has. */
export function constructionAdvice(value: Node, wanted: Type): string | undefined {
  const object = objectBehind(wanted);
  if (object) return typeAdvice[isException(object) ? "raise" : "construct"](typeName(wanted));
  return typeName(wanted) === "range" ? typeAdvice.count(render(value)) : conversionAdvice(value, wanted);
}

/** The operand that should take the other's type: an integer beside a float, else the smaller one. */
function mixedNumbersAdvice(left: Node, right: Node): string {
  const width = (operand: Node): number => footprint(typeOf(operand)).size + (typeOf(operand).kind === "float" ? 8 : 0);
  const [narrow, wide] = width(left) < width(right) ? [left, right] : [right, left];
  return typeAdvice.sameNumberType(render(narrow), typeName(typeOf(wide)));
}

/** For a call of one of `system`'s routines, whose many overloads say little of what was meant. */
export function operandAdvice(name: string, [first, second]: readonly Node[]): string | undefined {
  if (!first) return undefined;
  const [left, right] = [typeOf(first), second && typeOf(second)];
  if (isRoutineValue(left)) return typeAdvice.callIt(render(first));
  if (isOption(left) && !(right && isOption(right))) return typeAdvice.unwrap(render(first));
  if (name === "$") return typeAdvice.defineDollar(typeName(left));
  if ((name === "items" || name === "pairs") && left.kind === "int") return typeAdvice.count(render(first));
  if (!second || !right) return undefined;
  if (/^\+=?$/.test(name) && [left, right].some(({ kind }) => kind === "string" || kind === "seq"))
    return typeAdvice.join(name.replace("+", "&"));
  if (name === "*" && (left.kind === "string" || left.kind === "seq")) return typeAdvice.repeat();
  if (/^<=?$/.test(name) && left.kind === "bool" && isNumber(right)) return typeAdvice.chained();
  if (name === "&" && left.kind === right.kind && (left.kind === "int" || left.kind === "bool"))
    return typeAdvice.bitwiseAnd();
  if (name === "&" && right.kind === "string") return conversionAdvice(first, right);
  if (left.kind === "array" && /^(add|insert|delete|setLen)$/.test(name)) return typeAdvice.makeSeq();
  if (left.kind === "array" && left.element.kind === "tuple" && name.startsWith("[]")) return typeAdvice.makeTable();
  if (/^(div|mod)$/.test(name) && [left, right].some(({ kind }) => kind === "float")) return typeAdvice.divideFloats();
  const mixed =
    isNumber(left) && isNumber(right) && !sameType(left, right) && /^([-+*/<]|[=<]=|div|mod|min|max)$/.test(name);
  return mixed ? mixedNumbersAdvice(first, second) : undefined;
}

/** For a place that cannot be changed. */
export function immutabilityAdvice(place: Node): string | undefined {
  const { symbol } = rootOf(place);
  return symbol && mutationAdvice[symbol.kind]?.(plainName(symbol.name));
}

/** For a value that stands as a statement. */
export function unusedAdvice(value: Node): string | undefined {
  if (isRoutineValue(typeOf(value))) return typeAdvice.callIt(render(value));
  if (calleeOf(value)?.name === "==") return valueAdvice.assign();
  return value.kind === "Call" || value.kind === "Command" ? undefined : valueAdvice.useOrReturn();
}
