import { callKinds } from "../kinds.js";
import { isRightAssociative, precedence } from "../operators.js";
import type { Token } from "../tokens.js";
import { emptyNode, identNode, newNode, type Node } from "../tree.js";
import {
  type Actions,
  anonymousRoutine,
  keywordOf,
  kindFor,
  type Maybe,
  nameOf,
  type Signature,
  withPragmas,
} from "./actions.js";

type Suffix = (operand: Node) => Node;
type Operation = readonly [operator: Token, operand: Node];

const operatorName = (token: Token): string => (token.code.length > 1 ? keywordOf(token) : token.text);
const isPair = (node: Maybe<Node>): boolean => node?.kind === "ExprColonExpr";

function applyPrecedence(first: Node, operations: Operation[]): Node {
  let next = 0;
  const climb = (left: Node, limit: number): Node => {
    for (let operation = operations[next]; operation; operation = operations[next]) {
      const [token, operand] = operation;
      const name = operatorName(token);
      const rank = precedence(name);
      if (rank < limit) break;
      next++;
      const right = climb(operand, isRightAssociative(name) ? rank : rank + 1);
      left = newNode("Infix", token, [identNode(token, token.text), left, right]);
    }
    return left;
  };
  return climb(first, 0);
}

/** Appends `do` blocks and trailing blocks to the call that they follow. */
export function withBlocks(node: Node, blocks: Maybe<Node[]>): Node {
  if (!blocks) return node;
  return callKinds.has(node.kind)
    ? newNode(node.kind, node, [...node.children, ...blocks])
    : newNode("Call", node, [node, ...blocks]);
}

const command = (callee: Node, argument: Maybe<Node>): Node =>
  argument ? newNode("Command", argument, [callee, argument]) : callee;
const applySuffixes = (atom: Node, suffixes: Suffix[]): Node => suffixes.reduce((node, suffix) => suffix(node), atom);
const prefix = (operator: Token, operand: Node): Node =>
  operator.text === "bind"
    ? newNode("Bind", operator, [operand])
    : newNode("Prefix", operator, [identNode(operator, operatorName(operator)), operand]);
const withString = (callee: Node, text: Maybe<Token>): Node =>
  text ? newNode("CallStrLit", text, [callee, nameOf(text)]) : callee;

interface Arguments {
  readonly items: Node[];
  readonly trailingComma: boolean;
}

function group(open: Token, list: Maybe<Arguments>): Node {
  const items = list?.items ?? [];
  const [only] = items;
  const isTuple = items.length !== 1 || list?.trailingComma === true || isPair(only);
  if (!isTuple && only?.kind === "ExprEqExpr") only.kind = "Asgn";
  return newNode(isTuple ? "TupleConstr" : "Par", open, items);
}

function statementGroup(open: Token, statements: Node[]): Node {
  const [first] = statements;
  if (first?.kind === "IfStmt" || first?.kind === "WhenStmt") useExpressionBranches(first);
  return newNode("StmtListExpr", open, statements);
}

export function useExpressionBranches(node: Node): Node {
  for (const branch of node.children) branch.kind = branch.kind === "Else" ? "ElseExpr" : "ElifExpr";
  return node;
}

export const expressionActions: Actions = {
  withBlocks,
  firstArgument: withBlocks,
  commandArgument_blocks: withBlocks,
  commandArgument_named: (name: Node, sign: Token, value: Node) => newNode("ExprEqExpr", sign, [name, value]),
  simple: (first: Node, pragmas: Maybe<Node>, rest: Operation[]) =>
    rest.length > 0 ? applyPrecedence(withPragmas(first, pragmas), rest) : withPragmas(first, pragmas),
  operation: (operator: Token, operand: Node, pragmas: Maybe<Node>) => [operator, withPragmas(operand, pragmas)],
  primary_chain: command,
  prefixed: prefix,
  sigilled: prefix,
  lambda: (keyword: Token, signature: Signature, _: Token, body: Node) => {
    const kind = kindFor(keyword, { proc: "Lambda", func: "FuncDef", iterator: "IteratorDef" });
    return anonymousRoutine(kind, keyword, signature, body);
  },
  chain: applySuffixes,
  atom(atom: Token | Node) {
    if ("kind" in atom) return atom;
    return atom.code === "nil " ? newNode("NilLit", atom) : nameOf(atom);
  },
  atom_string: (name: Token, text: Token) => withString(nameOf(name), text),
  builtinAtom: (name: Token, text: Maybe<Token>) => withString(nameOf(name), text),
  typeOfStatement: (keyword: Token, _: Token, value: Node, __: Token, rest: Operation[]) =>
    applyPrecedence(newNode("TypeOfExpr", keyword, [value]), rest),
  suffix_call:
    (open: Token, list: Maybe<Arguments>): Suffix =>
    (callee) =>
      newNode(isPair(list?.items[0]) ? "ObjConstr" : "Call", open, [callee, ...(list?.items ?? [])]),
  suffix_generic:
    (_: Token, name: Token, open: Token, types: Node[], __: Token, rest: Maybe<Node[]>): Suffix =>
    (first) =>
      newNode("Call", open, [newNode("BracketExpr", open, [nameOf(name), ...types]), first, ...(rest ?? [])]),
  suffix_dot:
    (dot: Token, name: Token, text: Maybe<Token>): Suffix =>
    (operand) =>
      withString(newNode("DotExpr", dot, [operand, nameOf(name)]), text),
  suffix_index:
    (open: Token, list: Maybe<Arguments>): Suffix =>
    (operand) =>
      newNode("BracketExpr", open, [operand, ...(list?.items ?? [])]),
  suffix_curly:
    (open: Token, list: Maybe<Arguments>): Suffix =>
    (operand) =>
      newNode("CurlyExpr", open, [operand, ...(list?.items ?? [])]),
  callTail: (_: Token, list: Maybe<Arguments>) => list?.items,
  arguments: (items: Node[], comma: unknown): Arguments => ({ items, trailingComma: comma !== undefined }),
  argument: (node: Node, tail: Maybe<Suffix | Node[]>) =>
    typeof tail === "function" ? tail(node) : withBlocks(node, tail),
  argumentTail_colon:
    (sign: Token, value: Node): Suffix =>
    (name) =>
      newNode("ExprColonExpr", sign, [name, value]),
  argumentTail_equals:
    (sign: Token, value: Node): Suffix =>
    (name) =>
      newNode("ExprEqExpr", sign, [name, value]),
  parenthesised_keyword: (open: Token, _: unknown, statements: Node[]) => statementGroup(open, statements),
  parenthesised_nothing: (open: Token) => statementGroup(open, [emptyNode(open)]),
  parenthesised_semicolon: (open: Token, _: unknown, statements: Node[]) => statementGroup(open, statements),
  // Nim's tree has an empty statement for the first semicolon.
  parenthesised_statements: (open: Token, statements: Node[]) =>
    statementGroup(open, statements.toSpliced(1, 0, emptyNode(open))),
  parenthesised_do: (_: Token, callee: Node, blocks: Node[]) => withBlocks(callee, blocks),
  parenthesised_pragma: (open: Token, pragma: Node) => newNode("Par", open, [pragma]),
  parenthesised_arguments: group,
  parenStatements: (first: Node, rest: Node[]) => [first, ...rest],
  bracket: (open: Token, list: Maybe<Arguments>) => newNode("Bracket", open, list?.items),
  curly_emptyTable: (open: Token) => newNode("TableConstr", open),
  curly_items: (open: Token, list: Maybe<Arguments>) =>
    newNode(list?.items.some(isPair) ? "TableConstr" : "Curly", open, list?.items),
  cast_value: (keyword: Token, _: Token, type: Node, __: Token, ___: Token, value: Node) =>
    newNode("Cast", keyword, [type, value]),
  cast_effect: (keyword: Token, _: Token, effect: Node) => newNode("Cast", keyword, [emptyNode(keyword), effect]),
  pragma: (open: Token, list: Maybe<Arguments>) => newNode("Pragma", open, list?.items),

  type: applyPrecedence,
  typeOperation: (operator: Token, operand: Node) => [operator, operand],
  typePrimary_chain: command,
  typeChain_parens: applySuffixes,
  typeParens: (open: Token, list: Maybe<Arguments>) =>
    newNode(list && (list.items.length > 1 || list.trailingComma) ? "TupleConstr" : "Par", open, list?.items),
};
