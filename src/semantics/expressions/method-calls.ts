import { attempt } from "../../diagnostics/diagnostic.js";
import { isRoutine, isVariable, type NimSymbol, plainName } from "../../model/symbols.js";
import type { Type } from "../../model/types.js";
import { child, identNode, type Node, rebuild } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import type { Context } from "../context.js";
import { impliedSymbols, isNamed, nameOf, symbolsOf } from "../lookup.js";
import { type Argument, argumentOf, checkArgument, checkedArgument, inSequence } from "../overloads/arguments.js";
import { callSymbols, callValue, tryValue } from "./calls.js";
import { failUnknownMember, memberOf, receiverOf } from "./fields.js";
import { tryImplied } from "./implied-calls.js";
import { keepDeclarations } from "./invocation.js";

const takesCallOperator = (context: Context, at: Node, symbol: NimSymbol): boolean =>
  (isVariable(symbol) || symbol.kind === "const") &&
  impliedSymbols(context, at, "()").some(({ module }) => !module.file.bundled);

/** `receiver.name(args)`, where `name` is not a field that can be called. */
export function callMethod(
  context: Context,
  node: Node,
  name: Node,
  args: readonly Argument[],
  expected?: Type,
  typeArgs?: Type[],
): Node | undefined {
  const isCallable = (each: NimSymbol): boolean =>
    isRoutine(each) || each.kind === "type" || each.type.kind === "proc" || takesCallOperator(context, node, each);
  const candidates = symbolsOf(context, name, true).filter(isCallable);
  if (candidates.length === 0) return undefined;
  const call = rebuild(node, [name, ...args.map(({ written }) => written)], "Call");
  if (isNamed(name, "type") && args.length === 1) return checkExpression(context, call, expected);
  const request = { at: call, name: plainName(nameOf(name)), candidates, args, typeArgs };
  const dotted = [".", ".()"].some((operator) => impliedSymbols(context, node, operator).length > 0);
  return dotted
    ? attempt(() => callSymbols(context, call, request, expected))
    : callSymbols(context, call, request, expected);
}

export function checkMethodCall(
  context: Context,
  node: Node,
  dot: Node,
  rest: readonly Argument[],
  expected?: Type,
  typeArgs?: Type[],
): Node {
  const name = child(dot, 1);
  const receiver = receiverOf(child(dot, 0));
  inSequence([receiver, ...rest]);
  const checked = checkArgument(context, receiver);
  const member = checked && !typeArgs ? memberOf(context, dot, checked, name) : undefined;
  const methods = symbolsOf(context, name, true).some(isRoutine);
  const direct =
    member &&
    (methods ? tryValue(context, node, member, rest, false) : callValue(context, node, member, rest, expected));
  if (direct) keepDeclarations(context, [receiver]);
  const label = argumentOf(identNode(name, nameOf(name)));
  return (
    direct ??
    callMethod(context, node, name, [receiver, ...rest], expected, typeArgs) ??
    tryImplied(context, node, ".()", [receiver, label, ...rest], expected) ??
    tryImplied(context, node, ".", [receiver, label, ...rest], expected) ??
    failUnknownMember(context, dot, checkedArgument(context, receiver))
  );
}
