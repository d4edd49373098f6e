import { child, type Node } from "../tree.js";
import { callOf } from "./expressions.js";
import {
  barePragma,
  blockOf,
  commentLines,
  type Forms,
  isStatementList,
  listOf,
  optional,
  type Show,
} from "./forms.js";
import { filled, freshLine, hardLine, indented, type Piece } from "./layout.js";

/** A value after `=` or a keyword, where a call's first block needs `do`. */
export function valueOf(node: Node, show: Show): Piece {
  return node.kind === "Call" || node.kind === "Command" ? callOf(node, show, " do:") : show(node);
}

const condition = (node: Node, show: Show): Piece => (isStatementList(node) ? ["(", show(node), ")"] : show(node));
const suite = (node: Node, show: Show): Piece => [":", blockOf(child(node, -1), show)];
const heads = (node: Node, show: Show): Piece => listOf(node.children.slice(0, -1), show);
const later = (node: Node, show: Show): Piece => node.children.slice(1).map((branch) => [freshLine, show(branch)]);
const guarded = (keyword: string, node: Node, show: Show): Piece => [
  keyword,
  condition(child(node, 0), show),
  suite(node, show),
];
const inlineBranch = (keyword: string, node: Node, show: Show): Piece => [
  keyword,
  condition(child(node, 0), show),
  ": ",
  show(child(node, 1)),
];

const conditional =
  (keyword: string) =>
  (node: Node, show: Show): Piece => [guarded(keyword, child(node, 0), show), later(node, show)];
const flow =
  (keyword: string) =>
  (node: Node, show: Show): Piece => [keyword, optional(" ", child(node, 0), (value) => valueOf(value, show))];
const modules =
  (keyword: string) =>
  (node: Node, show: Show): Piece => [keyword, indented(listOf(node.children, show)), hardLine];
const selection =
  (keyword: string, link: string) =>
  (node: Node, show: Show): Piece => [
    keyword,
    show(child(node, 0)),
    link,
    filled(node.children.slice(1).map(show)),
    hardLine,
  ];

const assignment = (node: Node, show: Show): Piece => [show(child(node, 0)), " = ", valueOf(child(node, 1), show)];
const block = (node: Node, show: Show): Piece => ["block", optional(" ", child(node, 0), show), suite(node, show)];
const tryStatement = (node: Node, show: Show): Piece => ["try:", blockOf(child(node, 0), show), later(node, show)];

function forLoop(node: Node, show: Show): Piece {
  const variable = (name: Node): Piece =>
    name.kind === "VarTuple" ? ["(", listOf(name.children.slice(0, -1), variable), ")"] : show(name);
  return ["for ", listOf(node.children.slice(0, -2), variable), " in ", show(child(node, -2)), suite(node, show)];
}

function returnStatement(node: Node, show: Show): Piece {
  const value = child(node, 0);
  // A checked `return x` holds `result = x`.
  return ["return", optional(" ", value.kind === "Asgn" ? child(value, 1) : value, (each) => valueOf(each, show))];
}

export const statementForms: Forms = {
  StmtList: blockOf,
  StmtListExpr: blockOf,
  StmtListType: blockOf,
  Asgn: assignment,
  FastAsgn: assignment,
  SinkAsgn: assignment,
  IfStmt: conditional("if "),
  WhenStmt: conditional("when "),
  RecWhen: conditional("when "),
  IfExpr: (node, show) => [inlineBranch("if ", child(node, 0), show), node.children.slice(1).map(show)],
  ElifExpr: (node, show) => inlineBranch(" elif ", node, show),
  ElseExpr: (node, show) => [" else: ", show(child(node, 0))],
  ElifBranch: (node, show) => [freshLine, guarded("elif ", node, show)],
  OfBranch: (node, show) => [freshLine, "of ", heads(node, show), suite(node, show)],
  Else: (node, show) => [freshLine, "else", suite(node, show)],
  CaseStmt: (node, show) => ["case ", condition(child(node, 0), show), later(node, show)],
  RecCase: (node, show) => ["case ", show(child(node, 0)), later(node, show)],
  WhileStmt: (node, show) => guarded("while ", node, show),
  ForStmt: forLoop,
  ParForStmt: forLoop,
  BlockStmt: block,
  BlockExpr: block,
  BlockType: block,
  TryStmt: tryStatement,
  HiddenTryStmt: tryStatement,
  ExceptBranch: (node, show) => [
    freshLine,
    node.children.length > 1 ? "except " : "except",
    heads(node, show),
    suite(node, show),
  ],
  Finally: (node, show) => [freshLine, "finally", suite(node, show)],
  Defer: (node, show) => ["defer", suite(node, show)],
  StaticStmt: (node, show) => ["static ", suite(node, show)],
  PragmaBlock: (node, show) => [barePragma(child(node, 0), show), suite(node, show)],
  ReturnStmt: returnStatement,
  DiscardStmt: flow("discard"),
  RaiseStmt: flow("raise"),
  YieldStmt: flow("yield"),
  BreakStmt: flow("break"),
  ContinueStmt: flow("continue"),
  ImportStmt: modules("import"),
  ExportStmt: modules("export"),
  IncludeStmt: modules("include"),
  ImportExceptStmt: selection("import ", " except "),
  ExportExceptStmt: selection("export ", " except "),
  FromStmt: selection("from ", " import "),
  ImportAs: (node, show) => [show(child(node, 0)), " as ", show(child(node, 1))],
  MixinStmt: (node, show) => ["mixin ", listOf(node.children, show)],
  BindStmt: (node, show) => ["bind ", listOf(node.children, show)],
  AsmStmt: (node, show) => ["asm", show(child(node, 0)), " ", show(child(node, 1))],
  CommentStmt: ({ text }) => commentLines(text),
};
