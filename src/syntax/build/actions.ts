import type { Located } from "../../diagnostics/diagnostic.js";
import type { NodeKind } from "../kinds.js";
import type { Token } from "../tokens.js";
import { emptyNode, identNode, newNode, type Node } from "../tree.js";

/**
 * What to build for each rule of grammar.ohm. An action gets one value for each part of its rule: a token for a
 * terminal, an array for `*` and `+`, a value or undefined for `?`. A rule without an action yields its last part.
 */
export type Actions = Readonly<Record<string, (...parts: never[]) => unknown>>;

export type Maybe<T> = T | undefined;

export const nameOf = (token: Token): Node => token.node ?? identNode(token, token.text);
export const keywordOf = (token: Token): string => token.code.trimEnd();
export const orEmpty = (node: Maybe<Node>, at: Located): Node => node ?? emptyNode(at);
export const prepend = <T>(first: T, rest: T[]): T[] => [first, ...rest];
export const present = (...nodes: Maybe<Node>[]): Node[] => nodes.filter((node) => node !== undefined);

export function kindFor(token: Token, kinds: Readonly<Record<string, NodeKind>>): NodeKind {
  const kind = kinds[keywordOf(token)];
  if (!kind) throw new Error(`grammar.ohm and the tree builder disagree on '${token.text}'`);
  return kind;
}

export interface Signature {
  readonly params: Maybe<Node[]>;
  readonly result: Maybe<Node>;
  readonly pragmas: Maybe<Node>;
}

export function formalParams(at: Located, { params, result }: Signature): Node {
  return newNode("FormalParams", at, [orEmpty(result, at), ...(params ?? [])]);
}

export function anonymousRoutine(kind: NodeKind, at: Located, signature: Signature, body: Node): Node {
  const head = [emptyNode(at), emptyNode(at), emptyNode(at), formalParams(at, signature)];
  return newNode(kind, at, [...head, orEmpty(signature.pragmas, at), emptyNode(at), body]);
}

export function withPragmas(node: Node, pragmas: Maybe<Node>): Node {
  return pragmas ? newNode("PragmaExpr", pragmas, [node, pragmas]) : node;
}
