import { attempt, fail } from "../diagnostics/diagnostic.js";
import { pragmaErrors } from "../diagnostics/routine-messages.js";
import { stringConstant } from "../model/constants.js";
import { symbolNode } from "../model/nodes.js";
import { isExpander, type NimSymbol, plainName } from "../model/symbols.js";
import type { Pragmas } from "../model/types.js";
import { callKinds } from "../syntax/kinds.js";
import { render } from "../syntax/render/render.js";
import { child, newNode, type Node, normalizeName, rebuild } from "../syntax/tree.js";
import { checkConstant, checkText } from "./constants.js";
import { type Context, report } from "./context.js";
import { checkEffectList } from "./effects/declared.js";
import { passedArguments } from "./expressions/invocation.js";
import { isName, lookupAll, nameOf, qualifiedSymbols } from "./lookup.js";
import { argumentOf } from "./overloads/arguments.js";
import { resolveOverload } from "./overloads/resolve.js";

const words = (text: string): ReadonlySet<string> => new Set(text.toLowerCase().split(/\s+/));

export const conventions = words(
  "nimcall closure stdcall cdecl safecall syscall inline noinline fastcall thiscall noconv",
);

/** Pragmas whose argument is a constant string. */
const textual =
  words(`importc importjs importcpp importobjc exportc exportcpp extern header dynlib magic runtime shortcut error
  deprecated codegenDecl intdefine strdefine booldefine define`);

const effectLists = words("raises tags forbids");

/** `asyncBody`, `awaits`, `inPlace`, `runtime`, `fromEnd` and `forLoop` are our own, for the standard library. */
const known =
  words(`${[...conventions, ...textual, ...effectLists].join(" ")} inPlace fromEnd forLoop noSideEffect sideEffect
  gcsafe noReturn discardable compileTime borrow base varargs thread procvar used nodecl constructor virtual member
  noInit noStackFrame asmNoStackFrame stackTrace lineTrace profiler locks guard effectsOf requires ensures invariant
  assume compilerproc core rtl inject gensym dirty redefine callsite pragma explain immediate delegator nodestroy
  nosinks enforceNoRaises quirky systemRaisesDefect global threadvar register volatile cursor align bitsize pure
  final inheritable acyclic shallow bycopy byref packed union incompleteStruct completeStruct size requiresInit
  unchecked package partial sendable noalias goto checks boundChecks overflowChecks rangeChecks fieldChecks
  objChecks nilChecks floatChecks nanChecks infChecks assertions staticBoundChecks styleChecks warnings hints
  warning hint optimization patterns callconv experimental debugger line lineDir warningAsError hintAsError
  sinkInference exportNims importCompilerProc nonReloadable executeOnReload liftLocals asyncBody awaits`);

export interface PragmaItem {
  /** In lower case; empty if the pragma does not start with a plain name. */
  readonly key: string;
  readonly name: Node;
  readonly args: readonly Node[];
}

export function splitPragma(item: Node): PragmaItem {
  const applied = item.kind === "ExprColonExpr" || callKinds.has(item.kind);
  const head = applied ? child(item, 0) : item;
  const name = head.kind === "BracketExpr" && known.has(splitPragma(child(head, 0)).key) ? child(head, 0) : head;
  const key = isName(name) ? normalizeName(plainName(nameOf(name))).toLowerCase() : "";
  return { key, name, args: applied ? item.children.slice(1) : [] };
}

/** `{.pragma: name, ….}` is filed apart from ordinary names. */
export const aliasName = (name: string): string => `{.${name}`;

const expandersOf = (context: Context, name: Node): NimSymbol[] =>
  qualifiedSymbols(context, name.kind === "BracketExpr" ? child(name, 0) : name)?.filter(isExpander) ?? [];

/** The call that applies the first macro or template among `items` to a definition, which is rebuilt without it. */
export function pragmaCall(
  context: Context,
  items: readonly Node[],
  rebuilt: (rest: Node[]) => Node,
): Node | undefined {
  for (const item of items) {
    const { key, name, args } = splitPragma(item);
    if (known.has(key) || lookupAll(context.scope, aliasName(key)).length > 0) continue;
    if (expandersOf(context, name).every(({ pragmas }) => pragmas.has("pragma"))) continue;
    return newNode("Call", item, [name, ...args, rebuilt(items.filter((other) => other !== item))]);
  }
  return undefined;
}

function checkPragmaArgument(context: Context, { key, args: [argument] }: PragmaItem): Node | undefined {
  if (!argument) return undefined;
  if (textual.has(key)) return stringConstant(argument, checkText(context, argument));
  if (key === "size" || key === "align") return attempt(() => checkConstant(context, argument)) ?? argument;
  return effectLists.has(key) ? checkEffectList(context, argument) : argument;
}

/** Like `pragmaCall`, for a routine or proc type whose child at `index` is its list of pragmas. */
export function pragmaCallOn(context: Context, node: Node, index: number): Node | undefined {
  const pragmas = child(node, index);
  return pragmaCall(context, pragmas.children, (rest) =>
    rebuild(node, node.children.with(index, newNode(rest.length > 0 ? "Pragma" : "Empty", pragmas, rest))),
  );
}

export interface PragmaTarget {
  readonly pragmas: Pragmas;
  customPragmas?: Node[];
}

export function applyPragmas(context: Context, target: PragmaTarget, items: readonly Node[]): void {
  for (const item of items) {
    const pragma = splitPragma(item);
    const alias = lookupAll(context.scope, aliasName(pragma.key)).at(0)?.definition;
    if (alias) applyPragmas(context, target, alias.children);
    else if (known.has(pragma.key)) target.pragmas.set(pragma.key, checkPragmaArgument(context, pragma));
    else {
      const templates = expandersOf(context, pragma.name).filter(({ pragmas }) => pragmas.has("pragma"));
      if (templates.length === 0) fail(item, pragmaErrors.unknown(render(item)));
      (target.customPragmas ??= []).push(checkCustomPragma(context, item, templates, pragma.args));
    }
  }
}

const pushedOnto = words("importc importjs importcpp exportc header nodecl used deprecated compileTime");

/** The effect lists that open `{.push.}` statements give to proc types. */
export const pushedEffects = ({ module }: Context): Node[] =>
  module.pushed.flat().filter((item) => effectLists.has(splitPragma(item).key));

/** Applies what open `{.push.}` statements say. Only routines take all of it. */
export function applyPushed(context: Context, symbol: NimSymbol): void {
  const items = context.module.pushed.flat().filter((item) => {
    const { key } = splitPragma(item);
    // A generic may be instantiated under another `push` than the one that it was written under.
    if (effectLists.has(key) && symbol.owner?.routine?.origin) return false;
    return symbol.routine ? !isExpander(symbol) : pushedOnto.has(key);
  });
  applyPragmas(context, symbol, items);
}

/** Enforces `{.error.}` and `{.deprecated.}` where `symbol` is used. */
export function noteUse(context: Context, at: Node, { name, pragmas }: NimSymbol): void {
  if (pragmas.size === 0) return;
  if (pragmas.has("error")) fail(at, pragmaErrors.forbidden(name, pragmas.get("error")?.text));
  if (pragmas.has("deprecated") && !at.position.file.bundled) {
    report(context, "Warning", at, pragmaErrors.deprecated(name, pragmas.get("deprecated")?.text));
  }
}

/** `{.name: value.}` or `{.name(values).}`, with the name and the values checked. */
function checkCustomPragma(
  context: Context,
  at: Node,
  candidates: readonly NimSymbol[],
  values: readonly Node[],
): Node {
  const name = candidates[0]?.name ?? "";
  const match = resolveOverload(context, { at, name, candidates, args: values.map(argumentOf) });
  const parts = [symbolNode(at, match.symbol ?? (candidates[0] as NimSymbol)), ...passedArguments(match, at)];
  return parts.length === 1 && parts[0]
    ? parts[0]
    : newNode(at.kind === "ExprColonExpr" && parts.length === 2 ? at.kind : "Call", at, parts);
}
