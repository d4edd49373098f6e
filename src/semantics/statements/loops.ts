import { fail } from "../../diagnostics/diagnostic.js";
import { statementErrors } from "../../diagnostics/statement-messages.js";
import { calleeOf, checkedNode, declarationNode, typeOf } from "../../model/nodes.js";
import { magicOf } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { valueType } from "../../model/type-queries.js";
import { boolType, type Type } from "../../model/types.js";
import { callKinds } from "../../syntax/kinds.js";
import { child, isEmpty, newNode, type Node } from "../../syntax/tree.js";
import { checkAs, checkExpression, checkStatement } from "../check.js";
import { type Context, openScope } from "../context.js";
import { enter, splitName, symbolFor } from "../declare.js";
import { expandLoopMacro } from "../expansion/statement-macros.js";
import { callImplied } from "../expressions/implied-calls.js";
import { settle } from "../expressions/names.js";
import { argumentOf, iteration } from "../overloads/arguments.js";
import { unrollFields } from "./field-loops.js";

const insideLoop = (context: Context): Context => ({ ...openScope(context), breakable: "loop" });

/** Inside `typeof`, a loop or an `if` without `else` has the type of its body. */
export const typedBody = (context: Context, node: Node): Node =>
  settle(context, checkExpression(context, child(node, -1), iteration));

export function checkWhile(context: Context, node: Node, expected?: Type): Node {
  const inner = openScope(context);
  const condition = checkAs(inner, child(node, 0), boolType);
  if (expected === iteration) return typedBody(insideLoop(inner), node);
  return checkedNode(node, [condition, checkStatement(insideLoop(inner), child(node, 1))]);
}

/** What a checked call yields, or undefined if it does not call an iterator. */
function yieldedBy(call: Node): Type | undefined {
  const type = callKinds.has(call.kind) ? typeOf(child(call, 0)) : undefined;
  return type?.kind === "proc" && type.iterator ? type.result : undefined;
}

function iteratorCall(context: Context, value: Node, variables: number): Node {
  if (yieldedBy(value)) return value;
  const type = typeOf(value);
  if (type.kind === "proc" && type.iterator)
    return checkExpression(context, newNode("Call", value, [value]), iteration);
  return callImplied(context, value, variables === 2 ? "pairs" : "items", [argumentOf(value)], iteration);
}

/** Declares the variables of one pattern; the parts of a `var` tuple are `var` too. */
function declarePattern(context: Context, patterns: readonly Node[], type: Type, at: Node): Node[] {
  const tuple = valueType(type);
  if (tuple.kind !== "tuple" || tuple.elements.length !== patterns.length)
    fail(at, statementErrors.wrongVariableCount(patterns.length, typeName(tuple)));
  const partOf = (element: Type): Type =>
    type.kind === "var" && element.kind !== "var" ? { kind: "var", base: element } : element;
  return patterns.map((pattern, index) => declareVariable(context, pattern, partOf(tuple.elements[index] ?? type)));
}

function declareVariable(context: Context, pattern: Node, type: Type): Node {
  if (pattern.kind === "VarTuple")
    return checkedNode(
      pattern,
      declarePattern(
        context,
        pattern.children.filter((each) => !isEmpty(each)),
        type,
        pattern,
      ),
    );
  const variable = symbolFor(context, "forVar", splitName(pattern), type.kind === "var" ? type : valueType(type));
  enter(context, variable);
  return declarationNode(pattern, variable);
}

export function checkFor(outer: Context, node: Node, expected?: Type): Node {
  const rewritten = expandLoopMacro(outer, node, expected);
  if (rewritten) return rewritten;
  const context = openScope(outer);
  const patterns = node.children.slice(0, -2);
  const source = settle(context, checkExpression(context, child(node, -2), iteration));
  const prelude = source.kind === "StmtListExpr" && yieldedBy(child(source, -1)) ? source.children.slice(0, -1) : [];
  const call = iteratorCall(context, prelude.length > 0 ? child(source, -1) : source, patterns.length);
  const magic = magicOf(calleeOf(call));
  if (magic === "Fields" || magic === "FieldPairs" || magic === "FieldLabels")
    return unrollFields(context, node, call, magic);
  const type = yieldedBy(call) ?? fail(source, statementErrors.notIterable(typeName(typeOf(source))));
  const variables =
    patterns.length === 1
      ? patterns.map((each) => declareVariable(context, each, type))
      : declarePattern(context, patterns, type, node);
  if (expected === iteration) return typedBody(insideLoop(context), node);
  const loop = checkedNode(node, [...variables, call, checkStatement(insideLoop(context), child(node, -1))]);
  return prelude.length > 0 ? checkedNode(node, [...prelude, loop], undefined, "StmtList") : loop;
}
