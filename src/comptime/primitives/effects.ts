import { fail } from "../../diagnostics/diagnostic.js";
import { effectErrors } from "../../diagnostics/effect-messages.js";
import { symbolNode } from "../../model/nodes.js";
import type { ObjectType, ProcType } from "../../model/types.js";
import { type Effect, listed } from "../../semantics/effects/effects.js";
import { effectsOfType } from "../../semantics/effects/inference.js";
import { lendTree } from "../../semantics/expansion/macro-trees.js";
import { newNode, type Node } from "../../syntax/tree.js";
import type { Primitives, Request, Tree } from "./request.js";

function procTypeIn({ at }: Request, tree: Tree): ProcType {
  const type = tree?.symbol?.type;
  return type?.kind === "proc" ? type : fail(tree ?? at, effectErrors.routineExpected());
}

const effectsOf = (request: Request, tree: Tree, kind: Effect["kind"]): Effect[] =>
  effectsOfType(request.context.program, procTypeIn(request, tree), request.at).filter((each) => each.kind === kind);

function listOf({ at, context }: Request, types: readonly (ObjectType | undefined)[]): Node {
  const names = types.flatMap((type) => (type ? [lendTree(context.program, symbolNode(at, type.symbol))] : []));
  return newNode("Bracket", at, names);
}

const typesOf =
  (kind: Effect["kind"]) =>
  (request: Request, tree: Tree): Node =>
    listOf(
      request,
      effectsOf(request, tree, kind).map(({ type }) => type),
    );

export const effectPrimitives: Primitives = {
  raisesOf: typesOf("raises"),
  tagsOf: typesOf("tags"),
  forbidsOf: (request, tree: Tree) => listOf(request, listed(procTypeIn(request, tree).pragmas, "forbids") ?? []),
  isGcSafe: (request, tree: Tree) => effectsOf(request, tree, "unsafe").length === 0,
  hasNoSideEffects: (request, tree: Tree) => effectsOf(request, tree, "state").length === 0,
};
