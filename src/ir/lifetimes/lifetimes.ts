import { symbolNode } from "../../model/nodes.js";
import type { Program } from "../../model/program.js";
import { bodyOf, type Module, type NimSymbol, type RoutineSymbol } from "../../model/symbols.js";
import { isPointer } from "../../model/type-queries.js";
import { copyTree, type Node, someNode } from "../../syntax/tree.js";
import { mapTypes } from "../storage.js";
import { destroyed, isManaged } from "./lifting.js";
import { findOwnership } from "./ownership.js";
import { type Injection, inScope, warnUnmanaged } from "./scopes.js";
import { endsWithScope } from "./statements.js";
import { definitionOf, listOf } from "./trees.js";
import { isSlicing, looked } from "./values.js";

// The calls of lifetime hooks are written into the checked tree, just before it is lowered.

function concernsHooks(program: Program, tree: Node): boolean {
  if (program.hooks.size === 0) return false;
  return someNode(tree, ({ type }) => {
    if (!type) return false;
    const held = mapTypes(type) ?? [isPointer(type) ? type.base : type];
    return held.some((each) => isManaged(program, each));
  });
}

function newInjection(program: Program, module: Module, body: Node, owner?: RoutineSymbol): Injection {
  const result = owner?.routine.result;
  return {
    ...findOwnership(program, body, owner?.type.params ?? []),
    program,
    module,
    owner,
    scope: [],
    unwritten: new Set(result ? [result] : []),
    manual: owner?.pragmas.has("nodestroy") ?? false,
  };
}

const managedBodies = new WeakMap<RoutineSymbol, Node>();

/** The body of a routine with its hook calls. As in Nim, compile-time code makes none. */
export function managedBody(
  { program, compileTime }: { program: Program; compileTime: boolean },
  symbol: RoutineSymbol,
): Node | undefined {
  const checked = bodyOf(symbol);
  if (!checked || compileTime || program.hooks.size === 0 || symbol.pragmas.has("managed")) return checked;
  if (isSlicing(symbol)) return checked;
  const known = managedBodies.get(symbol);
  if (known) return known;
  const sinks = symbol.type.params.filter(({ type }) => type.kind === "sink" && isManaged(program, type));
  if (sinks.length === 0 && !concernsHooks(program, checked)) return checked;
  const body = copyTree(checked);
  const at = newInjection(program, symbol.module, body, symbol);
  const owned = sinks.filter((each) => endsWithScope(at, each));
  const managed = inScope(at, (inner) => looked(inner, body), owned);
  managedBodies.set(symbol, managed);
  return managed;
}

/** A module-level statement with its hook calls. What it leaves to the end of the program is added to `globals`. */
export function managedStatement(program: Program, module: Module, statement: Node, globals: NimSymbol[]): Node {
  if (!concernsHooks(program, statement)) return statement;
  const tree = copyTree(statement);
  const at = newInjection(program, module, tree);
  const managed = looked(at, tree);
  globals.push(...at.scope);
  return listOf(statement, [...at.scope.map((each) => definitionOf(each)), managed]);
}

/** The calls that end a program. A global that is `inUse` by callers in TypeScript has no end. */
export function finalCalls(
  program: Program,
  globals: readonly NimSymbol[],
  inUse: (global: NimSymbol) => boolean,
): Node[] {
  return globals.toReversed().flatMap((global) => {
    if (!inUse(global)) return destroyed({ ...global, program }, symbolNode(global, global));
    warnUnmanaged(program, global.type, "library", global);
    return [];
  });
}
