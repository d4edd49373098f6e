import { attempt, fail } from "../diagnostics/diagnostic.js";
import { valueErrors } from "../diagnostics/value-messages.js";
import { ordinalOf } from "../model/constants.js";
import { fold } from "../model/fold.js";
import { checkedNode, typeOf } from "../model/nodes.js";
import { isVariable, type NimSymbol } from "../model/symbols.js";
import { boolType, stringType, type Type } from "../model/types.js";
import { routineKinds } from "../syntax/kinds.js";
import { child, type Node } from "../syntax/tree.js";
import { checkAs, checkExpression, checkValue } from "./check.js";
import { type Context, openScope } from "./context.js";
import { requireDiscardable } from "./statements/lists.js";

export const atCompileTime = (context: Context): Context => ({ ...openScope(context), compileTime: true });

/** The first variable in `node` that has no value until the program runs. */
export function runTimeVariable(node: Node, declared = new Set<NimSymbol>()): Node | undefined {
  const { symbol } = node;
  if (symbol && node.declares) declared.add(symbol);
  if (symbol && isVariable(symbol)) return declared.has(symbol) || symbol.pragmas.has("compiletime") ? undefined : node;
  if (routineKinds.has(node.kind) || node.type?.kind === "typedesc") return undefined;
  for (const each of node.children) {
    const found = each.defaulted ? undefined : runTimeVariable(each, declared);
    if (found) return found;
  }
  return undefined;
}

/** The value of a checked expression. */
export function constantOf(context: Context, node: Node): Node {
  const folded = fold(node, context.program.settings);
  if (folded) return folded;
  const variable = runTimeVariable(node);
  return variable ? fail(variable, valueErrors.notConstant(variable.text)) : context.evaluator.evaluate(context, node);
}

export function tryConstant(context: Context, node: Node): Node | undefined {
  const folded = fold(node, context.program.settings);
  return folded ?? (runTimeVariable(node) ? undefined : attempt(() => context.evaluator.evaluate(context, node)));
}

export function checkConstant(context: Context, node: Node, type?: Type): Node {
  const inner = atCompileTime(context);
  return constantOf(inner, type ? checkAs(inner, node, type) : checkValue(inner, node));
}

/** The condition of a `when` has no scope of its own, which `declaredInScope` can tell. */
export function checkCondition(context: Context, node: Node): boolean {
  const inner = { ...context, compileTime: true };
  return ordinalOf(constantOf(inner, checkAs(inner, node, boolType))) !== 0n;
}

export const checkText = (context: Context, node: Node): string => checkConstant(context, node, stringType).text;

/** `static: statements` and `static(value)`. */
export function checkStatic(context: Context, node: Node, expected?: Type): Node {
  const inner = { ...atCompileTime(context), breakable: undefined };
  const checked = checkExpression(inner, child(node, -1), expected);
  if (typeOf(checked).kind !== "void" && node.kind !== "StaticStmt") return constantOf(inner, checked);
  context.evaluator.execute(inner, requireDiscardable(inner, checked));
  return checkedNode(node, [], undefined, "StmtList");
}
