import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { ordinalOf } from "../../model/constants.js";
import { isElse } from "../../model/flow.js";
import { fold } from "../../model/fold.js";
import { typeOf, unlabelled } from "../../model/nodes.js";

import { bounds, covers, isOrdinal, underlying } from "../../model/type-queries.js";
import { intType } from "../../model/types.js";
import { callKinds, literalKinds } from "../../syntax/kinds.js";
import { child, type Node, someNode } from "../../syntax/tree.js";
import { convert, declare, dereference, integer, intrinsic, item, literal, read } from "../build.js";
import { rootOf } from "../queries.js";
import { isAggregate } from "../storage.js";
import type { Expression } from "../tree.js";
import { store } from "./assignments.js";
import { lowerCall } from "./calls.js";
import { checking, inBlock, type Lowering, newVariable, withPrelude } from "./context.js";
import { lowerCast, lowerConversion } from "./conversions.js";
import { fieldOf } from "./fields.js";
import { noteConstructed } from "./methods.js";
import { isNamedConstant, lowerName } from "./names.js";
import { addressOf, barePlace, inOrder, owned, reusablePlace, valueBehind } from "./operands.js";
import { lowerLambda } from "./routines.js";
import { lowerInto, lowerStatement } from "./statements.js";

export const lowerOwned = (at: Lowering, node: Node): Expression => owned(lowerValue(at, node));

/** `ord('0')` or `'0'.int` */
const isCodeOfCharacter = ({ children, type }: Node): boolean =>
  children.length === 2 &&
  children[1]?.kind === "CharLit" &&
  type?.kind === "int" &&
  !!children[0] &&
  /^(ord|u?int\d*|byte)$/.test(children[0].text);

/** Lowers `nodes` from left to right. */
export function lowerAll(at: Lowering, nodes: readonly Node[], lower = lowerValue): Expression[] {
  const steps = nodes.map((node) => (inner: Lowering) => lower(inner, node));
  return inOrder(at, steps);
}

function lowerLiteral(at: Lowering, node: Node, character: boolean): Expression {
  const type = typeOf(node);
  if (type.kind === "enum" && !Number.isSafeInteger(Number(node.value ?? 0)))
    fail(node, loweringErrors.unsupported("a member of an enum with a value past 2^53"));
  if (node.quoted)
    return at.session.compileTime
      ? { kind: "embedded", type, operands: [], value: node.quoted }
      : fail(node, loweringErrors.compileTimeOnly("NimNode"));
  return {
    kind: "literal",
    type,
    operands: [],
    value: node.kind === "NilLit" ? null : (node.value ?? node.text),
    radix: node.radix,
    character,
  };
}

function lowerIndex(at: Lowering, node: Node): Expression {
  const [owner, position, type] = [child(node, 0), child(node, 1), typeOf(node)];
  const containerType = underlying(typeOf(owner));
  if (containerType.kind === "tuple") return item(lowerValue(at, owner), Number(ordinalOf(position)), type);
  if (containerType.kind === "uncheckedArray") fail(node, loweringErrors.rawMemory("UncheckedArray"));
  const [container = integer(0), index = integer(0)] = lowerAll(at, [owner, position]);
  if (!typeOf(position).symbol?.pragmas.has("fromend")) {
    const safe =
      containerType.kind === "array" &&
      (index.kind === "literal" ||
        (isOrdinal(index.type) && covers(bounds(containerType), bounds(barePlace(index).type))));
    return { kind: "index", type, operands: [container, index], checked: checking(at, "bound") && !safe };
  }
  const shared = containerType.kind === "array" ? container : reusablePlace(at, container);
  const end =
    containerType.kind === "array" ? integer(bounds(containerType).high + 1n) : intrinsic("Length", intType, [shared]);
  const distance = index.kind === "literal" ? { ...index, type: intType } : convert(index, intType);
  return {
    kind: "index",
    type,
    operands: [shared, intrinsic("Subtract", intType, [end, distance])],
    checked: checking(at, "bound"),
  };
}

/** Lowers a place that may be written to. */
export function lowerPlace(at: Lowering, node: Node): Expression {
  const place = lowerValue(at, node);
  const isInCString = place.kind === "index" && underlying(place.operands[0].type).kind === "cstring";
  return isInCString ? fail(node, loweringErrors.changedCString()) : place;
}

function lowerAddress(at: Lowering, node: Node): Expression {
  const place = lowerPlace(at, child(node, 0));
  if (place.kind === "call" && place.lent && !isAggregate(place.type))
    fail(node, loweringErrors.unsupported("the address of a 'lent' number, string or ref"));
  const root = rootOf(place);
  if (root.kind === "variable") root.variable.pinned = true;
  if (place.kind === "field" && isAggregate(place.type)) at.session.unit.pinnedFields.add(place.field);
  return addressOf(at, place, typeOf(node));
}

function lowerMember(at: Lowering, node: Node): Expression {
  if (node.kind !== "Range") return lowerOwned(at, unlabelled(node));
  const [low = integer(0), high = low] = lowerAll(at, node.children);
  return { kind: "span", type: typeOf(node), operands: [low, high] };
}

/** An `if` whose parts need no statements is a conditional expression. */
function lowerChoice(at: Lowering, [branch, ...rest]: readonly Node[], node: Node): Expression | undefined {
  const plain = (part: Node): Expression | undefined => {
    if (typeOf(part).kind === "void") return undefined;
    const { prelude, value } = withPrelude(at, (inner) => lowerValue(inner, part));
    return prelude.length === 0 ? value : undefined;
  };
  if (!branch || isElse(branch)) return branch && plain(child(branch, 0));
  const condition = plain(child(branch, 0));
  if (condition?.kind === "literal") return condition.value ? plain(child(branch, 1)) : lowerChoice(at, rest, node);
  const then = condition && plain(child(branch, 1));
  const otherwise = then && lowerChoice(at, rest, node);
  return otherwise && { kind: "choice", type: typeOf(node), operands: [condition, then, otherwise] };
}

const statementKinds = new Set(["StmtListExpr", "CaseStmt", "TryStmt", "BlockExpr", "Lambda"]);

/** Gives a conditional expression, if the `if` is simple enough for one. */
export const asChoice = (at: Lowering, node: Node): Expression | undefined =>
  someNode(node, ({ kind }) => statementKinds.has(kind)) ? undefined : lowerChoice(at, node.children, node);

function throughVariable(at: Lowering, node: Node): Expression {
  const variable = { ...newVariable(at, "value", typeOf(node)), reassigned: true };
  const body = inBlock(at, (outer) =>
    lowerInto(outer, node, (inner, value) => store(inner, read(variable), lowerOwned(inner, value))),
  );
  at.out.push(declare(variable), ...body);
  return read(variable);
}

function lowerCompound(at: Lowering, node: Node): Expression {
  const straight = node.kind === "StmtListExpr" && !node.children.some(({ kind }) => kind === "Defer");
  if (!straight) return (node.kind === "IfExpr" && asChoice(at, node)) || throughVariable(at, node);
  for (const statement of node.children.slice(0, -1)) lowerStatement(at, statement);
  return lowerValue(at, child(node, -1));
}

/** The constant to write instead of `node`, unless that would lose the name of a constant. */
function foldedForm(at: Lowering, node: Node): Node | undefined {
  if (isAggregate(typeOf(node)) && node.kind !== "Curly") return undefined;
  const constant = fold(node, at.session.program.settings);
  if (!constant || constant.kind === "Sym") return undefined;
  const isNamed = ({ symbol }: Node): boolean => symbol !== undefined && isNamedConstant(at, symbol);
  const simple = typeOf(node).kind === "bool" || node.kind === "Curly" || !someNode(node, isNamed);
  return simple ? constant : undefined;
}

/** Lowers an expression, writing the statements that it needs to `at.out`. The result may be a place. */
export function lowerValue(at: Lowering, source: Node): Expression {
  const node = source.kind === "Sym" ? source : (foldedForm(at, source) ?? source);
  const type = typeOf(node);
  if (literalKinds.has(node.kind)) return lowerLiteral(at, node, isCodeOfCharacter(source));
  if (callKinds.has(node.kind)) return valueBehind(lowerCall(at, node));
  switch (node.kind) {
    case "Sym":
      return valueBehind(lowerName(at, node));
    case "DotExpr":
      return {
        kind: "field",
        type,
        operands: [lowerValue(at, child(node, 0))],
        field: fieldOf(at, typeOf(child(node, 0)), child(node, 1)),
        checked: checking(at, "field"),
      };
    case "BracketExpr":
      return lowerIndex(at, node);
    case "DerefExpr":
    case "HiddenDeref":
      return dereference(lowerValue(at, child(node, 0)), type);
    case "Addr":
      return lowerAddress(at, node);
    case "Bracket":
    case "Curly":
    case "TupleConstr":
      return { kind: "list", type, operands: lowerAll(at, node.children, lowerMember) };
    case "ObjConstr": {
      noteConstructed(at, node, type);
      const entries = node.children.slice(1);
      return {
        kind: "record",
        type,
        operands: lowerAll(at, entries, lowerMember),
        fields: entries.map((entry) => fieldOf(at, type, child(entry, 0))),
      };
    }
    case "Conv":
    case "HiddenStdConv":
      return lowerConversion(at, lowerValue(at, child(node, 1)), type);
    case "Cast":
      return lowerCast(at, node, lowerValue(at, child(node, 1)));
    case "Lambda":
      return lowerLambda(at, node);
    case "StmtListExpr":
    case "IfExpr":
    case "CaseStmt":
    case "TryStmt":
    case "BlockExpr":
    case "PragmaBlock":
      return lowerCompound(at, node);
    case "Empty":
      return literal(null, type);
    default:
      return fail(node, loweringErrors.notARuntimeValue(node.text || node.kind));
  }
}
