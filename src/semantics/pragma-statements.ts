import { abort, fail } from "../diagnostics/diagnostic.js";
import { nameErrors } from "../diagnostics/name-messages.js";
import { pragmaErrors } from "../diagnostics/routine-messages.js";
import { checkedNode, typeOf } from "../model/nodes.js";
import { defineKey } from "../model/program.js";
import { addSymbol } from "../model/scopes.js";
import type { Pragmas, Type } from "../model/types.js";
import { render } from "../syntax/render/render.js";
import { child, newNode, type Node, sameName, someNode } from "../syntax/tree.js";
import { checkExpression } from "./check.js";
import { checkText } from "./constants.js";
import { type Context, report } from "./context.js";
import { newSymbol } from "./declare.js";
import { checkEmitted } from "./emit.js";
import { isName, nameOf } from "./lookup.js";
import { aliasName, applyPragmas, splitPragma } from "./pragmas.js";

/** They steer a C build or an optimiser, and change nothing that a program can see. */
// prettier-ignore
const ignored = new Set(["passc", "passl", "localpassc", "compile", "link", "computedgoto", "linearscanend", "unroll",
  "deadcodeelim", "reorder", "noforward", "doctype", "effects", "assert", "emit"]);

function defineAlias(context: Context, name: Node, rest: Node[]): void {
  const symbol = newSymbol(context, "pragma", aliasName(splitPragma(name).key), name);
  symbol.definition = newNode("Pragma", name, rest);
  context.scope.symbols.delete(symbol.name);
  addSymbol(context.scope.symbols, symbol);
}

function setDefined({ program }: Context, item: Node, name: Node | undefined, on: boolean): void {
  if (!name || !isName(name)) fail(item, nameErrors.identifierExpected(render(name ?? item)));
  const key = defineKey(nameOf(name));
  if (on) program.settings.defines.set(key, "true");
  else program.settings.defines.delete(key);
}

function applyStatement(context: Context, item: Node): void {
  const { key, args } = splitPragma(item);
  const [argument, place = item] = args;
  // `warning[Name]: off` switches a message, where `warning: "text"` gives one.
  const text = isName(child(item, 0)) ? argument : undefined;
  if (text && (key === "error" || key === "fatal")) {
    (key === "fatal" ? abort : fail)(place, { text: checkText(context, text) });
  } else if (text && (key === "warning" || key === "hint")) {
    report(context, key === "hint" ? "Hint" : "Warning", item, { text: checkText(context, text) });
  } else if (key === "experimental") {
    context.module.experimental.add(argument ? checkText(context, argument) : "dotOperators");
  } else if (key === "define" || key === "undef") {
    setDefined(context, item, argument, key === "define");
  } else if (key === "pop") {
    if (!context.module.pushed.pop()) fail(item, pragmaErrors.popWithoutPush());
  } else if (!ignored.has(key)) {
    applyPragmas(context, { pragmas: new Map() }, [item]);
  }
}

/** `push` and `pragma` take all the items that follow them. */
function applyStatements(context: Context, [item, ...rest]: readonly Node[]): void {
  if (!item) return;
  const { key, args } = splitPragma(item);
  if (key === "push") context.module.pushed.push(rest);
  else if (key === "pragma" && args[0]) defineAlias(context, args[0], rest);
  else {
    applyStatement(context, item);
    applyStatements(context, rest);
  }
}

export function checkPragmaStatement(context: Context, node: Node): Node {
  applyStatements(context, node.children);
  const items = node.children.map((item) => {
    const { key, name, args } = splitPragma(item);
    return key === "emit" && args[0] ? newNode("ExprColonExpr", item, [name, checkEmitted(context, args[0])]) : item;
  });
  return checkedNode(node, items);
}

const claims = new Set(["gcsafe", "nosideeffect", "raises", "tags", "forbids"]);
const blockPragmas = new Set([...claims, "line", "locks", "norewrite"]);

export function checkPragmaBlock(context: Context, node: Node, expected?: Type): Node {
  for (const item of child(node, 0).children) {
    const valid = item.kind === "Cast" || blockPragmas.has(splitPragma(item).key);
    if (!valid) fail(item, pragmaErrors.unknown(isName(item) ? nameOf(item) : render(item)));
  }
  const uncheckedAssign =
    context.uncheckedAssign || someNode(child(node, 0), ({ text }) => sameName(text, "uncheckedAssign"));
  const body = checkExpression({ ...context, uncheckedAssign }, child(node, 1), expected);
  const claimed: Pragmas = new Map();
  const items = child(node, 0).children.map((item) => (item.kind === "Cast" ? child(item, 1) : item));
  applyPragmas(
    context,
    { pragmas: claimed },
    items.filter((item) => claims.has(splitPragma(item).key)),
  );
  return Object.assign(checkedNode(node, [child(node, 0), body], typeOf(body)), { claimed });
}
