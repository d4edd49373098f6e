import type { Message } from "./diagnostic.js";

/** What compile-time code can get wrong about a tree. */
export const treeErrors = {
  atom: (action: string, kind: string): Message => ({ text: `cannot ${action} node kind: nnk${kind}` }),
  badIndex: (index: number, length: number): Message => ({
    text: length === 0 ? "index out of bounds, the node has no children" : `index ${index} not in 0 .. ${length - 1}`,
  }),
  noField: (field: string, kind: string): Message => ({ text: `node lacks field: ${field} (it is an nnk${kind})` }),
  notASymbol: (kind: string): Message => ({
    text: `node is not a symbol (it is an nnk${kind})`,
    hint: "symbols come from 'typed' parameters and from bindSym",
  }),
  cyclic: (): Message => ({ text: "the macro returns a tree that contains itself", hint: "add a copy of the node" }),
  untyped: (): Message => ({ text: "node has no type", hint: "declare the macro's parameter as 'typed'" }),
};

export const outsideErrors = {
  execRefused: (command: string): Message => ({
    text: `running a command at compile time needs --allow-exec: ${command}`,
    hint: "pass it only if you trust the code that is being transpiled",
  }),
  execFailed: (command: string, seconds: number): Message => ({
    text: `the command could not be started, or did not finish in ${seconds} seconds: ${command}`,
    hint: "raise the limit with --max-eval-seconds",
  }),
};
