import { stringLiteralKinds } from "../syntax/kinds.js";
import { identNode, newNode, type Node, textNode } from "../syntax/tree.js";
import { checkedNode } from "../model/nodes.js";
import { checkValue } from "./check.js";
import { checkText } from "./constants.js";
import type { Context } from "./context.js";
import { lookupAll } from "./lookup.js";

/** Text with Nim names between backticks. Two backticks stand for one. */
function interpolated(context: Context, at: Node, text: string): Node[] {
  return text.split(/(`[^`]*`)/).map((piece, index) => {
    const name = piece.slice(1, -1);
    if (index % 2 === 0 || name === "") return textNode("StrLit", at, index % 2 === 0 ? piece : "`");
    return lookupAll(context.scope, name).length > 0
      ? checkValue(context, identNode(at, name))
      : textNode("StrLit", at, name);
  });
}

/** The argument of `emit` or `asm` as a list of pieces: text, which has no type, and checked expressions. */
export function checkEmitted(context: Context, code: Node): Node {
  const pieces =
    code.kind === "Bracket"
      ? code.children.map((each) =>
          stringLiteralKinds.has(each.kind) ? textNode("StrLit", each, each.text) : checkValue(context, each),
        )
      : interpolated(context, code, checkText(context, code));
  return newNode("ArgList", code, pieces);
}

export function checkAsm(context: Context, node: Node): Node {
  const [pragmas, code] = node.children;
  return checkedNode(node, pragmas && code ? [pragmas, checkEmitted(context, code)] : node.children);
}
