import { numberConstant } from "../../model/constants.js";
import { symbolNode, typedNode, typeOf, unlabelled } from "../../model/nodes.js";
import { isForeign, isGlobal, type NimSymbol, plainName } from "../../model/symbols.js";
import { constantKey } from "../../model/type-identity.js";
import { underlying } from "../../model/type-queries.js";
import { type Type, voidType } from "../../model/types.js";
import { child, emptyNode, isEmpty, type Node } from "../../syntax/tree.js";
import { copied, isManaged, needsDestroy, sunk } from "./lifting.js";
import { destroyingAfter, homeAt, type Injection, inScope, warnUnmanaged } from "./scopes.js";
import { definitionOf, listOf, madeSymbol, partOf, plainStore } from "./trees.js";
import { injectCall, isKept, looked, taken, type Use, withChildren } from "./values.js";

const scoped = (at: Injection, node: Node, use: Use = looked): Node => inScope(at, (inner) => use(inner, node));

/** Whether the current scope must destroy the variable. */
export function endsWithScope(at: Injection, variable: NimSymbol): boolean {
  const { pragmas, type, owner } = variable;
  const apart = isForeign(variable) || pragmas.has("compiletime") || (owner && isGlobal(variable));
  if (owner && isGlobal(variable)) warnUnmanaged(at.program, type, "global", variable);
  if (at.manual || apart || at.cursors.has(variable) || !needsDestroy(homeAt(at, variable), type)) return false;
  if (at.escaping.has(variable)) warnUnmanaged(at.program, type, "closure", variable);
  return !at.escaping.has(variable);
}

const isCopy = (at: Injection, source: Node): boolean =>
  isKept(source) && !at.lastReads.has(source) && source.kind !== "Conv";

/** Gives a variable its first value. `make` writes that value, once the variable has its place in the scope. */
function define(at: Injection, given: NimSymbol, make: () => Node | undefined): Node {
  const variable = plainName(given.name) === "_" ? madeSymbol(homeAt(at, given), "let", "unused", given.type) : given;
  const declaredEarly = endsWithScope(at, variable);
  if (declaredEarly) at.scope.push(variable);
  const value = make();
  if (!value) at.unwritten.add(variable);
  if (!declaredEarly) return definitionOf(variable, value);
  return value ? plainStore(symbolNode(variable, variable), value) : listOf(variable, []);
}

function defineFrom(at: Injection, pattern: Node, source: Node): Node[] {
  const variable = pattern.symbol;
  if (!variable) return unpack(at, pattern, source);
  if (isEmpty(source)) return [define(at, variable, () => undefined)];
  if (at.cursors.has(variable) || at.manual) return [definitionOf(variable, looked(at, source))];
  const managed = isManaged(at.program, variable.type) && plainName(variable.name) !== "_";
  if (!managed || !isCopy(at, source)) return [define(at, variable, () => taken(at, source))];
  // A new variable gets its copy through `=copy`, where an argument would get it through `=dup`.
  const definition = define(at, variable, () => undefined);
  return [definition, copied(homeAt(at, source), looked(at, symbolNode(pattern, variable)), looked(at, source))];
}

function unpack(at: Injection, pattern: Node, source: Node): Node[] {
  const patterns = pattern.children.slice(0, -2);
  if (source.kind === "TupleConstr")
    return patterns.flatMap((each, index) => defineFrom(at, each, unlabelled(child(source, index))));
  // The tuple hands all its parts on, and so has nothing left to destroy.
  const whole = madeSymbol(homeAt(at, source), "let", "parts", typeOf(source));
  const handOn = (target: Node, value: Node): Node[] => {
    const type = underlying(typeOf(value));
    if (target.symbol) return [define(at, target.symbol, () => value)];
    return (type.kind === "tuple" ? type.elements : []).flatMap((element, index) =>
      handOn(child(target, index), partOf(value, numberConstant(value, index), element)),
    );
  };
  return [definitionOf(whole, taken(at, source)), ...handOn(pattern, symbolNode(source, whole))];
}

function injectSection(at: Injection, section: Node): Node {
  const parts = section.children.flatMap((definition) => {
    const [name, source] = [definition.kind === "VarTuple" ? definition : child(definition, 0), child(definition, -1)];
    if (name.symbol?.owner && isGlobal(name.symbol) && !endsWithScope(at, name.symbol))
      return [withChildren(section, [definition])];
    if (isManaged(at.program, name.symbol?.type ?? source.type)) return defineFrom(at, name, source);
    const plain = withChildren(definition, [...definition.children.slice(0, -1), looked(at, source)]);
    return [{ ...withChildren(section, [plain]), remarks: undefined }];
  });
  return { ...listOf(section, parts), remarks: section.remarks };
}

function injectAssignment(at: Injection, node: Node): Node {
  const [target, source] = [child(node, 0), child(node, 1)];
  const variable = target.kind === "DotExpr" ? child(target, 1).symbol : target.symbol;
  const lends = variable?.kind === "result" && (variable.type.kind === "var" || variable.type.kind === "lent");
  const plain = at.manual || lends || (variable && (at.cursors.has(variable) || variable.pragmas.has("cursor")));
  if (plain || !isManaged(at.program, target.type)) return withChildren(node, [looked(at, target), looked(at, source)]);
  if (source.kind === "Sym" && constantKey(source) === constantKey(target)) return listOf(node, []);
  const home = homeAt(at, node);
  const copies = isCopy(at, source);
  const value = (copies ? looked : taken)(at, source);
  const first = target.symbol && at.unwritten.has(target.symbol);
  const place = looked(at, target);
  const { remarks } = node;
  if (copies) return { ...copied(home, place, value), remarks };
  return { ...(first ? plainStore(place, value) : sunk(home, place, value)), remarks };
}

function injectList(at: Injection, node: Node, use: Use): Node {
  const { children } = node;
  const split = children.findIndex(({ kind }) => kind === "Defer") + 1;
  const head = split > 0 ? children.slice(0, split) : children;
  const parts = head.map((each, index) => (index === children.length - 1 ? use : looked)(at, each));
  // What follows a `defer` is a scope of its own, which ends before the deferred code runs.
  const rest = { ...withChildren(node, children.slice(head.length)), remarks: undefined };
  return withChildren(node, rest.children.length > 0 ? [...parts, scoped(at, rest, use)] : parts);
}

/** A variable is unwritten after the branches if it is so in each of them. */
function injectBranches(at: Injection, branches: readonly Node[], use: Use): Node[] {
  const afterwards: Set<NimSymbol>[] = [];
  const parts = branches.map((branch) => {
    const head = branch.children.slice(0, -1).map((each) => looked(at, each));
    const unwritten = new Set(at.unwritten);
    const body = scoped({ ...at, unwritten }, child(branch, -1), use);
    if (!leavesRoutine(child(branch, -1))) afterwards.push(unwritten);
    return withChildren(branch, [...head, body]);
  });
  for (const each of at.unwritten) if (!afterwards.every((set) => set.has(each))) at.unwritten.delete(each);
  return parts;
}

const leavesRoutine = (body: Node): boolean =>
  body.kind === "ReturnStmt" || (body.kind === "StmtList" && body.children.some(leavesRoutine));

/** Code that may run again, or later than it stands, cannot count on what was unwritten before it. */
export function forgetUnwritten(at: Injection, node: Node): void {
  if (node.symbol) at.unwritten.delete(node.symbol);
  if (node.kind !== "ReturnStmt") for (const each of node.children) forgetUnwritten(at, each);
}

/** A closure iterator returns its values, where an inline one only lends them to the loop. */
const handsOver = (type: Type): boolean =>
  type.kind === "proc" && type.convention === "closure" && type.result.kind !== "var" && type.result.kind !== "lent";

function injectFor(at: Injection, node: Node): Node {
  const [patterns, source] = [node.children.slice(0, -2), child(node, -2)];
  const call = injectCall(at, source);
  const received = handsOver(typeOf(child(source, 0))) ? patterns.flatMap(({ symbol }) => symbol ?? []) : [];
  const owned = received.filter((each) => plainName(each.name) !== "_" && endsWithScope(at, each));
  return withChildren(node, [...patterns, call, destroyingAfter(at, scoped(at, child(node, -1)), owned)]);
}

function injectReturn(at: Injection, node: Node): Node {
  const given = child(node, 0);
  const result = child(given, 0).symbol;
  if (!result || !isManaged(at.program, result.type)) return withChildren(node, [looked(at, given)]);
  const store = injectAssignment(at, given);
  if (store.kind === "Asgn") return withChildren(node, [store]);
  return {
    ...listOf(node, [store, typedNode("ReturnStmt", node, voidType, [emptyNode(node)])]),
    remarks: node.remarks,
  };
}

/** A construct with statements in it; `use` applies to its value, wherever that comes out. */
export function injectCompound(at: Injection, node: Node, use: Use): Node {
  const [first = emptyNode(node), ...rest] = node.children;
  switch (node.kind) {
    case "VarSection":
    case "LetSection":
      return injectSection(at, node);
    case "Asgn":
      return injectAssignment(at, node);
    case "ReturnStmt":
      return injectReturn(at, node);
    case "YieldStmt":
      return withChildren(node, [(at.owner && handsOver(at.owner.type) ? taken : looked)(at, first)]);
    case "IfStmt":
    case "IfExpr":
      return withChildren(node, injectBranches(at, node.children, use));
    case "CaseStmt":
      return withChildren(node, [looked(at, first), ...injectBranches(at, rest, use)]);
    case "TryStmt": {
      const clause = (each: Node): Node =>
        withChildren(each, [
          ...each.children.slice(0, -1),
          scoped(at, child(each, -1), each.kind === "Finally" ? looked : use),
        ]);
      return withChildren(node, [scoped(at, first, use), ...rest.map(clause)]);
    }
    case "BlockStmt":
    case "BlockExpr":
      return withChildren(node, [first, scoped(at, child(node, 1), use)]);
    case "PragmaBlock":
      return withChildren(node, [first, use(at, child(node, 1))]);
    case "WhileStmt":
    case "Defer":
      forgetUnwritten(at, node);
      return withChildren(
        node,
        node.children.map((each) => scoped(at, each)),
      );
    case "ForStmt":
      forgetUnwritten(at, node);
      return injectFor(at, node);
    default:
      return injectList(at, node, use);
  }
}
