import { signatureOf } from "../../model/nodes.js";
import { isConversion, rootOf } from "../../model/places.js";
import type { Program } from "../../model/program.js";
import { isGlobal, isRoutine, type NimSymbol, type RoutineSymbol } from "../../model/symbols.js";
import { routineKinds } from "../../syntax/kinds.js";
import { child, type Node } from "../../syntax/tree.js";
import { findLastReads } from "./last-reads.js";
import { isManaged, isUncopyable } from "./lifting.js";

/** Who owns the values with hooks in one body. */
export interface Ownership {
  /** Variables that only look at a value which lives elsewhere, and so call no hooks. */
  readonly cursors: ReadonlySet<NimSymbol>;
  /** Variables that a closure may use after their scope has ended. */
  readonly escaping: ReadonlySet<NimSymbol>;
  readonly lastReads: ReadonlySet<Node>;
}

interface Uses {
  readonly definitions: Map<NimSymbol, Node | undefined>;
  readonly changed: Set<NimSymbol | undefined>;
  /** Every variable, the one that is mentioned last at the end. */
  readonly mentioned: Set<NimSymbol>;
  readonly nested: Set<RoutineSymbol>;
  /** The nested routines that are used as values. */
  readonly closures: Set<RoutineSymbol>;
}

const unconverted = (node: Node): Node => (isConversion(node) ? unconverted(child(node, 1)) : node);

function collect(uses: Uses, node: Node, called = false): void {
  const { symbol } = routineKinds.has(node.kind) ? child(node, 0) : node;
  if (isRoutine(symbol) && symbol.owner) {
    uses.nested.add(symbol);
    if (node.kind === "Lambda" || (node.kind === "Sym" && !called)) uses.closures.add(symbol);
  }
  if (routineKinds.has(node.kind)) return;
  if (symbol && !node.declares) uses.mentioned.delete(symbol);
  if (symbol) uses.mentioned.add(symbol);
  if (symbol && node.declares && !uses.definitions.has(symbol)) uses.definitions.set(symbol, undefined);
  const [first] = node.children;
  if (node.kind === "IdentDefs" && first?.symbol) uses.definitions.set(first.symbol, child(node, -1));
  if (first && (node.kind === "Asgn" || node.kind === "Addr")) uses.changed.add(rootOf(first).symbol);
  const callee = signatureOf(node);
  for (const [index, each] of node.children.entries()) {
    const passing = callee?.params[index - 1]?.type.kind;
    if (passing === "var" || passing === "sink") uses.changed.add(rootOf(each).symbol);
    collect(uses, each, callee !== undefined && index === 0);
  }
}

function mentionedIn(routines: Iterable<RoutineSymbol>): Set<NimSymbol> {
  const found = new Set<NimSymbol>(routines);
  const visit = (node: Node): void => {
    if (node.symbol && !isGlobal(node.symbol)) found.add(node.symbol);
    node.children.forEach(visit);
  };
  for (const { routine } of found) if (routine?.body) visit(routine.body);
  return found;
}

export function findOwnership(program: Program, body: Node, params: readonly NimSymbol[]): Ownership {
  const uses: Uses = {
    definitions: new Map(),
    changed: new Set(),
    mentioned: new Set(),
    nested: new Set(),
    closures: new Set(),
  };
  collect(uses, body);
  const captured = mentionedIn(uses.nested);
  const order = [...uses.mentioned];
  const isSteady = (symbol: NimSymbol): boolean =>
    !isGlobal(symbol) && !uses.changed.has(symbol) && !captured.has(symbol) && symbol.type.kind !== "var";
  const cursors = new Set<NimSymbol>();
  const lenders = new Map<NimSymbol, NimSymbol>();
  const variables = [...uses.definitions.keys()].filter(
    ({ kind, type }) => (kind === "let" || kind === "var") && isManaged(program, type),
  );
  // As in Nim, a variable that never changes needs no copy of one that does not change either and is in use for longer.
  for (const variable of variables) {
    const source = uses.definitions.get(variable);
    const holder = source && rootOf(source).symbol;
    const lent = holder?.kind === "param" && holder.type.kind !== "sink";
    const outlives =
      holder && (lent || (uses.definitions.has(holder) && order.indexOf(holder) > order.indexOf(variable)));
    const borrows = outlives && isSteady(holder) && isSteady(variable) && !isUncopyable(program, variable.type);
    const literal = source && unconverted(source).value !== undefined && isSteady(variable);
    if (borrows || literal || variable.pragmas.has("cursor")) cursors.add(variable);
    if (holder && cursors.has(variable)) lenders.set(variable, lenders.get(holder) ?? holder);
  }
  const owners = [...variables, ...params.filter(({ type }) => type.kind === "sink" && isManaged(program, type))];
  const movable = new Set(owners.filter((each) => !isGlobal(each) && !cursors.has(each) && !captured.has(each)));
  return { cursors, escaping: mentionedIn(uses.closures), lastReads: findLastReads(body, { movable, lenders }) };
}
