import { Code, type Token } from "../tokens.js";
import type { Node } from "../tree.js";
import { declarationActions } from "./declarations.js";
import { expressionActions } from "./expressions.js";
import { statementActions } from "./statements.js";

/** A node of Ohm's concrete syntax tree. Walking it directly costs half of what Ohm's semantics wrappers do. */
export interface Match {
  readonly ctorName: string;
  readonly children?: readonly Match[];
  readonly optional?: boolean;
}

const actions = new Map(Object.entries({ ...expressionActions, ...statementActions, ...declarationActions }));

/** The rules whose nodes keep the comments around them. */
const commented = new Set(["statement", "typeDefinition", "variable", "field", "enumField"]);

/** Moves the comments of `tokens[start..end)` to `node`, as far as its first indented part, which has its own. */
function claimComments(node: Node, tokens: readonly Token[], start: number, end: number): void {
  const before: string[] = [];
  let after: string | undefined;
  const last = tokens[end]?.code === "," ? end + 1 : end;
  for (let index = start; index < last; index++) {
    const token = tokens[index];
    if (!token || token.code === Code.indent) break;
    if (token.commentsBefore) before.push(...token.commentsBefore);
    if (token.commentAfter !== undefined) {
      if (after !== undefined) before.push(after);
      after = token.commentAfter;
    }
    token.commentsBefore = token.commentAfter = undefined;
    if (token.docAfter !== undefined) [node.doc, token.docAfter] = [node.doc ?? token.docAfter, undefined];
  }
  const spaced = tokens[start]?.afterBlankLine ?? false;
  if (before.length > 0 || after !== undefined || spaced) node.remarks = { before, after, spaced };
}

/** Builds the statements that `match` describes. Each terminal of the match stands for the next token. */
export function buildStatements(match: Match, tokens: readonly Token[]): Node[] {
  let cursor = 0;
  const build = ({ ctorName: rule, children, optional }: Match): unknown => {
    if (!children) return tokens[cursor++];
    const start = cursor;
    const parts = children.map(build);
    if (rule === "_iter") return optional ? parts[0] : parts;
    const action = actions.get(rule);
    const value = action ? action(...(parts as never[])) : parts.at(-1);
    if (commented.has(rule)) claimComments(value as Node, tokens, start, cursor);
    return value;
  };
  return build(match) as Node[];
}
