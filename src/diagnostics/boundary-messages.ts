import type { Message } from "./diagnostic.js";

export const boundaryMessages = {
  onlyInstances: (name: string): Message => ({
    text: `'${name}' depends on its generic arguments, so only the instances that the program uses are exported`,
    hint: "export a proc that calls it with the types that you need",
  }),
  notExported: (name: string, reason: string): Message => ({ text: `'${name}' is not exported: ${reason}` }),
  unconverted: (type: string): Message => ({
    text: `converting '${type}' for TypeScript is not supported: callers see its strings as UTF-8 bytes`,
    hint: "use a seq, a proc or an inline iterator in its place",
  }),
  cannotCross: (type: string): Message => ({
    text: `passing '${type}' to or from JavaScript is not supported here`,
    hint: "use cstring, a seq or an object in the declaration",
  }),
  nativeText: (): Message => ({
    text: "emitted C, C++ or assembly code is not supported",
    hint: "put it under 'when not defined(js)'",
  }),
  emitAtCompileTime: (): Message => ({
    text: "cannot evaluate at compile time: emitted code is not Nim",
    hint: "give it a Nim branch under 'when nimvm'",
  }),
  strayAwait: (): Message => ({
    text: "'await' can be used only in an async proc or at module level",
    hint: "mark the proc {.async.}",
  }),
  missingOperand: (pattern: string): Message => ({
    text: `the pattern "${pattern}" has more '#' marks than the routine has parameters`,
    hint: "write ## for a literal #",
  }),
};
