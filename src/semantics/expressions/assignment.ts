import { attempt, failAdvising } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { checkedNode, symbolNode, typeOf } from "../../model/nodes.js";
import { isMutable } from "../../model/places.js";
import { plainName } from "../../model/symbols.js";
import { render } from "../../syntax/render/render.js";
import { child, emptyNode, identNode, newNode, type Node, rebuild } from "../../syntax/tree.js";
import { unassignableAdvice } from "../advice/names.js";
import { immutabilityAdvice } from "../advice/types.js";
import { checkAs, checkStatement, checkValue } from "../check.js";
import type { Context } from "../context.js";
import { isName, isNamed, nameOf, qualifiedSymbols, symbolsOf } from "../lookup.js";
import { argumentOf, checkArgument } from "../overloads/arguments.js";
import { checkResultValue } from "../routines/bodies.js";
import { checkMember, memberOf, receiverOf } from "./fields.js";
import { callImplied, tryImplied } from "./implied-calls.js";
import { builtinAccess, checkAccess } from "./indexing.js";
import { keepDeclarations } from "./invocation.js";
import { callMethod } from "./method-calls.js";

/** Assigns `source` to a place that has been checked. */
export function assignTo(context: Context, node: Node, place: Node, source: Node): Node {
  if (!isMutable(place)) failAdvising(node, valueErrors.notAssignable(render(place)), () => immutabilityAdvice(place));
  return checkedNode(node, [place, checkAs(context, source, typeOf(place))], undefined, "Asgn");
}

function assignMember(context: Context, node: Node, dot: Node, source: Node): Node {
  const receiver = receiverOf(child(dot, 0));
  const owner = checkArgument(context, receiver);
  const label = child(dot, 1);
  const field = owner && memberOf(context, dot, owner, label);
  if (field) keepDeclarations(context, [receiver]);
  if (field && isMutable(field)) return assignTo(context, node, field, source);
  const name = plainName(nameOf(label));
  const value = argumentOf(source);
  const set = tryImplied(context, node, `${name}=`, [receiver, value]);
  if (set || field) return set ?? assignTo(context, node, field ?? dot, source);
  const place = attempt(() => callMethod(context, dot, label, [receiver]));
  if (place && isMutable(place)) return assignTo(context, node, place, source);
  const dynamic = tryImplied(context, node, ".=", [receiver, argumentOf(identNode(label, name)), value]);
  if (dynamic) return dynamic;
  if (symbolsOf(context, identNode(label, `${name}=`), true).length > 0)
    return callImplied(context, node, `${name}=`, [receiver, value]);
  return assignTo(context, node, checkMember(context, dot, receiver), source);
}

function assignElement(context: Context, node: Node, target: Node, source: Node): Node {
  const args = target.children.map(argumentOf);
  const builtin = builtinAccess(context, target, args);
  if (builtin) return assignTo(context, node, builtin, source);
  const all = [...args, argumentOf(source)];
  const set = tryImplied(context, node, "[]=", all);
  const place = set ? undefined : attempt(() => checkAccess(context, target, args));
  return (
    set ?? (place && isMutable(place) ? assignTo(context, node, place, source) : callImplied(context, node, "[]=", all))
  );
}

/** `(a, b) = value` unpacks into hidden variables first, so that `(a, b) = (b, a)` swaps. */
function assignTuple(context: Context, node: Node, targets: Node, source: Node): Node {
  const assignments: Node[] = [];
  const pattern = (target: Node): Node => {
    if (target.kind === "TupleConstr" || target.kind === "Par")
      return newNode("VarTuple", target, [...target.children.map(pattern), emptyNode(target), emptyNode(target)]);
    if (isNamed(target, "_")) return target;
    const stem = isName(target) ? plainName(nameOf(target)) : "item";
    const name = identNode(target, `next${stem.charAt(0).toUpperCase()}${stem.slice(1)}\`${context.program.nextId++}`);
    assignments.push(newNode("Asgn", target, [target, name]));
    return name;
  };
  const unpacking = newNode("VarTuple", node, [...pattern(targets).children.slice(0, -1), source]);
  return checkStatement(context, rebuild(node, [newNode("LetSection", node, [unpacking]), ...assignments], "StmtList"));
}

export function checkAssignment(context: Context, node: Node): Node {
  const [target, source] = [child(node, 0), child(node, 1)];
  if (target.type) return assignTo(context, node, target, source);
  const [symbol] = qualifiedSymbols(context, target) ?? [];
  if (symbol?.kind === "result" && symbol === context.routine?.routine.result) {
    const value = checkResultValue(context, source);
    return checkedNode(node, [symbolNode(target, symbol), value], undefined, "Asgn");
  }
  if (target.kind === "Par" && target.children.length === 1)
    return checkAssignment(context, rebuild(node, [child(target, 0), source]));
  if (target.kind === "TupleConstr" || target.kind === "Par") return assignTuple(context, node, target, source);
  if (target.kind === "DotExpr" && !symbol) return assignMember(context, node, target, source);
  if (target.kind === "BracketExpr") return assignElement(context, node, target, source);
  if (target.kind === "CurlyExpr")
    return callImplied(context, node, "{}=", [...target.children, source].map(argumentOf));
  if (isNamed(target, "_")) return checkedNode(node, [checkValue(context, source)], undefined, "DiscardStmt");
  if (target.kind === "Ident" && !symbol) {
    const name = plainName(target.text);
    failAdvising(target, nameErrors.undeclared(name), () => unassignableAdvice(context, target, name));
  }
  return assignTo(context, node, checkValue(context, target), source);
}
