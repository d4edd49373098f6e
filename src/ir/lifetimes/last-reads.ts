import { signatureOf } from "../../model/nodes.js";
import type { NimSymbol } from "../../model/symbols.js";
import { callKinds, routineKinds } from "../../syntax/kinds.js";
import { child, type Node } from "../../syntax/tree.js";

/** A variable or a fixed part of one, as "variable.field.field."; one path holds another if it is a prefix of it. */
type Path = string;
type Live = ReadonlySet<Path>;

interface Flow {
  readonly lastReads: Set<Node>;
  /** The variables that own their value and may give it away. */
  readonly movable: ReadonlySet<NimSymbol>;
  /** For a variable that only looks at another one's value, that other one. */
  readonly lenders: ReadonlyMap<NimSymbol, NimSymbol>;
  /** Needed if control leaves from here in any other way than the usual. */
  readonly guarded: Live;
  readonly exits: ReadonlyMap<NimSymbol | "break" | "continue", Live>;
}

const union = (...sets: Iterable<Path>[]): Live => new Set(sets.flatMap((set) => [...set]));
const without = (live: Live, path: Path): Live => new Set([...live].filter((each) => !each.startsWith(path)));

function pathOf(flow: Flow, node: Node): Path | undefined {
  const [whole, part] = node.children;
  if (node.kind === "Sym") return node.symbol && flow.movable.has(node.symbol) ? `${node.symbol.id}.` : undefined;
  if (node.kind === "Conv") return part && pathOf(flow, part);
  const fixed = node.kind === "BracketExpr" && part?.value !== undefined && whole?.type?.kind !== "seq";
  const outer = whole && (node.kind === "DotExpr" || fixed) ? pathOf(flow, whole) : undefined;
  return outer && `${outer}${part?.symbol?.id ?? part?.value}.`;
}

function readsIn(flow: Flow, node: Node): Path[] {
  const path = pathOf(flow, node);
  if (path) return [path];
  const lender = node.symbol && flow.lenders.get(node.symbol);
  return lender ? [`${lender.id}.`] : node.children.flatMap((each) => readsIn(flow, each));
}

const inOrder = (flow: Flow, nodes: readonly Node[], after: Live): Live =>
  nodes.reduceRight((live, each) => before(flow, each, live), after);

const guarding = (flow: Flow, live: Iterable<Path>): Flow => ({ ...flow, guarded: union(flow.guarded, live) });

function beforeList(flow: Flow, nodes: readonly Node[], after: Live): Live {
  const split = nodes.findIndex(({ kind }) => kind === "Defer");
  const deferred = nodes[split];
  if (!deferred) return inOrder(flow, nodes, after);
  const atEnd = before(flow, child(deferred, 0), after);
  const rest = beforeList(guarding(flow, readsIn(flow, deferred)), nodes.slice(split + 1), atEnd);
  return inOrder(flow, nodes.slice(0, split), rest);
}

function beforeBranches(flow: Flow, branches: readonly Node[], after: Live): Live {
  return branches.reduceRight((later, branch) => {
    const body = before(flow, child(branch, -1), after);
    return branch.children.length === 1 ? body : inOrder(flow, branch.children.slice(0, -1), union(body, later));
  }, after);
}

function beforeLoop(flow: Flow, node: Node, after: Live): Live {
  const head = child(node, -2);
  // What a `for` runs over is in use until the loop ends.
  const held = node.kind === "ForStmt" ? readsIn(flow, head) : [];
  const round = (again: Live): Live => {
    const exits = new Map(flow.exits).set("break", after).set("continue", again);
    const start = union(before({ ...flow, exits }, child(node, -1), again), after, held);
    return node.kind === "ForStmt" ? start : before(flow, head, start);
  };
  const start = round(round(union(after, held)));
  return node.kind === "ForStmt" ? before(flow, head, start) : start;
}

function beforeTry(flow: Flow, node: Node, after: Live): Live {
  const last = child(node, -1);
  const cleanup = last.kind === "Finally" ? last : undefined;
  const end = cleanup ? before(flow, child(cleanup, 0), after) : after;
  const outer = guarding(flow, cleanup ? readsIn(flow, cleanup) : []);
  const handlers = node.children.filter(({ kind }) => kind === "ExceptBranch");
  const handling = union(...handlers.map((each) => before(outer, child(each, -1), end)));
  return union(before(guarding(outer, handling), child(node, 0), end), handling);
}

/** An argument that is only lent is still in use while the others are worked out, and during the call. */
function beforeCall(flow: Flow, node: Node, after: Live): Live {
  const callee = signatureOf(node);
  const isLent = (argument: Node, index: number): boolean =>
    !!callee && callee.params[index]?.type.kind !== "sink" && !callKinds.has(argument.kind);
  const lent = node.children.slice(1).filter(isLent);
  return inOrder(flow, node.children, union(after, ...lent.map((each) => readsIn(flow, each))));
}

/** Notes the last reads in `node`, and gives what is live before it. */
function before(flow: Flow, node: Node, after: Live): Live {
  const path = pathOf(flow, node);
  if (path && node.declares) return without(after, path);
  if (path) {
    const needed = [...after, ...flow.guarded].some((each) => each.startsWith(path) || path.startsWith(each));
    flow.lastReads[needed ? "delete" : "add"](node);
    return union(after, [path]);
  }
  if (routineKinds.has(node.kind)) return after;
  if (callKinds.has(node.kind)) return beforeCall(flow, node, after);
  const { symbol } = child(node, 0);
  switch (node.kind) {
    case "Sym":
      return union(after, readsIn(flow, node));
    case "IdentDefs":
    case "VarTuple":
      return inOrder(flow, node.children.toReversed(), after);
    case "Asgn": {
      const target = pathOf(flow, child(node, 0));
      // Writing a part is a use of the whole, though of no other part.
      const whole = target?.replace(/[^.]+\.$/, "!");
      const live = union(target ? without(after, target) : after, whole ? [whole] : readsIn(flow, child(node, 0)));
      return before(flow, child(node, 1), live);
    }
    case "StmtList":
    case "StmtListExpr":
      return beforeList(flow, node.children, after);
    case "IfStmt":
    case "IfExpr":
      return beforeBranches(flow, node.children, after);
    case "CaseStmt":
      return before(flow, child(node, 0), beforeBranches(flow, node.children.slice(1), after));
    case "WhileStmt":
    case "ForStmt":
      return beforeLoop(flow, node, after);
    case "BlockStmt":
    case "BlockExpr": {
      const exits = new Map(flow.exits).set("break", after).set(symbol ?? "break", after);
      return before({ ...flow, exits }, child(node, 1), after);
    }
    case "BreakStmt":
    case "ContinueStmt":
      return flow.exits.get(node.kind === "ContinueStmt" ? "continue" : (symbol ?? "break")) ?? after;
    case "ReturnStmt":
    case "RaiseStmt":
      return before(flow, child(node, 0), new Set());
    case "TryStmt":
      return beforeTry(flow, node, after);
    default:
      return inOrder(flow, node.children, after);
  }
}

/** The places in `body` that are not read again before they are overwritten. No node may stand in `body` twice. */
export function findLastReads(body: Node, { movable, lenders }: Pick<Flow, "movable" | "lenders">): Set<Node> {
  const flow: Flow = { lastReads: new Set(), movable, lenders, guarded: new Set(), exits: new Map() };
  if (movable.size > 0) before(flow, body, new Set());
  return flow.lastReads;
}
