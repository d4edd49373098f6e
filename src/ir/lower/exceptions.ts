import { typeOf } from "../../model/nodes.js";
import { objectBehind } from "../../model/objects.js";
import { systemSymbol } from "../../model/program.js";
import { type NimSymbol, typeOfSymbol } from "../../model/symbols.js";
import type { ObjectType } from "../../model/types.js";
import { child, isEmpty, type Node } from "../../syntax/tree.js";
import { convert, declare, intrinsic, read } from "../build.js";
import type { Block, Variable } from "../tree.js";
import { variableFor } from "./assignments.js";
import { type Destination, inBlock, type Lowering, newVariable } from "./context.js";
import { lowerValue } from "./expressions.js";
import { bind } from "./names.js";
import { lowerBody, lowerInto } from "./statements.js";

const rootException = (at: Lowering): ObjectType =>
  typeOfSymbol(systemSymbol(at.session.program, "Exception")) as ObjectType;

function caughtType(node: Node): ObjectType[] {
  const type = typeOf(node.kind === "Infix" ? child(node, 1) : node);
  const object = type.kind === "typedesc" && type.base ? objectBehind(type.base) : undefined;
  return object ? [object] : [];
}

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

export function lowerTry(at: Lowering, node: Node, destination: Destination | undefined): void {
  const clauses = node.children.filter(({ kind }) => kind === "ExceptBranch");
  const cleanup = node.children.find(({ kind }) => kind === "Finally");
  const root = rootException(at);
  const caught = newVariable(at, clauses.flatMap(namesIn)[0]?.text ?? "error", { kind: "ref", base: root });
  const handlers = clauses.map((clause) => ({
    types: clause.children.length > 1 ? clause.children.slice(0, -1).flatMap(caughtType) : [root],
  }));
  const body = lowerBody(at, child(node, 0), destination);
  const blocks = clauses.map((clause) => lowerHandler(at, clause, caught, destination));
  at.out.push({
    kind: "try",
    operands: [],
    blocks: [body, ...blocks, cleanup ? lowerBody(at, child(cleanup, 0)) : []],
    handlers,
    caught,
  });
}

/** `defer`: the rest of the block goes into a `try`. */
export function lowerDefer(at: Lowering, node: Node, rest: (inner: Lowering) => void): void {
  const cleanup = lowerBody(at, child(node, 0));
  at.out.push({
    kind: "try",
    operands: [],
    blocks: [inBlock(at, rest), cleanup],
    handlers: [],
    caught: newVariable(at, "error", typeOf(node)),
  });
}

export function lowerRaise(at: Lowering, node: Node): void {
  const again = isEmpty(child(node, 0));
  if (again && !at.caught) at.session.unit.tracksExceptions = true;
  const value = !again
    ? lowerValue(at, child(node, 0))
    : at.caught
      ? read(at.caught)
      : intrinsic("Reraised", rootException(at), []);
  at.out.push({ kind: "raise", operands: [value], blocks: [] });
}
