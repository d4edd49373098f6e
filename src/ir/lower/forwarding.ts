import { calleeOf } from "../../model/nodes.js";
import { bodyOf, isForeign, magicOf, type RoutineSymbol } from "../../model/symbols.js";
import { callKinds, literalKinds } from "../../syntax/kinds.js";
import { child, type Node, someNode } from "../../syntax/tree.js";
import { isErased } from "../storage.js";

const wrappers = new Set(["StmtList", "StmtListExpr", "DiscardStmt"]);
const steps = new Set(["DerefExpr", "HiddenDeref", "DotExpr", "Conv", "HiddenStdConv", "Empty", "Sym"]);

/** The one expression that a body consists of. */
export function soleExpression(node: Node): Node {
  const parts = node.children.filter(({ kind, children }) => !wrappers.has(kind) || children.length > 0);
  const [only, other] = parts.filter(({ kind }) => !/^(Empty|CommentStmt|MixinStmt)$/.test(kind));
  if (wrappers.has(node.kind) && only && !other) return soleExpression(only);
  return node.kind === "Asgn" && child(node, 0).symbol?.kind === "result" ? soleExpression(child(node, 1)) : node;
}

const isInert = ({ kind, children }: Node): boolean =>
  kind === "Sym" || literalKinds.has(kind) || (kind === "HiddenStdConv" && children.slice(1).every(isInert));

/** Each parameter that matters is read once, in order, before anything is done with any of them. */
function passesStraightOn(body: Node, call: Node, { type }: RoutineSymbol): boolean {
  const pending = type.params.filter(
    (param, index) =>
      !isErased(param.type) && (!isInert(child(call, index + 1)) || someNode(body, ({ symbol }) => symbol === param)),
  );
  const visit = (node: Node): boolean => {
    if (node.symbol?.kind === "param" && !isErased(node.symbol.type)) return pending.shift() === node.symbol;
    if (node.type?.kind === "typedesc") return true;
    const before = pending.length;
    if (node.symbol?.kind === "result" || !node.children.every(visit)) return false;
    if (!callKinds.has(node.kind)) return steps.has(node.kind) || literalKinds.has(node.kind);
    return (pending.length === before || pending.length === 0) && !/^(And|Or)$/.test(magicOf(calleeOf(node)) ?? "");
  };
  return visit(body) && pending.length === 0;
}

/** A body that hands its arguments as they are to something that JavaScript provides. */
function onlyRenames(body: Node): boolean {
  const callee = calleeOf(body);
  const isProvided =
    !!callee && (isForeign(callee) || /^(system|text|math)\b/.test(callee.pragmas.get("runtime")?.text ?? ""));
  return isProvided && body.children.every(isInert);
}

const targets = new WeakMap<Node, Node | undefined>();

/** The expression that calls of a routine with this body may be written as. */
function targetIn(body: Node, isInline: boolean): Node | undefined {
  if (!targets.has(body)) {
    const target = soleExpression(body);
    const isExpression = callKinds.has(target.kind) || target.kind === "DotExpr";
    targets.set(body, isExpression && (isInline || onlyRenames(target)) ? target : undefined);
  }
  return targets.get(body);
}

/**
 * What to write for a call of a routine of the library that only passes its arguments on, such as
 * `table.hasKey(key)` for `table.has(key)`.
 */
export function forwardedCall(call: Node, symbol: RoutineSymbol, compileTime: boolean): Node | undefined {
  const isInline = symbol.pragmas.has("inline");
  const isPlain = !compileTime && /^(proc|func)$/.test(symbol.kind) && !symbol.pragmas.has("noreturn");
  const body = symbol.module.file.bundled && (isInline || isPlain) ? bodyOf(symbol) : undefined;
  const target = body && targetIn(body, isInline);
  if (!target) return undefined;
  const usesCallee = call.children.some(
    (arg) => arg.defaulted && (!isInert(arg) || someNode(arg, (part) => part.symbol?.kind === "param")),
  );
  if (usesCallee || !passesStraightOn(target, call, symbol)) return undefined;
  const substitute = (node: Node): Node => {
    const index = node.symbol && !isErased(node.symbol.type) ? symbol.type.params.indexOf(node.symbol) : -1;
    const given = index >= 0 ? child(call, index + 1) : undefined;
    if (given) return given.defaulted ? { ...given, defaulted: false } : given;
    return node.children.length > 0 ? { ...node, children: node.children.map(substitute) } : node;
  };
  return substitute(target);
}
