import type { Message } from "./diagnostic.js";

export const syntaxErrors = {
  tab: (): Message => ({ text: "a tab is not allowed here", hint: "Nim is indented with spaces only" }),
  noBreakSpace: (): Message => ({
    text: "a no-break space (U+00A0) is not allowed here",
    hint: "replace it with an ordinary space",
  }),
  strayCharacter: (code: number): Message => ({ text: `invalid character with code ${code}` }),
  badIdentifier: (name: string): Message => ({
    text: `invalid identifier '${name}'`,
    hint: "an underscore must stand between two letters or digits",
  }),
  unclosedString: (): Message => ({ text: "unterminated string literal", hint: 'add the closing "' }),
  unclosedComment: (): Message => ({ text: "unterminated block comment", hint: "add the closing ]#" }),
  unclosedBacktick: (): Message => ({ text: "unterminated quoted name", hint: "add the closing `" }),
  badCharacterLiteral: (): Message => ({
    text: "invalid character literal",
    hint: "a char holds one byte; use double quotes for a string",
  }),
  badEscape: (): Message => ({ text: "invalid escape sequence", hint: "write \\\\ for a backslash" }),
  badNumber: (text: string): Message => ({ text: `invalid number: '${text}'` }),
  numberOutOfRange: (text: string): Message => ({ text: `number out of range: '${text}'` }),
  indentation: (): Message => ({
    text: "invalid indentation",
    hint: "line this up with the statements around it, or end the line before with ':' or '='",
  }),
  expected: (wanted: string, found: string): Message => ({ text: `expected ${wanted}, but found ${found}` }),
  assignmentInCondition: (): Message => ({ text: "expected ':', but found '='", hint: "write == to compare" }),
  needsOwnLine: (keyword: string): Message => ({
    text: `'${keyword}' cannot follow on the same line`,
    hint: "start it on a new, indented line",
  }),
  unmarkedUtf16: (): Message => ({
    text: "this file looks like UTF-16 without a byte-order mark",
    hint: "save it as UTF-8",
  }),
  fileTooLong: (limit: number): Message => ({
    text: `this file has more than ${limit} tokens`,
    hint: "split it into modules, or read its data with staticRead",
  }),
  statementTooLong: (limit: number): Message => ({
    text: `this top-level statement has more than ${limit} tokens`,
    hint: "split it, or read its data with staticRead",
  }),
  expressionTooLong: (limit: number): Message => ({
    text: `this expression has more than ${limit} names, literals and operators in a row`,
    hint: "move a part of it into a variable",
  }),
  tooDeep: (limit: number): Message => ({
    text: `brackets and blocks are nested more than ${limit} deep`,
    hint: "move the inner part into a variable or a proc",
  }),
};
