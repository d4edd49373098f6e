import { fail, type Located, type SourceFile } from "../../diagnostics/diagnostic.js";
import { configWarnings } from "../../diagnostics/driver-messages.js";
import { isDefined, type Reading, setSwitch, warn } from "./reading.js";

interface Token extends Located {
  readonly text: string;
  readonly quoted: boolean;
  /** Nothing stands between this token and the one before. */
  readonly joined: boolean;
}

const tokenPattern =
  /(\s+|#\[[^]*?\]#|#.*)|"""([^]*?)"""|[rR]"([^"\n]*)"|"((?:\\.|[^"\n])*)"|%=|[:=&()]|[^\s:=&()"#%]+|./g;
const escapes: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };

function tokensOf(file: SourceFile): Token[] {
  const tokens: Token[] = [];
  let [line, lineStart, joined] = [1, 0, false];
  for (const { 0: whole, 1: space, 2: long, 3: raw, 4: plain, index } of file.text.matchAll(tokenPattern)) {
    const text = long ?? raw ?? plain?.replace(/\\(.)/g, (_, unit: string) => escapes[unit] ?? unit);
    const position = { file, line, column: index - lineStart };
    if (!space) tokens.push({ text: text ?? whole, quoted: text !== undefined, joined, position });
    joined = !space;
    if (!whole.includes("\n")) continue;
    line += whole.split("\n").length - 1;
    lineStart = index + whole.lastIndexOf("\n") + 1;
  }
  return tokens;
}

interface Cursor {
  readonly reading: Reading;
  readonly tokens: readonly Token[];
  index: number;
}

function take(cursor: Cursor, ...texts: string[]): boolean {
  const token = cursor.tokens[cursor.index];
  const found = !!token && !token.quoted && texts.includes(token.text);
  if (found) cursor.index++;
  return found;
}

const next = (cursor: Cursor): Token =>
  cursor.tokens[cursor.index++] ?? fail(cursor.tokens.at(-1) as Token, configWarnings.endsEarly());

function operand(cursor: Cursor): boolean {
  if (take(cursor, "not")) return !operand(cursor);
  if (!take(cursor, "(")) return isDefined(cursor.reading, next(cursor).text);
  const value = condition(cursor);
  take(cursor, ")");
  return value;
}

function condition(cursor: Cursor): boolean {
  let [any, all] = [false, operand(cursor)];
  for (;;) {
    if (take(cursor, "and")) all = operand(cursor) && all;
    else if (take(cursor, "or")) [any, all] = [any || all, operand(cursor)];
    else return any || all;
  }
}

function valueOf(cursor: Cursor): string {
  let value = next(cursor).text;
  for (;;) {
    if (take(cursor, "=", ":")) value += (cursor.tokens[cursor.index - 1]?.text ?? "") + next(cursor).text;
    else if (take(cursor, "&") || cursor.tokens[cursor.index]?.joined) value += next(cursor).text;
    else return value;
  }
}

function conditional(cursor: Cursor, active: boolean): void {
  let taken = false;
  const branch = (holds: boolean): void => {
    take(cursor, ":");
    section(cursor, active && holds && !taken);
    taken ||= holds;
  };
  do branch(condition(cursor));
  while (take(cursor, "@elif"));
  if (take(cursor, "@else")) branch(true);
  if (!take(cursor, "@end")) fail(next(cursor), configWarnings.endsEarly());
}

/** Reads up to the end of a branch or of the file. */
function section(cursor: Cursor, active: boolean): void {
  const { reading, tokens } = cursor;
  while (!/^@(elif|else|end)$/.test(tokens[cursor.index]?.text ?? "@end")) {
    const token = next(cursor);
    if (token.text === "@if") conditional(cursor, active);
    else if (token.text.startsWith("@")) {
      while (tokens[cursor.index]?.position.line === token.position.line) cursor.index++;
      if (active) warn(reading, token, configWarnings.unsupported(`'${token.text}'`));
    } else {
      const value = take(cursor, ":", "=", "%=") ? valueOf(cursor) : undefined;
      if (active) setSwitch(reading, token, { name: token.text.replace(/^--?/, ""), value });
    }
  }
}

/** Applies a file in the syntax of nim.cfg. */
export function readCfgFile(reading: Reading, file: SourceFile): void {
  const cursor = { reading, tokens: tokensOf(file), index: 0 };
  section(cursor, true);
  const stray = cursor.tokens[cursor.index];
  if (stray) fail(stray, configWarnings.strayDirective(stray.text));
}
