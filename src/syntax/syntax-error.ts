import { fail, type Message } from "../diagnostics/diagnostic.js";
import { syntaxErrors } from "../diagnostics/syntax-messages.js";
import { Code, codesOf, type Token } from "./tokens.js";

/** What Ohm tells about a failed match. */
export interface Failure {
  getRightmostFailurePosition(): number;
  getRightmostFailures(): readonly { getText(): string }[];
}

const lineStarts = codesOf(`${Code.newline} ${Code.dedent}`);
const deeperLines = codesOf(`${Code.continuation} ${Code.indent}`);
const nestable = codesOf("if when case try for while block var let const type proc func iterator template macro");

/** What to ask for when several things could come next, most telling first. */
const wishes: readonly (readonly [code: string, words: string])[] = [
  [Code.literal, "an expression"],
  [")", "')'"],
  ["]", "']'"],
  [Code.closePragma, "'.}'"],
  ["}", "'}'"],
  ["in ", "'in'"],
  ["import ", "'import'"],
  ["except ", "'except' or 'finally'"],
  [Code.name, "a name"],
  [":", "':'"],
  ["=", "'='"],
];

function tokenIndexAt(tokens: readonly Token[], offset: number): number {
  let end = 0;
  const index = tokens.findIndex(({ code }) => (end += code.length) > offset);
  return index < 0 ? tokens.length : index;
}

function describeWish(expected: ReadonlySet<string>): string {
  // After a complete operand an operator could follow, and so could `in`; neither is what is missing.
  const afterOperand = expected.has(Code.operator) && expected.has(".");
  const wish = wishes.find(([code]) => expected.has(code) && !(afterOperand && code === "in "));
  return wish?.[1] ?? "the end of the statement";
}

function explain(found: Token | undefined, previous: Token | undefined, expected: ReadonlySet<string>): Message {
  const wish = describeWish(expected);
  if (!found || lineStarts.has(found.code)) return syntaxErrors.expected(wish, "the end of the line");
  if (previous?.code === Code.continuation && !expected.has(Code.literal)) return syntaxErrors.indentation();
  if (found.code === "=" && wish === "':'") return syntaxErrors.assignmentInCondition();
  if (nestable.has(found.code) && previous?.code === ":") return syntaxErrors.needsOwnLine(found.text);
  if (!deeperLines.has(found.code)) return syntaxErrors.expected(wish, `'${found.text}'`);
  const missesOpener = !expected.has(Code.newline) && !expected.has(";");
  return missesOpener ? syntaxErrors.expected(wish, "the end of the line") : syntaxErrors.indentation();
}

export function reportSyntaxError(failure: Failure, tokens: readonly Token[]): never {
  const index = tokenIndexAt(tokens, failure.getRightmostFailurePosition());
  const expected = new Set(failure.getRightmostFailures().map((each) => each.getText()));
  const [previous, found] = [tokens[index - 1], tokens[index]];
  const place = found ?? tokens.findLast(({ text }) => text !== "");
  if (!place) throw new Error("an empty statement reached the parser");
  return fail(place, explain(found, previous, expected));
}
