import { Code, type Token } from "../tokens.js";
import type { Node } from "../tree.js";
import { partsOf, type Plan, ruleOf } from "./plan.js";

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

/** Builds the statements that `plan` describes from `tokens`. */
export function buildStatements(plan: Plan, tokens: readonly Token[]): Node[] {
  const values: unknown[] = [];
  /** For each value, the index of its first token. */
  const starts: number[] = [];
  let cursor = 0;
  for (const step of plan) {
    const { combine, commented } = ruleOf(step);
    const parts = partsOf(step);
    const first = values.length - parts;
    if (parts === 0) starts[first] = cursor;
    const value = combine ? combine(values.splice(first)) : tokens[cursor++];
    if (commented) claimComments(value as Node, tokens, starts[first] ?? cursor, cursor);
    values.push(value);
  }
  return values[0] as Node[];
}
