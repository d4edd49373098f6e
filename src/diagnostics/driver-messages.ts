import type { Message } from "./diagnostic.js";

/** What is wrong with a command or its output files. These have no place in a program. */
export const usageErrors = {
  unknownFlag: (flag: string): string => `unknown flag '${flag}'`,
  unsupportedFlag: (flag: string): string => `the flag '${flag}' is not supported`,
  missingValue: (flag: string): string => `'${flag}' needs a value`,
  badValue: (flag: string, value: string, wanted: string): string => `'${flag}' takes ${wanted}, not '${value}'`,
  conflict: (first: string, second: string): string => `'${first}' cannot be used with '${second}'`,
  noInput: (): string => "expected a Nim file",
  severalInputs: (given: readonly string[]): string =>
    `expected one Nim file, but got '${given.join("', '")}'; give the main module, which imports the others`,
  unknownCommand: (word: string): string =>
    `there is no command '${word}'; leave it out to transpile, or write run, check or parse`,
  bareArguments: (first: string): string => `the program's own arguments, such as '${first}', go after '--'`,
  argumentsWithoutRun: (): string => "arguments after '--' are for 'nim2ts run'",
  notALibrary: (folder: string): string => `--lib needs Nim's lib folder, but ${folder} is no folder`,
  overInput: (path: string): string => `will not write ${path}: it is an input of this build`,
  overFolder: (path: string): string => `will not write ${path}: it is a folder; --out-dir writes into one`,
  overForeignFile: (path: string): string =>
    `will not replace ${path}: nim2ts did not generate it; choose another name, or pass --force`,
  overOtherProgram: (path: string, entry: string): string =>
    `will not replace ${path}: it is a part of ${entry}; give each program its own --out-dir, or pass --force`,
  sameOutput: (path: string): string => `two outputs would both be written to ${path}`,
  unwritable: (path: string, reason: string): string => `cannot write ${path}: ${reason}`,
  badPrettierConfig: (path: string, reason: string): string =>
    `cannot use the prettier settings for ${path}: ${reason}; mend them, or pass --no-format`,
  stale: (path: string): string => `${path} is out of date`,
};

export const faultMessages = {
  internal: (reason: string): Message => ({
    text: `internal error in nim2ts: ${reason}`,
    hint: "this is a fault in nim2ts, not in the program; please report it with this code",
  }),
};

export const emitErrors = {
  badForeignText: (reason: string): Message => ({
    text: `the JavaScript that this code supplies is not valid: ${reason}`,
    hint: "check its emit and asm statements, and the importjs patterns that it uses",
  }),
};

export const configWarnings = {
  ignoredFlag: (problem: string): Message => ({ text: `${problem}; it is ignored` }),
  unsupported: (what: string): Message => ({
    text: `${what} is not supported in a config file; this statement is ignored`,
    hint: "if it sets flags that the program needs, pass them on the command line",
  }),
  endsEarly: (): Message => ({ text: "a value or an '@end' is missing" }),
  strayDirective: (name: string): Message => ({ text: `'${name}' has no '@if'` }),
  unreadable: (reason: string): Message => ({ text: `${reason}; the rest of this config file is ignored` }),
};
