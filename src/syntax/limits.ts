import { fail } from "../diagnostics/diagnostic.js";
import { syntaxErrors } from "../diagnostics/syntax-messages.js";
import { closers, openers } from "./long-lists.js";
import { Code, type Token } from "./tokens.js";

/** In tokens. They keep a build within its stack, and within about a gigabyte. */
export const limits = { file: 1_000_000, statement: 150_000, expression: 4000 } as const;

const separators: ReadonlySet<string> = new Set([",", ";", Code.innerSemicolon, Code.newline]);

/** Operators, calls and prefixes nest without brackets, so the tree is as deep as an expression is long. */
export function requireWithinLimits(statement: readonly Token[]): void {
  const excess = statement[limits.statement];
  if (excess) fail(excess, syntaxErrors.statementTooLong(limits.statement));
  const outer: number[] = [];
  let length = 0;
  for (const token of statement) {
    if (openers.has(token.code)) outer.push(++length);
    else if (closers.has(token.code)) length = outer.pop() ?? 0;
    else if (separators.has(token.code)) length = outer.at(-1) ?? 0;
    else if (++length > limits.expression) fail(token, syntaxErrors.expressionTooLong(limits.expression));
  }
}
