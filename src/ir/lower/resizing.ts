import { calleeOf } from "../../model/nodes.js";
import type { NimSymbol, RoutineSymbol } from "../../model/symbols.js";
import type { Type } from "../../model/types.js";
import { child, type Node, someNode } from "../../syntax/tree.js";

// A loop whose body may resize its container uses the library's own iterator, which asserts that it does not.

/** The variable or field that `place` names. */
export const nameOf = (place: Node): NimSymbol | undefined =>
  (place.kind === "DotExpr" ? child(place, 1) : place).symbol;

/** Like `nameOf`, but an element or a dereference goes by the name of what holds it. */
const outerNameOf = (place: Node): NimSymbol | undefined =>
  nameOf(place) ?? (place.kind === "DotExpr" ? undefined : place.children[0] && outerNameOf(child(place, 0)));

/** `body` assigns the container, or passes it for a parameter that `mayChange` it. */
function handsOver(
  body: Node,
  isContainer: (place: Node) => boolean,
  mayChange: (param: Type, callee: RoutineSymbol) => boolean,
): boolean {
  return someNode(body, (node) => {
    if (node.kind === "Asgn") return isContainer(child(node, 0));
    const callee = calleeOf(node);
    return !!callee?.type.params.some(
      ({ type }, index) => mayChange(type, callee) && isContainer(child(node, index + 1)),
    );
  });
}

export function mayResizeSeq(body: Node, sequence: Node): boolean {
  const name = nameOf(sequence);
  const isVar = ({ kind }: Type): boolean => kind === "var";
  return name !== undefined && handsOver(body, (place) => nameOf(place) === name, isVar);
}

export function mayResizeMap(body: Node, map: Node): boolean {
  const name = outerNameOf(map);
  const mayChange = ({ kind }: Type, callee: RoutineSymbol): boolean =>
    (kind === "var" || kind === "ref") && !(callee.module.file.bundled && callee.name === "[]");
  return handsOver(body, (place) => outerNameOf(place) === name, mayChange);
}
