import type { Token } from "../tokens.js";
import { emptyNode, newNode, type Node, textNode } from "../tree.js";
import { type Actions, anonymousRoutine, kindFor, type Maybe, nameOf, orEmpty, prepend, present } from "./actions.js";
import { useExpressionBranches, withBlocks } from "./expressions.js";

/** A one-line body is a list too, except inside a parenthesised statement list. */
function bodyAfter(sign: Token, body: Node): Node {
  const [only, ...rest] = body.children;
  return sign.inStatementParens && only && rest.length === 0 && only.position.line === sign.position.line ? only : body;
}

function doBlock(
  keyword: Token,
  params: Maybe<Node[]>,
  result: Maybe<Node>,
  pragmas: Maybe<Node>,
  _: Token,
  body: Maybe<Node>,
): Maybe<Node> {
  return body && (params ?? result ?? pragmas)
    ? anonymousRoutine("Do", keyword, { params, result, pragmas }, body)
    : body;
}

const flowKinds = {
  return: "ReturnStmt",
  discard: "DiscardStmt",
  raise: "RaiseStmt",
  yield: "YieldStmt",
  break: "BreakStmt",
  continue: "ContinueStmt",
} as const;

export const statementActions: Actions = {
  topLevel: prepend,
  indentedBody: (_: Token, first: Node, rest: Node[]) => newNode("StmtList", first, [first, ...rest]),
  lineBody: (first: Node, rest: Node[]) => newNode("StmtList", first, [first, ...rest]),
  suite: bodyAfter,
  routineBody: (_: unknown, sign: Token, body: Node) => bodyAfter(sign, body),
  expressionStatement_command: (callee: Node, args: Node[], blocks: Maybe<Node[]>) =>
    newNode("Command", callee, [callee, ...args, ...(blocks ?? [])]),
  expressionStatement_assignment: (target: Node, sign: Token, value: Node) => newNode("Asgn", sign, [target, value]),
  expressionStatement_plain: withBlocks,
  commandArguments: prepend,
  comment: (token: Token) => textNode("CommentStmt", token, token.text),
  flowStatement: (keyword: Token, value: Maybe<Node>) =>
    newNode(kindFor(keyword, flowKinds), keyword, [orEmpty(value, keyword)]),
  pragmaStatement: (pragma: Node, body: Maybe<Node>) =>
    body ? newNode("PragmaBlock", pragma, [pragma, body]) : pragma,
  scopedStatement: (keyword: Token, body: Node) =>
    newNode(kindFor(keyword, { static: "StaticStmt", defer: "Defer" }), keyword, [body]),
  symbolStatement: (keyword: Token, names: Node[]) =>
    newNode(kindFor(keyword, { mixin: "MixinStmt", bind: "BindStmt" }), keyword, names),
  moduleStatement_except: (keyword: Token, module: Node, _: Token, names: Node[]) =>
    newNode(kindFor(keyword, { import: "ImportExceptStmt", export: "ExportExceptStmt" }), keyword, [module, ...names]),
  moduleStatement_plain: (keyword: Token, modules: Node[]) =>
    newNode(kindFor(keyword, { import: "ImportStmt", export: "ExportStmt" }), keyword, modules),
  moduleStatement_include: (keyword: Token, files: Node[]) => newNode("IncludeStmt", keyword, files),
  moduleStatement_from: (keyword: Token, module: Node, _: unknown, __: Token, names: Node[]) =>
    newNode("FromStmt", keyword, [module, ...names]),
  asm: (keyword: Token, pragma: Maybe<Node>, code: Token) =>
    newNode("AsmStmt", keyword, [orEmpty(pragma, keyword), nameOf(code)]),

  ifStatement: (keyword: Token, branches: Node[]) => newNode("IfStmt", keyword, branches),
  whenStatement: (keyword: Token, branches: Node[]) => newNode("WhenStmt", keyword, branches),
  ifExpression: (keyword: Token, branches: Node[]) => useExpressionBranches(newNode("IfExpr", keyword, branches)),
  whenExpression: (keyword: Token, branches: Node[]) => useExpressionBranches(newNode("WhenStmt", keyword, branches)),
  conditional: (condition: Node, body: Node, rest: Node[], otherwise: Maybe<Node>) =>
    present(newNode("ElifBranch", condition, [condition, body]), ...rest, otherwise),
  elifBranch: (_: unknown, keyword: Token, condition: Node, body: Node) =>
    newNode("ElifBranch", keyword, [condition, body]),
  elseBranch: (_: unknown, keyword: Token, body: Node) => newNode("Else", keyword, [body]),
  ofBranch: (_: unknown, keyword: Token, labels: Node[], body: Node) => newNode("OfBranch", keyword, [...labels, body]),
  case: (keyword: Token, subject: Node, _: unknown, branches: Node[]) =>
    newNode("CaseStmt", keyword, [subject, ...branches]),
  caseBody_indented: (_: Token, branches: Node[]) => branches,
  caseBranches: (labelled: Node[], guarded: Node[], otherwise: Maybe<Node>) =>
    present(...labelled, ...guarded, otherwise),
  try: (keyword: Token, body: Node, handlers: Node[]) => newNode("TryStmt", keyword, [body, ...handlers]),
  handler_except: (_: unknown, keyword: Token, types: Maybe<Node[]>, body: Node) =>
    newNode("ExceptBranch", keyword, [...(types ?? []), body]),
  handler_finally: (_: unknown, keyword: Token, body: Node) => newNode("Finally", keyword, [body]),
  whileLoop: (keyword: Token, condition: Node, body: Node) => newNode("WhileStmt", keyword, [condition, body]),
  forLoop: (keyword: Token, names: Node[], _: unknown, __: Token, source: Node, body: Node) =>
    newNode("ForStmt", keyword, [...names, source, body]),
  block: (keyword: Token, label: Maybe<Token>, body: Node) =>
    newNode("BlockStmt", keyword, [label ? nameOf(label) : emptyNode(keyword), body]),

  doBlock,
  doBlocks: (first: Maybe<Node>, rest: Maybe<Node>[]) => present(first, ...rest),
  colonBlocks: (_: Token, first: Maybe<Node>, rest: Maybe<Node>[]) => present(first, ...rest),

  list: prepend,
  lines: (_: Token, first: Node, rest: Node[]) => [first, ...rest],
  section: (items: Node | Node[]) => [items].flat(),
  indented: (_: Token, __: unknown, item: Node) => item,
  comma: (token: Token) => token,
};
