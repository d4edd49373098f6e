// Hints that depend on more than the message knows. `semantics/advice` picks among them.

export const nameAdvice = {
  closeName: (close: string): string => `did you mean '${close}'?`,
  exportIt: (name: string, module: string): string =>
    `module '${module}' has it but keeps it private; write '${name}*' there to export it`,
  importIt: (name: string, modules: readonly string[]): string =>
    `import ${modules.map((module) => `std/${module}`).join(" or ")} for '${name}'`,
  leftOut: (module: string, note: string): string => `it is not supported: std/${module} leaves out ${note}`,
  straightQuotes: (): string => 'a string stands between straight quotes: "text"',
  declareVariable: (name: string): string => `write 'var ${name} = ...' or 'let ${name} = ...' to declare it`,
  laterRoutine: (line: number): string =>
    `it is declared further down, on line ${line}; move it up, or repeat its header above without the '=' and the body`,
  laterType: (line: number): string =>
    `it is declared further down, on line ${line}; move it up, or put both types into one 'type' section`,
  laterValue: (line: number): string => `it is declared further down, on line ${line}; move it up`,
  outOfScope: (line: number): string =>
    `the one on line ${line} is visible only inside its block; declare it before that block`,
  interpolate: (): string => 'import std/strformat and write &"...{name}..."',
};

export const typeAdvice = {
  convert: (text: string, type: string): string => `Nim does not convert it by itself; write ${type}(${text})`,
  truncate: (text: string, type: string): string =>
    `${type}(${text}) cuts the fraction off, and 'div' divides integers without making one`,
  sameNumberType: (text: string, type: string): string => `both sides must have one type; write ${type}(${text})`,
  stringify: (text: string): string => `write $${text} to make a string of it`,
  parse: (routine: string): string => `${routine} from std/strutils reads a number from a string`,
  charQuotes: (): string => "a char is written in single quotes: 'a'",
  compare: (): string => "only a bool is true or false; compare the value, as in 'x != 0', 'x.len > 0' or 'x != nil'",
  makeSeq: (): string => "an array has a fixed length; '@' in front of it makes a seq",
  makeTable: (): string => "'{key: value}' is an array of pairs; toTable from std/tables makes a table of it",
  notNillable: (): string => "only a ref, ptr or proc can be nil; make it a 'ref object', or use std/options",
  construct: (type: string): string => `an object is made with the names of its fields: ${type}(field: value)`,
  raise: (type: string): string => `an exception is made with newException(${type}, message)`,
  callIt: (text: string): string => `'${text}' is a routine; call it, with its arguments in parentheses`,
  count: (text: string): string => `to count, loop over '0 ..< ${text}'`,
  join: (operator: string): string => `'${operator}' joins strings and seqs`,
  divideFloats: (): string => "'/' divides floats, and their 'mod' is in std/math",
  repeat: (): string => "repeat, from std/strutils or std/sequtils, makes copies",
  unwrap: (text: string): string => `an Option may be empty; test it with isSome, and take its value with ${text}.get`,
  widerType: (type: string): string => `'${type}' does not hold this number; use a wider type`,
  chained: (): string => "comparisons do not chain; write 'a < b and b < c'",
  spaceBeforeArguments: (name: string): string => `a space makes the parentheses a tuple; write ${name}(a, b)`,
  bitwiseAnd: (): string => "Nim writes 'and', for bits too",
  defineDollar: (type: string): string => `define 'proc \`$\`(x: ${type}): string', or show it with 'repr'`,
};

/** By the kind of symbol that cannot be changed. */
export const mutationAdvice: Readonly<Record<string, (name: string) => string>> = {
  let: (name) => `declare '${name}' with 'var' instead of 'let'`,
  const: (name) => `declare '${name}' with 'var' instead of 'const'`,
  param: (name) =>
    `put 'var' before the type of '${name}' to change the caller's value, or copy it: var ${name} = ${name}`,
  forVar: (name) => `loop over 'mitems' to change the elements, or copy it: var ${name} = ${name}`,
};

export const valueAdvice = {
  assign: (): string => "'==' compares; write '=' to assign",
  useOrReturn: (): string =>
    "to give the value back, its routine needs a return type and its 'if' an 'else'; 'discard' in front drops it",
};
