import type { Message } from "./diagnostic.js";

export const syntaxErrors = {
  tab: (): Message => ({ text: "a tab is not allowed here", hint: "Nim is indented with spaces only" }),
  noBreakSpace: (): Message => ({
    text: "a no-break space (U+00A0) is not allowed here",
    hint: "replace it with an ordinary space",
  }),
  strayCharacter: (code: number): Message => ({
    text: `invalid character with code ${code}`,
    hint: "delete it, or put it into a string",
  }),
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
  badNumber: (text: string): Message => ({
    text: `invalid number: '${text}'`,
    hint: "numbers look like 1_000, 0xFF, 0o17, 1.5e3 or 200'u8, and a name cannot start with a digit",
  }),
  numberOutOfRange: (text: string): Message => ({
    text: `number out of range: '${text}'`,
    hint: "give it the suffix of a wider type, such as 'i64, 'u64 or 'f64",
  }),
  indentation: (): Message => ({
    text: "invalid indentation",
    hint: "line this up with the statements around it, or end the line before with ':' or '='",
  }),
  expected: (wanted: string, found: string): Message => ({ text: `expected ${wanted}, but found ${found}` }),
  unfinished: (): Message => ({ text: "expression expected, but found '[EOF]'", hint: "the file ends in an operator" }),
  assignmentInCondition: (): Message => ({ text: "expected ':', but found '='", hint: "write == to compare" }),
  missingOpener: (sign: string, line: number): Message => ({
    text: `invalid indentation: expected '${sign}' at the end of line ${line}`,
    hint: `add the '${sign}' that starts the body`,
  }),
  missingBody: (sign: string): Message => ({
    text: "invalid indentation",
    hint: `nothing follows the '${sign}': indent what belongs to it; an empty body is written 'discard'`,
  }),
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

export const syntaxAdvice = {
  unclosed: (bracket: string, line: number): string => `the '${bracket}' on line ${line} is never closed`,
  braces: (): string => "Nim has no braces around a body; end the line with ':', or a routine's with '=', and indent",
  elif: (): string => "write 'elif' for 'else if'",
  notin: (): string => "write 'notin'",
  returnType: (): string => "a return type follows ':', as in 'proc name(x: int): int ='",
  routineBody: (): string => "a routine's body starts with '=', and ':' comes before its return type",
  nameThenType: (): string => "a declaration is written 'name: Type', and a name holds only letters, digits and '_'",
  typeBody: (): string => "a type is written 'type Name = object', with its fields indented below",
  caseBranch: (): string => "each branch of a 'case' starts with 'of'",
  strayBranch: (keyword: string): string =>
    `line it up with the 'if', 'case' or 'try' that the '${keyword}' belongs to`,
  importAll: (): string => "'import name' brings in all that a module exports",
  openSlice: (): string => "a slice names both ends, as in 'items[1 .. ^1]'",
  severalValues: (): string => "put several values in parentheses: 'let (a, b) = (1, 2)'",
  countedLoop: (): string => "a loop that counts is written 'for i in 0 ..< n:'",
  keyword: (word: string): string => `'${word}' is a keyword; choose another name, or write it between backticks`,
};
