import { attempt } from "../../diagnostics/diagnostic.js";
import { checkedNode, symbolNode, typedNode, typeOf } from "../../model/nodes.js";
import { isExpander, isGenericRoutine, magicOf, type NimSymbol, type RoutineSymbol } from "../../model/symbols.js";
import { hasEmpty, isTreeType, valueType } from "../../model/type-queries.js";
import { arrayOf, type ContainerType, type ProcType, type Type, voidType } from "../../model/types.js";
import { emptyNode, newNode, type Node } from "../../syntax/tree.js";
import { tryConstant } from "../constants.js";
import type { Context } from "../context.js";
import { expandMacro } from "../expansion/macros.js";
import { expandTemplate } from "../expansion/templates.js";
import { checkedIntrinsic } from "../intrinsics/table.js";
import { mergeScope } from "../lookup.js";
import type { Argument } from "../overloads/arguments.js";
import type { Match } from "../overloads/match.js";
import { noteUse } from "../pragmas.js";
import { completeBindings, instantiateRoutine } from "../routines/instances.js";
import { substituteKnown } from "../types/generics.js";
import { convertImplicitly } from "./implicit.js";

/** What the arguments of a call declare belongs to the scope of the call. */
export function keepDeclarations(context: Context, args: readonly Argument[]): void {
  for (const { scope, outcome } of args) if (scope && !(outcome instanceof Error)) mergeScope(context, scope);
}

function collected(match: Match, at: Node, type: ContainerType, nodes: Node[]): Node {
  const { context, symbol } = match;
  const raw = isTreeType(type.element);
  if (raw && symbol && isExpander(symbol))
    return newNode(type.element.kind === "typed" && symbol.kind === "macro" ? "Bracket" : "ArgList", at, nodes);
  const element = raw && nodes[0] ? typeOf(nodes[0]) : type.element;
  const list = typedNode(
    "Bracket",
    at,
    arrayOf(nodes.length, element),
    nodes.map((each) => convertImplicitly(context, each, element)),
  );
  return symbol && isExpander(symbol)
    ? list
    : typedNode("HiddenStdConv", at, { kind: "varargs", element }, [emptyNode(at), list]);
}

function defaultOf(param: NimSymbol, at: Node): Node {
  const value = param.checkDefault?.();
  if (value) return { ...value, defaulted: true };
  return param.defaultSource ? { ...param.defaultSource, defaulted: true } : typedNode("Empty", at, voidType);
}

/** A template gets its arguments unconverted: for `x: float`, the argument `1` is still an `int`. */
function staysAsGiven({ symbol }: Match, { type }: Node, formal: Type): boolean {
  if (!type || !symbol || !isExpander(symbol)) return !type;
  const isOwnTemplate = symbol.kind === "template" && !symbol.module.file.bundled;
  return formal.kind === "varargs" || (isOwnTemplate && !hasEmpty(type));
}

/** One node for each parameter, converted to its type. */
export function passedArguments(match: Match, at: Node, signature: ProcType = match.signature): Node[] {
  const { context, passed, bindings } = match;
  const args = signature.params.map((param, index) => {
    const type = substituteKnown(context, param.type, bindings);
    const given = passed[index] ?? (type.kind === "varargs" && !param.defaultSource ? [] : undefined);
    if (!given) return type.kind === "static" && type.value ? type.value : defaultOf(param, at);
    if (Array.isArray(given)) return collected(match, at, type as ContainerType, given);
    return staysAsGiven(match, given, type) ? given : convertImplicitly(context, given, valueType(type));
  });
  return [...args, ...passed.slice(args.length).flatMap((extra) => extra ?? [])];
}

/** The checked form of a call, once `match` has won. */
export function invoke(match: Match, node: Node, args: readonly Argument[], expected?: Type): Node {
  const { context } = match;
  const symbol = match.symbol as RoutineSymbol;
  noteUse(context, node, symbol);
  for (const [param, type] of match.implied ?? []) context.inferred?.set(param, type);
  if (!isExpander(symbol)) keepDeclarations(context, args);
  const special = checkedIntrinsic(magicOf(symbol), match, node, expected);
  if (special) return special;
  if (isGenericRoutine(symbol)) completeBindings(match, symbol, node, expected);
  if (symbol.kind === "template") return expandTemplate(match, symbol, node, expected);
  if (symbol.kind === "macro") return expandMacro(match, symbol, node, expected);
  const callee = isGenericRoutine(symbol) ? instantiateRoutine(context, symbol, match.bindings, node) : symbol;
  const passed = passedArguments(match, node, callee.type);
  const { result } = callee.type;
  const kind = passed.length === args.length || node.kind === "Command" ? node.kind : "Call";
  const call = checkedNode(
    node,
    [symbolNode(node, callee), ...passed],
    result.kind === "auto" ? voidType : valueType(result),
    kind,
  );
  const early = callee.pragmas.has("compiletime") && !context.compileTime && !context.speculative;
  if (early && result.kind === "void") return attempt(() => runEarly(context, call)) ?? call;
  return (early && tryConstant(context, call)) || call;
}

function runEarly(context: Context, call: Node): Node {
  context.evaluator.execute(context, call);
  return typedNode("StmtList", call, voidType);
}
