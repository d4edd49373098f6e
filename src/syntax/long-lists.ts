import { Code, newToken, type Token } from "./tokens.js";
import { newNode, type Node } from "./tree.js";

/** Ohm keeps some kilobytes for each token of a match, so a long table is matched in slices of about this many. */
const sliceLength = 1000;

const listOpeners: ReadonlySet<string> = new Set(["[", "{", Code.spacedBracket, Code.spacedCurly]);
const otherOpeners = ["(", Code.spacedParen, Code.openPragma, Code.bracketColon, Code.indent];

export const openers: ReadonlySet<string> = new Set([...listOpeners, ...otherOpeners]);
export const closers: ReadonlySet<string> = new Set([")", "]", "}", Code.closePragma, Code.dedent]);

function spliced(node: Node, slices: ReadonlySet<Node>): Node {
  if (node.children.length > 0)
    node.children = node.children.flatMap((each) => (slices.has(each) ? each.children : spliced(each, slices)));
  return node;
}

/** Parses a statement with `match`, which sees each slice of a long list first alone, and then as one literal. */
export function matchInSlices(tokens: readonly Token[], match: (tokens: readonly Token[]) => Node[]): Node[] {
  if (tokens.length < 2 * sliceLength) return match(tokens);
  const kept: Token[] = [];
  const slices = new Set<Node>();
  const open: { readonly isList: boolean; start: number }[] = [];
  for (const token of tokens) {
    const group = open.at(-1);
    if (token.code === "," && group?.isList && kept.length - group.start > sliceLength) {
      const items = kept.splice(group.start);
      const { position } = items[0] ?? token;
      const [list] = match([newToken("[", "[", position), ...items, newToken("]", "]", token.position)]);
      const children = list ? spliced(list, slices).children : [];
      // A pair among the items is what makes braces a table.
      const slice = newNode(
        children.some(({ kind }) => kind === "ExprColonExpr") ? "ExprColonExpr" : "Bracket",
        { position },
        children,
      );
      slices.add(slice);
      group.start = kept.push(newToken(Code.literal, "", position, -1, slice)) + 1;
    }
    kept.push(token);
    if (openers.has(token.code)) open.push({ isList: listOpeners.has(token.code), start: kept.length });
    else if (closers.has(token.code)) open.pop();
  }
  return match(kept).map((statement) => spliced(statement, slices));
}
