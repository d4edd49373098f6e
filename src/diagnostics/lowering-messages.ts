import type { Message } from "./diagnostic.js";

export const loweringErrors = {
  unsupported: (what: string): Message => ({
    text: `${what} is not supported`,
    hint: "keep it out of this build with 'when not defined(nim2ts)'",
  }),

  bitField: (name: string): Message => ({
    text: `the bit field '${name}' is not supported`,
    hint: "remove 'bitsize', and mask the values that are stored",
  }),
  unionFields: (first: string, second: string): Message => ({
    text: `using both '${first}' and '${second}' of a union is not supported: their bytes cannot overlap`,
    hint: "use 'cast' between the two types, or an object variant",
  }),
  changedCString: (): Message => ({
    text: "changing a cstring, or taking the address of one of its characters, is not supported",
    hint: "a cstring is a JavaScript string; convert it with '$', and change that string",
  }),
  rawMemory: (what: string): Message => ({
    text: `'${what}' is not supported: it needs raw memory, which JavaScript does not have`,
    hint: "use a seq or a ref under 'when defined(js)'",
  }),
  unknownBytes: (what: string, type: string): Message => ({
    text: `'${what}' is not supported on '${type}': JavaScript has no raw memory`,
    hint: "it works on numbers, arrays and objects of them, and elements of seqs and strings; assign anything else",
  }),
  unsupportedCast: (from: string, to: string): Message => ({
    text: `a cast from '${from}' to '${to}' is not supported`,
    hint: "casts work between numbers, sets and arrays of bytes, and between strings and seqs of bytes",
  }),
  nativeCode: (name: string): Message => ({
    text: `'${name}' is not supported: it is implemented in C or C++`,
    hint: "give it a body under 'when defined(js)'",
  }),
  foreignAtCompileTime: (name: string): Message => ({
    text: `cannot evaluate at compile time: '${name}' is implemented outside Nim`,
    hint: "use 'let' in place of 'const', or give it a Nim branch under 'when nimvm'",
  }),
  compileTimeOnly: (name: string): Message => ({
    text: `'${name}' can be used only at compile time`,
    hint: "keep its value in a 'const'",
  }),
  notARuntimeValue: (name: string): Message => ({
    text: `'${name}' has no value at run time`,
    hint: "name a variable, a constant or a routine here",
  }),
  illegalCapture: (name: string): Message => ({
    text: `'${name}' is local to another routine and cannot be used here`,
    hint: "pass it as a parameter",
  }),
  noBodyYet: (name: string): Message => ({
    text: `the body of '${name}' is needed before it is defined`,
    hint: "move the body above this line",
  }),
  recursiveIterator: (name: string): Message => ({
    text: `the inline iterator '${name}' cannot call itself`,
    hint: "mark it {.closure.}",
  }),
  strayJump: (keyword: string): Message => ({
    text: `'${keyword}' has nothing to leave here`,
    hint: "put it directly inside a loop of the same routine",
  }),
};

export const evaluationErrors = {
  raised: (message: string, type: string): Message => ({
    text: `unhandled exception at compile time: ${message} [${type}]`,
  }),
  undefined: (reason: string): Message => ({ text: `cannot evaluate at compile time: ${reason}` }),
  quit: (code: number): Message => ({
    text: `compile-time code has called quit(${code})`,
    hint: "to end a build with a message, use {.error: \"text\".}, or 'error' in a macro",
  }),
  timeout: (seconds: number): Message => ({
    text: `compile-time evaluation did not finish in ${seconds} seconds`,
    hint: "look for an endless loop, or raise the limit with --max-eval-seconds",
  }),
  tooDeep: (): Message => ({
    text: "compile-time evaluation recursed too deeply",
    hint: "look for an endless recursion",
  }),
  nilAccess: (): Message => ({
    text: "attempt to access a nil value at compile time",
    hint: "give the ref or proc a value first, or test it with isNil",
  }),
  notStorable: (type: string): Message => ({ text: `invalid type for a constant: '${type}'`, hint: "use 'let'" }),
};
