import { habitHint } from "../diagnostics/habits.js";
import { syntaxAdvice } from "../diagnostics/syntax-messages.js";
import { closers, Code, codesOf, keywords, openers, type Token } from "./tokens.js";

// A syntax error often shows some way after its cause, so the hint comes from the tokens that lead up to it.

const operators = codesOf(`${Code.operator} ${Code.unaryOperator}`);
const beforeName = codesOf("var let const type ( , ; !");
const laterBranches = codesOf("elif else of except finally");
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

/** Lines that look like another language's, with a space between their tokens. */
const foreignShapes: readonly (readonly [RegExp, () => string])[] = [
  [/ \{$/, syntaxAdvice.braces],
  [/(^|} )else if /, syntaxAdvice.elif],
  [/ not in /, syntaxAdvice.notin],
  [/^(proc|func|method|iterator) .*\) -> /, syntaxAdvice.returnType],
  [/^(proc|func|method|iterator|template|macro) [^=]* :$/, syntaxAdvice.routineBody],
  [
    /^(proc|func|method|iterator) \w+ (\* )?\( \w+ \w+ [,)]|^(var|let|const) \w+ (- )?\w+( =|$)/,
    syntaxAdvice.nameThenType,
  ],
  [/^(var|let|const) \w+ , [\w ,]+ = [^(]* , /, syntaxAdvice.severalValues],
  [/^type \w+ (\* )?:$/, syntaxAdvice.typeBody],
  [/^from .* import \*$/, syntaxAdvice.importAll],
  [/ \.\. \]/, syntaxAdvice.openSlice],
];

function lineAdvice(line: readonly Token[]): string | undefined {
  const spelled = line.map(({ text }) => text).join(" ");
  if (/^for \(.* ; /.test(spelled)) return syntaxAdvice.countedLoop();
  const words = line.filter(({ code }, index) => operators.has(code) || (index === 0 && code === Code.name));
  return (
    words.map(({ text }) => habitHint(text)).find(Boolean) ??
    foreignShapes.find(([shape]) => shape.test(spelled))?.[1]()
  );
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
  const before = written.at(-2);
  const startsLine = found && before?.position.line !== found.position.line;
  if (startsLine && laterBranches.has(found.code)) return syntaxAdvice.strayBranch(found.text);
  if (startsLine && before && lineOf(tokens, before)[0]?.text === "case") return syntaxAdvice.caseBranch();
  const unclosed = openBrackets(tokens).findLast((bracket) => tokens.indexOf(bracket) < index);
  return unclosed && syntaxAdvice.unclosed(unclosed.text, unclosed.position.line);
}
