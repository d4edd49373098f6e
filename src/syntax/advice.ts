import { habitHint } from "../diagnostics/habits.js";
import { syntaxAdvice } from "../diagnostics/syntax-messages.js";
import { closers, Code, codesOf, keywords, openers, routineKeywords, type Token } from "./tokens.js";

// A syntax error often shows some way after its cause, so the hint comes from the tokens that lead up to it.

const operators = codesOf(`${Code.operator} ${Code.unaryOperator}`);
const beforeName = codesOf("var let const type ( , ; !");
const afterName = codesOf(": = ,");

/** The tokens of the line that holds `token`, without the marks of layout. */
export const lineOf = (tokens: readonly Token[], { position }: Token): Token[] =>
  tokens.filter((each) => each.position.line === position.line && each.text !== "");

export function openBrackets(tokens: readonly Token[]): Token[] {
  const open: Token[] = [];
  for (const token of tokens) {
    if (openers.has(token.code)) open.push(token);
    else if (closers.has(token.code)) open.pop();
  }
  return open;
}

function lineAdvice(line: readonly Token[]): string | undefined {
  const spelled = line.map(({ text }) => text).join(" ");
  const foreign = line.find(
    ({ code, text }, index) => (index === 0 ? code === Code.name : operators.has(code)) && habitHint(text),
  );
  if (/^for \(.* ; /.test(spelled)) return syntaxAdvice.countedLoop();
  if (foreign) return habitHint(foreign.text);
  if (line.at(-1)?.text === "{") return syntaxAdvice.braces();
  if (/(^|} )else if /.test(spelled)) return syntaxAdvice.elif();
  if (/ not in /.test(spelled)) return syntaxAdvice.notin();
  if (!routineKeywords.has(line[0]?.code ?? "")) return undefined;
  if (spelled.includes(") -> ")) return syntaxAdvice.returnType();
  return spelled.endsWith(" :") ? syntaxAdvice.routineBody() : undefined;
}

/** A hint for a statement that stops making sense at `tokens[index]`. */
export function adviceAt(tokens: readonly Token[], index: number): string | undefined {
  const [previous, found, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  const written = tokens.slice(0, index + 1).filter(({ text }) => text !== "");
  const suspects = [written.at(-1), written.at(-2), openBrackets(tokens.slice(0, index - 1)).at(-1), tokens[0]];
  const advice = suspects.map((token) => token && lineAdvice(lineOf(tokens, token))).find(Boolean);
  if (advice) return advice;
  const isName = beforeName.has(previous?.code ?? "") && afterName.has(next?.code ?? "");
  if (isName && found && keywords.has(found.text)) return syntaxAdvice.keyword(found.text);
  const unclosed = openBrackets(tokens).findLast((bracket) => tokens.indexOf(bracket) < index);
  return unclosed && syntaxAdvice.unclosed(unclosed.text, unclosed.position.line);
}
