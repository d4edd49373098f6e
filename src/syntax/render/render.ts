import { symbolChoiceKinds } from "../kinds.js";
import { quoteCharacter, quoteString, spellNumber } from "../spelling.js";
import { child, type Node } from "../tree.js";

const list = (nodes: readonly Node[]): string => nodes.map(render).join(", ");

/** The tree as Nim source, as `repr` and `astToStr` give it. */
export function render(node: Node): string {
  const [first = node, ...rest] = node.children;
  const [second = node] = rest;
  if (node.kind === "CharLit") return quoteCharacter(Number(node.value));
  if (node.value !== undefined)
    return (
      spellNumber(node.value) +
      (/^(U?)Int(\d+)/
        .exec(node.kind)
        ?.slice(1)
        .join("")
        .replace(/^U?/, (u) => (u ? "'u" : "'i")) ?? "")
    );
  if (symbolChoiceKinds.has(node.kind)) return render(first);
  switch (node.kind) {
    case "Ident":
    case "Sym":
      return node.text;
    case "StrLit":
      return quoteString(node.text);
    case "NilLit":
      return "nil";
    case "Infix":
      return `${render(second)} ${render(first)} ${render(child(node, 2))}`;
    case "Prefix":
      return `${render(first)}${/^\w/.test(render(first)) ? " " : ""}${render(second)}`;
    case "Call":
    case "Conv":
    case "ObjConstr":
      return `${render(first)}(${list(rest)})`;
    case "Command":
      return `${render(first)} ${list(rest)}`;
    case "DotExpr":
      return `${render(first)}.${render(second)}`;
    case "BracketExpr":
      return `${render(first)}[${list(rest)}]`;
    case "Bracket":
      return `[${list(node.children)}]`;
    case "Par":
    case "TupleConstr":
      return `(${list(node.children)})`;
    case "HiddenStdConv":
    case "HiddenDeref":
    case "HiddenCallConv":
      return render(child(node, -1));
    default:
      return node.children.map(render).join(" ");
  }
}
