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
  untyped: (): Message => ({ text: "node has no type", hint: "declare the macro's parameter as 'typed'" }),
};
