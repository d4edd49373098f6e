import { callKinds, literalKinds } from "../syntax/kinds.js";
import { child, type Node } from "../syntax/tree.js";
import { intervalOf, numberConstant, ordinalOf, setConstant, stringConstant } from "./constants.js";
import { foldIntrinsic, wrapToWidth } from "./fold-intrinsics.js";
import { calleeOf, typedNode, typeOf, unlabelled } from "./nodes.js";
import type { Settings } from "./program.js";
import { magicOf } from "./symbols.js";
import { sameShape } from "./type-identity.js";
import { bounds, holds, isNativeInt, underlying, usableBounds, withoutDistinct } from "./type-queries.js";
import type { Type } from "./types.js";

/** `value` as a constant of `type`, or undefined if the conversion would raise. */
export function convertNumber(at: Node, value: bigint | number, type: Type, settings: Settings): Node | undefined {
  const [base, target] = [underlying(type), withoutDistinct(type)];
  if (base.kind === "float") {
    const inside = target.kind !== "range" || (value >= target.low && value <= target.high);
    return inside ? numberConstant(at, value, type) : undefined;
  }
  if (target.kind === "bool") return numberConstant(at, Number(value) === 0 ? 0n : 1n, type);
  if (typeof value === "number" && !Number.isFinite(value)) return undefined;
  const whole = typeof value === "number" ? BigInt(Math.trunc(value)) : value;
  const wrapped = target.kind === "int" && !target.signed ? wrapToWidth(whole, target) : whole;
  return holds(usableBounds(type, settings.wideInt), wrapped) ? numberConstant(at, wrapped, type) : undefined;
}

function foldConversion(node: Node, settings: Settings): Node | undefined {
  const operand = fold(child(node, -1), settings);
  const type = typeOf(node);
  const base = underlying(type);
  if (!operand) return undefined;
  if (operand.value !== undefined) return convertNumber(node, operand.value, type, settings);
  if (base.kind === "cstring" && operand.kind !== "NilLit") return stringConstant(node, operand.text, type);
  if (base.kind === "set") return setConstant(node, operand.children.map(intervalOf), type);
  const same = sameShape(type, typeOf(operand), withoutDistinct) && base.kind !== "tuple";
  return same || operand.kind === "NilLit" ? { ...operand, type, folded: undefined } : undefined;
}

function foldAll(nodes: readonly Node[], settings: Settings): Node[] | undefined {
  const folded: Node[] = [];
  for (const node of nodes) {
    const value = fold(unlabelled(node), settings);
    if (!value) return undefined;
    folded.push(
      node.kind === "ExprColonExpr" ? typedNode(node.kind, node, typeOf(value), [child(node, 0), value]) : value,
    );
  }
  return folded;
}

function foldIndex(node: Node, settings: Settings): Node | undefined {
  const [container, index] = foldAll(node.children, settings) ?? [];
  if (!container || !index || typeOf(index).symbol?.pragmas.has("fromend")) return undefined;
  const type = underlying(typeOf(container));
  const offset = Number(ordinalOf(index) - (type.kind === "array" ? bounds(type).low : 0n));
  if (type.kind !== "string") return container.children[offset] && unlabelled(child(container, offset));
  return container.text[offset] ? numberConstant(node, container.text.charCodeAt(offset), typeOf(node)) : undefined;
}

function foldField(node: Node, settings: Settings): Node | undefined {
  const { symbol } = child(node, 1);
  const entry = fold(child(node, 0), settings)?.children.find((each) => child(each, 0).symbol === symbol);
  return entry && child(entry, 1);
}

function foldCall(node: Node, settings: Settings): Node | undefined {
  const callee = calleeOf(node);
  const magic = magicOf(callee);
  if (!magic || callee?.pragmas.has("inplace")) return undefined;
  // The length of an array is in its type, and its value need not be known.
  const operands = node.children
    .slice(1)
    .map((each) => (each.kind === "HiddenStdConv" && magic === "Length" ? child(each, 1) : each));
  const args = foldAll(operands, settings);
  return args && foldIntrinsic(magic, args, node, settings);
}

function foldAfresh(node: Node, settings: Settings): Node | undefined {
  if (literalKinds.has(node.kind)) return node;
  if (callKinds.has(node.kind)) return foldCall(node, settings);
  switch (node.kind) {
    case "Sym": {
      const { symbol } = node;
      if (symbol?.kind === "const" || symbol?.kind === "enumField") return symbol.value;
      return symbol?.routine || symbol?.kind === "type" ? node : undefined;
    }
    case "Type":
      return node;
    case "Conv":
    case "HiddenStdConv":
      return foldConversion(node, settings);
    case "Bracket":
    case "TupleConstr":
    case "Range": {
      const children = foldAll(node.children, settings);
      return children && typedNode(node.kind, node, typeOf(node), children);
    }
    case "Curly": {
      const members = foldAll(node.children, settings);
      return members && setConstant(node, members.map(intervalOf), typeOf(node));
    }
    case "BracketExpr":
      return foldIndex(node, settings);
    case "DotExpr":
      return foldField(node, settings);
    case "StmtListExpr":
      return node.children.slice(0, -1).every(({ kind }) => kind === "Empty" || kind === "CommentStmt")
        ? fold(child(node, -1), settings)
        : undefined;
    default:
      return undefined;
  }
}

/** The value of a checked expression, where that takes no more than literals, constants and intrinsics. */
export function fold(node: Node, settings: Settings): Node | undefined {
  if (node.folded === undefined) node.folded = foldAfresh(node, settings) ?? null;
  return node.folded ?? undefined;
}

/** The value of an `int` or `float` expression that adapts to other number types as a literal does. */
export function literalValue(node: Node, settings: Settings): bigint | number | undefined {
  const type = typeOf(node);
  if (node.kind === "Conv" || !(isNativeInt(type) || (type.kind === "float" && type.bits === 64))) return undefined;
  const constant = fold(node, settings);
  return constant?.rigid ? undefined : constant?.value;
}

/** Branches and statements that end in an `int` literal have its type, and adapt as it does. */
export function leadingLiteral(node: Node, settings: Settings): bigint | number | undefined {
  const own = literalValue(node, settings);
  if (own !== undefined || !isNativeInt(typeOf(node))) return own;
  if (node.kind === "IfExpr") return leadingLiteral(child(child(node, 0), -1), settings);
  if (node.kind === "CaseStmt") return leadingLiteral(child(child(node, 1), -1), settings);
  const isSequence = node.kind === "StmtListExpr" || node.kind === "BlockExpr";
  return isSequence ? leadingLiteral(child(node, -1), settings) : undefined;
}
