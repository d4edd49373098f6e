import { fail, failAdvising, type Message } from "../diagnostics/diagnostic.js";
import { syntaxErrors } from "../diagnostics/syntax-messages.js";
import { adviceAt, lineOf, openBrackets } from "./advice.js";
import { Code, codesOf, routineKeywords, type Token } from "./tokens.js";

/** What Ohm tells about a failed match. */
export interface Failure {
  getRightmostFailurePosition(): number;
  getRightmostFailures(): readonly { getText(): string }[];
}

const lineStarts = codesOf(`${Code.newline} ${Code.dedent}`);
const deeperLines = codesOf(`${Code.continuation} ${Code.indent}`);
const nestable = codesOf("if when case try for while block var let const type proc func iterator template macro");
const takesColon = codesOf("if elif else when while for of try except finally block defer static");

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
  // Nor is the colon that would hand a block to a statement which is complete.
  const idle = afterOperand ? ["in ", expected.has(";") ? ":" : ""] : [];
  const wish = wishes.find(([code]) => expected.has(code) && !idle.includes(code));
  return wish?.[1] ?? "the end of the statement";
}

function explain(found: Token | undefined, previous: Token | undefined, expected: ReadonlySet<string>): Message {
  const wish = describeWish(expected);
  // After an operator a statement goes on in the next line, unless there is none.
  if (!found && previous?.code === Code.operator) return syntaxErrors.unfinished();
  if (!found || lineStarts.has(found.code)) return syntaxErrors.expected(wish, "the end of the line");
  if (previous?.code === Code.continuation && !expected.has(Code.literal)) return syntaxErrors.indentation();
  if (found.code === "=" && wish === "':'") return syntaxErrors.assignmentInCondition();
  if (nestable.has(found.code) && previous?.code === ":") return syntaxErrors.needsOwnLine(found.text);
  if (!deeperLines.has(found.code)) return syntaxErrors.expected(wish, `'${found.text}'`);
  const missesOpener = !expected.has(Code.newline) && !expected.has(";");
  return missesOpener ? syntaxErrors.expected(wish, "the end of the line") : syntaxErrors.indentation();
}

/** A line that starts a construct and lacks the sign before its body, though an indented line follows. */
function missingOpener(tokens: readonly Token[], index: number): Message | undefined {
  const start = [index, index - 1].find((each) => deeperLines.has(tokens[each]?.code ?? ""));
  const last = start === undefined ? undefined : tokens[start - 1];
  const line = last ? lineOf(tokens, last) : [];
  const keyword = line[0]?.code ?? "";
  const sign = routineKeywords.has(keyword) ? "=" : ":";
  const hasSign = line.some(({ code }, at) => code === sign && openBrackets(line.slice(0, at)).length === 0);
  const lacks = (sign === "=" || takesColon.has(keyword)) && !hasSign && openBrackets(line).length === 0;
  return last && lacks ? syntaxErrors.missingOpener(sign, last.position.line) : undefined;
}

/** `next` starts the top-level statement after that of `tokens`. */
export function reportSyntaxError(failure: Failure, tokens: readonly Token[], next: Token | undefined): never {
  const index = tokenIndexAt(tokens, failure.getRightmostFailurePosition());
  const expected = new Set(failure.getRightmostFailures().map((each) => each.getText()));
  const [previous, found] = [tokens[index - 1], tokens[index]];
  const place = found ?? tokens.findLast(({ text }) => text !== "");
  if (!place) throw new Error("an empty statement reached the parser");
  const lacksBody = (!found || lineStarts.has(found.code)) && (previous?.code === ":" || previous?.code === "=");
  if (lacksBody) return fail(found ?? next ?? place, syntaxErrors.missingBody(previous.code));
  const message = missingOpener(tokens, index) ?? explain(found, previous, expected);
  return failAdvising(place, message, () => adviceAt(tokens, index));
}
