import { fail, type Located, type SourceFile } from "../diagnostics/diagnostic.js";
import { syntaxErrors } from "../diagnostics/syntax-messages.js";
import { scanComment } from "./comments.js";
import { matchAt, scanCharacter, type Scanned, scanNumber, scanQuotedName, scanString } from "./literals.js";
import { unicodeOperators } from "./operators.js";
import { limits } from "./limits.js";
import { Code, codesOf, keywords, newToken, type Token } from "./tokens.js";
import { type Node, normalizeName } from "./tree.js";

type Lexeme = readonly [code: string, end: number, node?: Node];

const unicodeOperator = unicodeOperators.join("|");
const namePattern = new RegExp(`(?:\\w|(?!${unicodeOperator})[\\x80-\\xff])+`, "y");
const operatorPattern = new RegExp(
  `\\*(?=:(?![-+*/\\\\<>!?^.|=%&$@~:]))|(?:[-+*/\\\\<>!?^.|=%&$@~:]|${unicodeOperator})+`,
  "y",
);
const spaces = / */y;
const spacedBrackets: Readonly<Record<string, string>> = {
  "(": Code.spacedParen,
  "[": Code.spacedBracket,
  "{": Code.spacedCurly,
};

const takesString = codesOf("I addr static type");

const isDigit = (unit: string): boolean => unit >= "0" && unit <= "9";
const literal = ([node, end]: Scanned, code: string = Code.literal): Lexeme => [code, end, node];

function scanName(text: string, start: number, at: Located, previous: Token | undefined): Lexeme {
  const name = matchAt(namePattern, text, start)?.[0];
  if (name === undefined) {
    fail(at, text[start] === "\t" ? syntaxErrors.tab() : syntaxErrors.strayCharacter(text.charCodeAt(start)));
  }
  const end = start + name.length;
  if (name.startsWith("\xc2\xa0")) fail(at, syntaxErrors.noBreakSpace());
  if (name !== "_" && /^_|__|_$/.test(name)) fail(at, syntaxErrors.badIdentifier(name));
  if ((name === "r" || name === "R") && text[end] === '"') return literal(scanString(text, end, at, true));
  const normal = normalizeName(name);
  return [keywords.has(normal) && previous?.code !== "." ? `${normal} ` : Code.name, end];
}

function operatorCode(operator: string, unary: boolean): string {
  if (operator === ":" || operator === "=" || operator === ".") return operator;
  if (operator.startsWith("@")) return unary ? Code.unarySigil : Code.sigil;
  return unary ? Code.unaryOperator : Code.operator;
}

function scanLexeme(text: string, start: number, at: Located, previous: Token | undefined): Lexeme {
  const [before, unit, next] = [text.charAt(start - 1) || " ", text.charAt(start), text.charAt(start + 1)];
  const spaced = before === " " || before === "\n";
  if (isDigit(unit) || (unit === "-" && isDigit(next) && " \n,;([{".includes(before))) {
    return literal(scanNumber(text, start, at));
  }
  switch (unit) {
    case '"': {
      const attached = !spaced && takesString.has(previous?.code ?? "") && !previous?.node && before !== "#";
      return literal(scanString(text, start, at, attached), attached ? Code.attachedString : Code.literal);
    }
    case "'":
      return literal(scanCharacter(text, start, at));
    case "`":
      return literal(scanQuotedName(text, start, at), Code.name);
    case "(":
    case "[":
    case "{":
      if (unit === "{" && next === "." && text[start + 2] !== ".") return [Code.openPragma, start + 2];
      if (unit === "[" && next === ":") return [Code.bracketColon, start + 2];
      return [(spaced && spacedBrackets[unit]) || unit, start + 1];
    case ")":
    case "]":
    case "}":
    case ",":
    case ";":
      return [unit, start + 1];
  }
  if (unit === "." && next === "}") return [Code.closePragma, start + 2];
  const operator = matchAt(operatorPattern, text, start)?.[0];
  if (operator === undefined) return scanName(text, start, at, previous);
  const end = start + operator.length;
  return [operatorCode(operator, spaced && !/^[ \n]?$/.test(text.charAt(end))), end];
}

/** Splits a file into tokens. Line breaks are only noted here; `applyLayout` gives them their meaning. */
export function tokenize(file: SourceFile): Token[] {
  const text = file.text.replace(/\r\n?/g, "\n");
  const tokens: Token[] = [];
  let [offset, line, lineStart, lastUsedLine] = [0, 1, 0, 0];
  let indent: number | undefined;
  let comments: string[] | undefined;
  let gap = false;

  const advanceTo = (end: number): void => {
    for (; offset < end; offset++) if (text[offset] === "\n") [line, lineStart] = [line + 1, offset + 1];
    lastUsedLine = line;
  };
  const emit = (at: Located, [code, end, node]: Lexeme, spelling: string): void => {
    const token = newToken(code, spelling, at.position, indent, node, gap);
    token.commentsBefore = comments;
    if (tokens.push(token) > limits.file) fail(at, syntaxErrors.fileTooLong(limits.file));
    [indent, comments, gap] = [undefined, undefined, false];
    advanceTo(end);
  };

  while (offset < text.length) {
    const unit = text[offset];
    if (unit === " " || unit === "\n") {
      offset++;
      if (unit === "\n") [line, lineStart] = [line + 1, offset];
      continue;
    }
    const at = { position: { file, line, column: offset - lineStart } };
    if (line > lastUsedLine) indent = at.position.column;
    if (line > lastUsedLine + 1 && lastUsedLine > 0) gap = true;
    const previous = tokens.at(-1);
    if (unit !== "#") {
      const lexeme = scanLexeme(text, offset, at, previous);
      emit(at, lexeme, text.slice(offset, lexeme[1]));
      continue;
    }
    const comment = scanComment(text, offset, at);
    if (comment.isDoc) {
      emit(at, [Code.doc, comment.end], comment.text);
      continue;
    }
    if (previous && indent === undefined) previous.commentAfter = comment.text;
    else (comments ??= []).push(...comment.text.trimEnd().split("\n"));
    advanceTo(comment.end);
    // Block comments at the start of a line have no width, and only the spaces around them indent what follows.
    if (indent !== undefined) indent += matchAt(spaces, text, offset)?.[0].length ?? 0;
  }
  return tokens;
}
