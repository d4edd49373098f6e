import { isAggregate, isErased, passedType } from "../../ir/storage.js";
import { differs, type Direction, isOpaque, isWrittenBack, mentionsOpaque, opposite } from "../../model/boundary.js";
import type { NimSymbol } from "../../model/symbols.js";
import { isOpenArray, someType, underlying, valueType } from "../../model/type-queries.js";
import type { ProcType, Type } from "../../model/types.js";
import { type Generator, localBinding } from "../context.js";
import { identifier } from "../names.js";
import { typeText } from "../types.js";
import { assignment, binary, conditional, member, name, nil, object, prefix, run, when } from "../typescript/build.js";
import type { Callable, Expression, Parameter, Statement, TypeText } from "../typescript/tree.js";
import { copyOf } from "../values/copies.js";
import { boundary, convert, textAfter, undefinedValue } from "./conversions.js";
import { isOuterContainer, outerText, readonlyText } from "./outer-types.js";

/** A call under construction: what comes before it, and what must follow it even if it raises. */
interface Bridge {
  readonly g: Generator;
  /** The way that the routine crosses. Its result goes the same way, and its arguments the other. */
  readonly direction: Direction;
  readonly before: Statement[];
  readonly after: Statement[];
}

/** Generic code never looks inside its opaque values, so it is enough to copy them where they cross. */
const copiesResult = ({ result }: ProcType): boolean =>
  mentionsOpaque(result) && !["ref", "proc", "var"].includes(result.kind);

const keepsArguments = ({ params, result }: ProcType): boolean =>
  [...params.map(({ type }) => type), result].some((type) => mentionsOpaque(type) && /^(var|ref)$/.test(type.kind));

const isKept = (signature: ProcType, type: Type): boolean =>
  keepsArguments(signature) && !isWrittenBack(type) && type.kind !== "proc" && someType(type, isOpaque);

/** A `sink` parameter takes over its argument, which a TypeScript caller still has. */
const isTakenOver = (type: Type): boolean => type.kind === "sink" && isAggregate(type);

export function needsBridge(type: ProcType): boolean {
  const crosses = (each: Type): boolean => !isErased(each) && differs(passedType(each));
  const params = type.params.map((param) => param.type);
  return (
    crosses(type.result) ||
    copiesResult(type) ||
    params.some((each) => crosses(each) || isTakenOver(each) || isKept(type, each))
  );
}

/** Converts a container for the callee, and copies it back afterwards. */
function lend({ g, direction, before, after }: Bridge, param: NimSymbol, given: Expression): Expression {
  const whole = valueType(param.type);
  const type: Type = isOpenArray(whole) && "element" in whole ? { kind: "seq", element: whole.element } : whole;
  const isTableRef = param.type.kind !== "var";
  const inCell = (side: Direction): boolean =>
    !isTableRef && !(side === "out" ? isOuterContainer(type) : isAggregate(type));
  const content = (holder: Expression, side: Direction): Expression =>
    inCell(side) ? member(holder, "value") : holder;
  const there = opposite(direction);
  const binding = localBinding(g, `${identifier(param.name)}${there === "in" ? "Inside" : "Outside"}`);
  const value = convert(g, isTableRef ? binary(given, "??", nil) : content(given, direction), type, there);
  before.push({
    kind: "variable",
    keyword: "const",
    binding,
    value: inCell(there) ? object([{ key: "value", value }]) : value,
  });
  const changed = convert(g, content(name(binding), there), type, direction);
  const back = inCell(direction)
    ? assignment(member(given, "value"), changed)
    : run(boundary(g, "writeBack", given, changed));
  after.push(isTableRef ? when(given, [back]) : back);
  return name(binding);
}

function argumentFor(bridge: Bridge, signature: ProcType, param: NimSymbol, given: Expression): Expression {
  const { g, direction } = bridge;
  const type = passedType(param.type);
  if (differs(type) && isWrittenBack(type)) return lend(bridge, param, given);
  const value = convert(g, given, type, opposite(direction));
  if (direction === "in") return value;
  if (isTakenOver(param.type)) return copyOf(g, value, type);
  return isKept(signature, type) && underlying(type).kind !== "ref" ? boundary(g, "copyValue", value) : value;
}

function parameterText(g: Generator, type: Type, direction: Direction): TypeText {
  if (direction === "in") return typeText(g, type);
  return differs(type) && !isWrittenBack(type) ? readonlyText(g, type) : outerText(g, type);
}

/** The statement that makes the `call` and hands on what it gives, converted, and the type of that. */
function outcomeOf(
  { g, direction }: Bridge,
  type: ProcType,
  call: Expression,
): { outcome: Statement; returns: TypeText } {
  // A converted place is no place any more, so such a `var` result gives the value.
  const lends = type.result.kind === "var" && differs(type.result);
  const result = lends ? valueType(type.result) : passedType(type.result);
  const crossed = (value: Expression): Expression => {
    const made = convert(g, lends && !isAggregate(result) ? member(value, "value") : value, result, direction);
    return direction === "out" && copiesResult(type) ? boundary(g, "copyValue", made) : made;
  };
  if (!type.iterator) {
    const outcome: Statement = result.kind === "void" ? run(call) : { kind: "return", value: crossed(call) };
    return { outcome, returns: textAfter(g, result, direction) };
  }
  const item = localBinding(g, "item");
  return {
    outcome: { kind: "forOf", binding: item, source: call, body: [run(prefix("yield", crossed(name(item))))] },
    returns: ["Generator<", ...textAfter(g, result, direction), ">"],
  };
}

/** A function for the other side that converts its arguments, hands them to `invoke`, and converts the result. */
export function bridgedCallable(
  g: Generator,
  type: ProcType,
  direction: Direction,
  invoke: (args: Expression[]) => Expression,
  hasDefault: (param: NimSymbol) => boolean = () => false,
): Callable {
  const bridge: Bridge = { g, direction, before: [], after: [] };
  const listed = type.params.filter((param) => !isErased(param.type));
  const params = listed.map((param, index): Parameter => {
    const text = parameterText(g, passedType(param.type), direction);
    const optional = listed.slice(index).every(hasDefault);
    const binding = localBinding(g, identifier(param.name));
    return { binding, optional, type: hasDefault(param) && !optional ? ["(", ...text, ") | undefined"] : text };
  });
  const args = listed.map((param, index) => {
    const given = name(params[index]?.binding ?? localBinding(g, "_"));
    const value = argumentFor(bridge, type, param, given);
    return hasDefault(param) && value !== given
      ? conditional(binary(given, "===", undefinedValue), undefinedValue, value)
      : value;
  });
  const { outcome, returns } = outcomeOf(bridge, type, invoke(args));
  const { before, after } = bridge;
  return {
    params,
    returns,
    body: [...before, after.length > 0 ? { kind: "try", body: [outcome], cleanup: after } : outcome],
    generator: type.iterator,
  };
}
