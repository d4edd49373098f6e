import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { typeOf } from "../../model/nodes.js";
import { callKinds, kindSet, routineKinds } from "../../syntax/kinds.js";
import { child, isEmpty, type Node, someNode } from "../../syntax/tree.js";
import { evaluate, jump, labelled } from "../build.js";
import { someExpression } from "../queries.js";
import type { Block, Label } from "../tree.js";
import { lowerAssignment, lowerDefinition } from "./assignments.js";
import { lowerCase, lowerIf } from "./branches.js";
import { type Destination, find, inBlock, type Lowering } from "./context.js";
import { lowerEmitted } from "./emit.js";
import { lowerDefer, lowerRaise, lowerTry } from "./exceptions.js";
import { asChoice, lowerValue } from "./expressions.js";
import { lowerFor, lowerWhile } from "./loops.js";
import { lowerPragma, pragmaBlockContext } from "./pragmas.js";
import { lowerReturn, lowerYield, reserveSlot } from "./routines.js";

const branchingKinds = kindSet("IfExpr", "CaseStmt", "TryStmt", "BlockExpr");

/** The value comes out in more than one place, or inside a block. */
export const hasBranches = (node: Node): boolean => branchingKinds.has(node.kind);

const drop: Destination = (at, node) => {
  const value = lowerValue(at, node);
  const inert = ["literal", "variable", "omitted", "routine", "lambda", "initial", "list", "item"];
  if (someExpression(value, ({ kind }) => !inert.includes(kind))) at.out.push(evaluate(value));
};

function lowerList(at: Lowering, statements: readonly Node[], destination: Destination | undefined): void {
  for (const [index, node] of statements.entries()) {
    if (node.kind === "Defer")
      return remarked(at, node, () =>
        lowerDefer(at, node, (inner) => lowerList(inner, statements.slice(index + 1), destination)),
      );
    lowerInto(at, node, index === statements.length - 1 ? destination : undefined);
  }
}

function lowerBlock(at: Lowering, node: Node, destination: Destination | undefined): void {
  const { symbol } = child(node, 0);
  const label: Label = { name: symbol?.name ?? "block" };
  if (symbol) at.environment.labels.set(symbol, label);
  at.out.push(
    labelled(
      label,
      inBlock({ ...at, breakTo: label }, (inner) => lowerInto(inner, child(node, 1), destination)),
    ),
  );
}

function lowerBreak(at: Lowering, node: Node): void {
  const { symbol } = child(node, 0);
  const label = symbol ? find(at.environment, ({ labels }) => labels.get(symbol)) : at.breakTo;
  at.out.push(jump("break", label ?? fail(node, loweringErrors.strayJump("break"))));
}

function lowerPlain(at: Lowering, node: Node): void {
  switch (node.kind) {
    case "VarSection":
    case "LetSection":
      for (const definition of node.children) remarked(at, definition, () => lowerDefinition(at, definition));
      return;
    case "Asgn":
      return lowerAssignment(at, node);
    case "DiscardStmt":
      return isEmpty(child(node, 0)) ? undefined : lowerInto(at, child(node, 0), drop);
    case "WhileStmt":
      return lowerWhile(at, node);
    case "ForStmt":
      return lowerFor(at, node);
    case "BreakStmt":
      return lowerBreak(at, node);
    case "ContinueStmt": {
      const { kind, label } = at.continueTo ?? fail(node, loweringErrors.strayJump("continue"));
      at.out.push(jump(kind, label));
      return;
    }
    case "ReturnStmt":
      return lowerReturn(at, node);
    case "YieldStmt":
      return lowerYield(at, node);
    case "RaiseStmt":
      return lowerRaise(at, node);
    case "Defer":
      return lowerStatement(at, child(node, 0));
    case "Pragma":
      return lowerPragma(at, node);
    case "AsmStmt":
      return lowerEmitted(at, child(node, 1));
    default:
      if (routineKinds.has(node.kind)) reserveSlot(at, node);
      else if (callKinds.has(node.kind)) drop(at, node);
  }
}

/** Attaches the comments of `node` to the first statement that `work` writes. */
function remarked(at: Lowering, node: Node, work: () => void): void {
  const start = at.out.length;
  work();
  if (node.position.file.bundled) return;
  for (const statement of at.out.slice(start)) statement.position ??= node.position;
  const { remarks } = node;
  const first = at.out[start];
  if (!remarks || routineKinds.has(node.kind) || (node.kind.endsWith("Section") && !first)) return;
  const before = [...remarks.before, ...(first?.remarks?.before ?? [])];
  if (first) first.remarks = { before, after: remarks.after ?? first.remarks?.after, spaced: remarks.spaced };
  else if (before.length > 0) at.out.push({ kind: "comment", operands: [], blocks: [], remarks });
}

/** One conditional expression reads well, and several inside each other do not. */
const isTwoWay = ({ children }: Node): boolean =>
  children.length === 2 && !children.some((each) => someNode(each, ({ kind }) => kind === "IfExpr"));

function lowerUnremarked(at: Lowering, node: Node, destination: Destination | undefined): void {
  switch (node.kind) {
    case "StmtList":
    case "StmtListExpr":
      return lowerList(at, node.children, destination);
    case "IfStmt":
    case "IfExpr":
      return destination && destination !== drop && isTwoWay(node) && asChoice(at, node)
        ? destination(at, node)
        : lowerIf(at, node.children, destination);
    case "CaseStmt":
      return lowerCase(at, node, destination);
    case "TryStmt":
      return lowerTry(at, node, destination);
    case "BlockStmt":
    case "BlockExpr":
      return lowerBlock(at, node, destination);
    case "PragmaBlock":
      return lowerInto(pragmaBlockContext(at, child(node, 0)), child(node, 1), destination);
    default:
      return typeOf(node).kind === "void" ? lowerPlain(at, node) : (destination ?? drop)(at, node);
  }
}

/** Lowers a statement, or an expression whose value goes to `destination`. */
export function lowerInto(at: Lowering, node: Node, destination: Destination | undefined): void {
  remarked(at, node, () => lowerUnremarked(at, node, typeOf(node).kind === "void" ? undefined : destination));
}

export const lowerStatement = (at: Lowering, node: Node): void => lowerInto(at, node, undefined);

export const lowerBody = (at: Lowering, node: Node, destination?: Destination): Block =>
  inBlock(at, (inner) => lowerInto(inner, node, destination));
