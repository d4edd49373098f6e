import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { fold } from "../../model/fold.js";
import { typeOf } from "../../model/nodes.js";
import { objectBehind } from "../../model/objects.js";
import { plainName, type RoutineSymbol } from "../../model/symbols.js";
import { isOpenArray, underlying, withoutTypedesc } from "../../model/type-queries.js";
import { boolType, type Type } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import {
  assign,
  branch,
  convert,
  declare,
  evaluate,
  initial,
  intrinsic,
  literal,
  negation,
  nothing,
  read,
  truth,
} from "../build.js";
import { hasEffects, isIntrinsic } from "../queries.js";
import { isAggregate, isText, isWideSet } from "../storage.js";
import type { Expression, Variable } from "../tree.js";
import { store } from "./assignments.js";
import { argumentSteps, lowerArgument } from "./calls.js";
import { checking, type Lowering, newVariable, withPrelude } from "./context.js";
import { lowerConversion } from "./conversions.js";
import { lowerOwned, lowerPlace, lowerValue } from "./expressions.js";
import { plainHooks } from "./hooks.js";
import { lowerMapGet, lowerMapSlot, reusableSlot, slotBehind, updateSlot } from "./maps.js";
import { lowerContains } from "./membership.js";
import { noteConstructed } from "./methods.js";
import { addressOf, barePlace, inOrder, isBorrowed, isSteady, reusablePlace, spill } from "./operands.js";

interface Use {
  readonly at: Lowering;
  readonly node: Node;
  readonly type: Type;
  readonly first: Node;
  readonly second: Node;
  readonly symbol: RoutineSymbol;
}

/** The program's own code can name the variable. */
const isVisible = ({ symbol }: Variable): boolean =>
  symbol !== undefined && (!symbol.position.file.bundled || symbol.name === plainName(symbol.name));

/** `and` and `or`, whose right side may need statements that must not run otherwise. */
function shortCircuit({ at, first, second }: Use, name: "And" | "Or"): Expression {
  const left = lowerValue(at, first);
  if (left.kind === "literal") return (left.value === 0n) === (name === "And") ? left : lowerValue(at, second);
  const { prelude, value: right } = withPrelude(at, (inner) => lowerValue(inner, second));
  if (prelude.length === 0) return intrinsic(name, boolType, [left, right]);
  const variable = { ...newVariable(at, "holds", boolType), reassigned: true };
  // What the right side declares stays visible in the branch that the condition guards.
  for (const statement of prelude)
    if (statement.kind === "declare" && isVisible(statement.variable)) statement.variable.hoisted = true;
  at.out.push(
    declare(variable, left),
    branch(name === "And" ? read(variable) : negation(read(variable)), [...prelude, assign(read(variable), right)]),
  );
  return read(variable);
}

/** The value in `place`, taken so that it survives an assignment to the place. */
function taken(at: Lowering, place: Expression): Expression {
  const variable = newVariable(at, "taken", place.type);
  at.out.push(declare(variable, isAggregate(place.type) ? intrinsic("Detach", place.type, [place]) : place));
  return read(variable);
}

function swap({ at, first, second }: Use): Expression {
  const [left, right] = [first, second].map((node) => reusablePlace(at, lowerPlace(at, node))) as [
    Expression,
    Expression,
  ];
  const kept = taken(at, left);
  store(at, left, isAggregate(right.type) ? intrinsic("Detach", right.type, [right]) : right);
  store(at, right, kept);
  return nothing;
}

function move({ at, first }: Use): Expression {
  const place = reusablePlace(at, lowerValue(at, first));
  const kept = taken(at, place);
  store(at, place, initial(place.type));
  return intrinsic("Moved", kept.type, [kept]);
}

/** A new value behind a `ref`. */
function allocation({ at, node }: Use, type: Type): Expression {
  noteConstructed(at, node, type);
  const object = objectBehind(underlying(type));
  return object ? { kind: "record", type, operands: [], fields: [] } : intrinsic("Allocate", type, []);
}

/** Containers as they are, without the conversion to `openArray`. */
const container = (at: Lowering, node: Node): Expression => {
  const value = lowerValue(at, node);
  return value.kind === "convert" && isOpenArray(value.type) ? value.operands[0] : value;
};

function toSeq({ at, first, type }: Use): Expression {
  const source = container(at, first);
  if (source.kind === "list") return { ...source, type };
  const isShared = !isText(source.type) && (isBorrowed(source) || isOpenArray(source.type));
  return isShared ? { kind: "copy", type, operands: [source] } : convert(source, type);
}

function view({ at, node, type }: Use): Expression {
  const [source = nothing, ...ends] = inOrder(
    at,
    node.children.slice(1).map((each, index) => (inner) => (index === 0 ? container : lowerValue)(inner, each)),
  );
  const viewed = intrinsic(
    "View",
    isText(source.type) ? source.type : { kind: "seq", element: "element" in type ? type.element : type },
    [source, ...ends],
    checking(at, "bound"),
  );
  return lowerConversion(at, viewed, type);
}

function append({ at, first, second }: Use): Expression {
  return intrinsic(
    "Append",
    { kind: "void" },
    inOrder(at, [(inner) => addressOf(inner, lowerValue(inner, first)), (inner) => lowerOwned(inner, second)]),
  );
}

function currentException({ at, type }: Use, name: string): Expression {
  if (at.caught)
    return name === "CurrentException"
      ? convert(read(at.caught), type)
      : intrinsic("MessageOf", type, [read(at.caught)]);
  at.session.unit.tracksExceptions = true;
  return intrinsic(name, type, []);
}

const describedBy = (node: Node): Type => withoutTypedesc(typeOf(node));

const special: Readonly<Record<string, (use: Use) => Expression>> = {
  And: (use) => shortCircuit(use, "And"),
  Or: (use) => shortCircuit(use, "Or"),
  InVm: ({ at }) => truth(at.session.compileTime),
  Default: ({ type }) => initial(type, true),
  ZeroDefault: ({ type }) => initial(type),
  Swap: swap,
  Move: move,
  ...plainHooks(),
  Reset: ({ at, first }) => (store(at, lowerValue(at, first), initial(typeOf(first))), nothing),
  New: (use) => (store(use.at, lowerValue(use.at, use.first), allocation(use, typeOf(use.first))), nothing),
  NewOf: (use) => allocation(use, use.type),
  Ord: ({ at, first, type }) => convert(lowerValue(at, first), type),
  Unchanged: ({ at, first }) => barePlace(lowerValue(at, first)),
  Convert: ({ at, first, type }) => lowerConversion(at, barePlace(lowerValue(at, first)), type),
  Length: ({ at, first, type }) => intrinsic("Length", type, [container(at, first)]),
  High: ({ at, first, type }) =>
    intrinsic("Subtract", type, [
      intrinsic("Length", type, [container(at, first)]),
      { kind: "literal", type, operands: [], value: 1n },
    ]),
  ToSeq: toSeq,
  View: view,
  Contains: ({ at, first, second }) => lowerContains(at, first, second),
  Append: append,
  MapSlot: ({ at, node, symbol }) => lowerMapSlot(at, node, symbol),
  MapGet: ({ at, node, symbol }) => lowerMapGet(at, node, symbol),
  Of: ({ at, first, second }) => intrinsic("Of", boolType, [lowerValue(at, first), initial(describedBy(second))]),
  CurrentException: (use) => currentException(use, "CurrentException"),
  CurrentMessage: (use) => currentException(use, "CurrentMessage"),
  Unsupported: ({ node, symbol }) => fail(node, loweringErrors.rawMemory(symbol.name)),
};

/** `x op= y`: the intrinsic's result replaces its first operand. */
function update({ at, node, first, symbol }: Use, name: string): Expression {
  const target = lowerPlace(at, first);
  const entry = slotBehind(target);
  let place = entry ? reusableSlot(at, entry) : reusablePlace(at, target);
  const { prelude, value } = withPrelude(at, (inner) => {
    const params = symbol.type.params.slice(1);
    return {
      kind: "list",
      type: place.type,
      operands: inOrder(
        inner,
        params.map(
          ({ type }, index) =>
            (each) =>
              lowerArgument(each, child(node, index + 2), type),
        ),
      ),
    };
  });
  if (prelude.length > 0 && place.kind === "index")
    place = { ...place, operands: [place.operands[0], spill(at, place.operands[1])] };
  at.out.push(...prelude);
  if (isWideSet(place.type) && (name === "Include" || name === "Exclude")) {
    at.out.push(evaluate(intrinsic(name, { kind: "void" }, [addressOf(at, place), ...value.operands])));
  } else {
    const result = intrinsic(name, place.type, [place, ...value.operands], checking(at, "overflow"));
    const slot = slotBehind(place);
    if (slot) updateSlot(at, slot, result);
    else store(at, place, result, true);
  }
  return nothing;
}

const smallConstant = (value: Expression | undefined): bigint | undefined =>
  value?.kind === "literal" && typeof value.value === "bigint" && value.value < 1000n && value.value > 0n
    ? value.value
    : undefined;

/** `s.high - 1` is `s.length - 2`, and `s.high + 1` is `s.length`. */
function offsetLength(name: string, [inner, outer]: readonly Expression[]): Expression | undefined {
  const [length, taken] = inner && isIntrinsic(inner, "Subtract") ? inner.operands : [];
  const [first, second] = [smallConstant(taken), smallConstant(outer)];
  if (!length || !isIntrinsic(length, "Length") || !first || !second || !/^(Add|Subtract)$/.test(name))
    return undefined;
  const offset = name === "Add" ? first - second : first + second;
  if (offset < 0n) return undefined;
  return offset === 0n ? length : intrinsic("Subtract", length.type, [length, literal(offset, length.type)]);
}

function withFloatChecks(at: Lowering, name: string, value: Expression): Expression {
  const { type } = value;
  if (type.kind !== "float" || !/^(Add|Subtract|Multiply|Divide)$/.test(name)) return value;
  const number = checking(at, "nan") ? intrinsic("CheckNan", type, [value]) : value;
  return checking(at, "inf") ? intrinsic("CheckInf", type, [number]) : number;
}

export function lowerIntrinsic(at: Lowering, node: Node, symbol: RoutineSymbol, name: string): Expression {
  const use: Use = { at, node, symbol, type: typeOf(node), first: child(node, 1), second: child(node, 2) };
  const lower = special[name];
  if (lower) return lower(use);
  if (symbol.pragmas.has("inplace")) return update(use, name);
  const operands = inOrder(at, argumentSteps(symbol.type.params, node.children.slice(1), false));
  const { result } = symbol.type;
  const [left, right] = [use.first.position, use.second.position];
  // `a > b` is a template for `b < a`; the order of the source reads better where it makes no difference.
  const turned = left.file === right.file && (right.line - left.line || right.column - left.column) < 0;
  if (
    name.startsWith("Less") &&
    turned &&
    underlying(typeOf(use.first)).kind !== "set" &&
    operands.filter(hasEffects).length < 2 &&
    (!operands.some(hasEffects) || operands.some(isSteady))
  ) {
    return intrinsic(name.replace("Less", "Greater"), boolType, operands.toReversed());
  }
  // An operation that the checker has already carried out is known not to overflow.
  const checked = checking(at, "overflow") && !fold(node, at.session.program.settings);
  const value = intrinsic(name, result.kind === "var" ? result : use.type, operands, checked);
  return offsetLength(name, operands) ?? withFloatChecks(at, name, value);
}
