import { caughtTypes, typeOf } from "../../model/nodes.js";
import { systemObject } from "../../model/program.js";
import type { NimSymbol } from "../../model/symbols.js";
import { child, isEmpty, type Node } from "../../syntax/tree.js";
import { convert, declare, intrinsic, read } from "../build.js";
import type { Block, Expression, Variable } from "../tree.js";
import { variableFor } from "./assignments.js";
import { type Destination, inBlock, type Lowering, newVariable } from "./context.js";
import { lowerValue } from "./expressions.js";
import { bind } from "./names.js";
import { lowerBody, lowerInto } from "./statements.js";

const namesIn = (clause: Node): Node[] =>
  clause.children.slice(0, -1).flatMap((each) => (each.kind === "Infix" ? [child(each, 2)] : []));

function lowerHandler(at: Lowering, clause: Node, caught: Variable, destination: Destination | undefined): Block {
  return inBlock({ ...at, caught }, (inner) => {
    for (const name of namesIn(clause)) {
      const variable = variableFor(inner, name);
      inner.out.push(declare(variable, convert(read(caught), variable.type)));
      bind(inner, name.symbol as NimSymbol, read(variable));
    }
    lowerInto(inner, child(clause, -1), destination);
  });
}

/** Here, the current exception may be one that is on its way out, and not that of an enclosing handler. */
const lowerCleanup = (at: Lowering, node: Node): Block => lowerBody({ ...at, caught: undefined }, child(node, 0));

export function lowerTry(at: Lowering, node: Node, destination: Destination | undefined): void {
  const clauses = node.children.filter(({ kind }) => kind === "ExceptBranch");
  const cleanup = node.children.find(({ kind }) => kind === "Finally");
  const root = systemObject(at.session.program, "Exception");
  const caught = newVariable(at, clauses.flatMap(namesIn)[0]?.text ?? "error", { kind: "ref", base: root });
  const handlers = clauses.map((clause) => ({
    types: clause.children.length > 1 ? caughtTypes(clause) : [root],
  }));
  const body = lowerBody(at, child(node, 0), destination);
  const blocks = clauses.map((clause) => lowerHandler(at, clause, caught, destination));
  at.out.push({
    kind: "try",
    operands: [],
    blocks: [body, ...blocks, cleanup ? lowerCleanup(at, cleanup) : []],
    handlers,
    caught,
  });
}

/** `defer`: the rest of the block goes into a `try`. */
export function lowerDefer(at: Lowering, node: Node, rest: (inner: Lowering) => void): void {
  const cleanup = lowerCleanup(at, node);
  at.out.push({
    kind: "try",
    operands: [],
    blocks: [inBlock(at, rest), cleanup],
    handlers: [],
    caught: newVariable(at, "error", typeOf(node)),
  });
}

/** What a bare `raise` raises. Outside a handler, only the running program knows. */
function currentException({ caught, session }: Lowering): Expression {
  if (caught) return read(caught);
  session.unit.tracksExceptions = true;
  return intrinsic("Reraised", systemObject(session.program, "Exception"), []);
}

export function lowerRaise(at: Lowering, node: Node): void {
  const value = isEmpty(child(node, 0)) ? currentException(at) : lowerValue(at, child(node, 0));
  at.out.push({ kind: "raise", operands: [value], blocks: [] });
}
