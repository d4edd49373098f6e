import { kindSet, symbolChoiceKinds } from "../kinds.js";
import { precedence } from "../operators.js";
import { child, type Node } from "../tree.js";
import { isOperatorName, spellLiteral } from "./atoms.js";
import { barePragma, blockOf, type Forms, listOf, optional, type Show } from "./forms.js";
import { freshLine, type Piece } from "./layout.js";

const blockKinds = kindSet("StmtList", "Do", "OfBranch", "ElifBranch", "Else", "ExceptBranch", "Finally");
const hiddenKinds = kindSet("HiddenStdConv", "HiddenSubConv", "HiddenCallConv", "HiddenAddr", "HiddenDeref");

const nameOf = (node: Node): string => (symbolChoiceKinds.has(node.kind) ? child(node, 0) : node).text;
const visible = (node: Node): Node => (hiddenKinds.has(node.kind) ? visible(child(node, -1)) : node);

/** Where the blocks that trail a call begin among its children. */
function firstBlockIndex({ children }: Node): number {
  return Math.max(1, children.findLastIndex(({ kind }) => !blockKinds.has(kind)) + 1);
}

function trailingBlocks(node: Node, show: Show, opener: string): Piece {
  return node.children.slice(firstBlockIndex(node)).map((block, index) => {
    if (block.kind !== "StmtList") return [index > 0 ? freshLine : "", show(block)];
    return [index > 0 ? [freshLine, "do:"] : opener, blockOf(block, show)];
  });
}

export function callOf(node: Node, show: Show, opener = ":"): Piece {
  const callee = child(node, 0);
  const name = isOperatorName(nameOf(callee)) && callee.kind !== "StrLit" ? `\`${nameOf(callee)}\`` : show(callee);
  const args = node.children.slice(1, firstBlockIndex(node));
  const blocks = trailingBlocks(node, show, opener);
  if (node.kind === "Command") return [name, " ", listOf(args, show), blocks];
  return args.length === 0 && node.children.length > 1 ? [name, blocks] : [name, "(", listOf(args, show), ")", blocks];
}

/** Trees that macros build have no `Par` nodes, so an operand gets parentheses where it binds less tightly. */
function operand(node: Node, show: Show, weakest: number): Piece {
  const inner = visible(node);
  const loose = inner.kind === "Infix" && precedence(nameOf(child(inner, 0))) < weakest;
  return loose ? ["(", show(node), ")"] : show(node);
}

function infix(node: Node, show: Show): Piece {
  const operator = nameOf(child(node, 0));
  const rank = precedence(operator);
  const head = [operand(child(node, 1), show, rank), " ", show(child(node, 0))];
  const right = operand(child(node, 2), show, rank + 1);
  return node.children.length > 3 ? [head, " ", right, trailingBlocks(node, show, ":")] : { head, continued: right };
}

function prefix(node: Node, show: Show): Piece {
  const [operator, value] = [child(node, 0), child(node, 1)];
  const spaced = !isOperatorName(nameOf(operator)) || visible(value).kind === "Prefix";
  const blocks = node.children.length > 2 ? trailingBlocks(node, show, ":") : "";
  return [show(operator), spaced ? " " : "", operand(value, show, Infinity), blocks];
}

const enclosed =
  (open: string, close: string) =>
  (node: Node, show: Show): Piece => [open, listOf(node.children, show), close];
const applied =
  (open: string, close: string) =>
  (node: Node, show: Show): Piece => [show(child(node, 0)), open, listOf(node.children.slice(1), show), close];
const paired =
  (sign: string) =>
  (node: Node, show: Show): Piece => [show(child(node, 0)), sign, show(child(node, 1))];
const first = (node: Node, show: Show): Piece => show(child(node, 0));
const last = (node: Node, show: Show): Piece => show(child(node, -1));

/** A number with a suffix of the program's own, which the parser turns into a call with a dot. */
/** A template may have bound the suffix to several routines. */
const suffixOf = (dot: Node): string => child(dot, 1).text || child(child(dot, 1), 0).text;
const isCustomLiteral = (node: Node): boolean => child(node, 0).kind === "RStrLit" && suffixOf(node).startsWith("'");

export const expressionForms: Forms = {
  Call: callOf,
  Command: callOf,
  DotCall: callOf,
  Infix: infix,
  Prefix: prefix,
  Postfix: (node, show) => [show(child(node, 1)), show(child(node, 0))],
  CallStrLit: (node, show) => [
    show(child(node, 0)),
    child(node, 1).kind === "RStrLit" ? spellLiteral(child(node, 1)).slice(1) : show(child(node, 1)),
  ],
  Conv: applied("(", ")"),
  ObjConstr: applied("(", ")"),
  CurlyExpr: applied("{", "}"),
  // A checked access to a named tuple's field keeps the name in `text`.
  BracketExpr: (node, show) => (node.text ? [first(node, show), `.${node.text}`] : applied("[", "]")(node, show)),
  DotExpr: (node, show) => (isCustomLiteral(node) ? child(node, 0).text + suffixOf(node) : paired(".")(node, show)),
  DerefExpr: (node, show) => [first(node, show), "[]"],
  ExprEqExpr: paired(" = "),
  ExprColonExpr: paired(": "),
  Range: paired(".."),
  Par: enclosed("(", ")"),
  Closure: enclosed("(", ")"),
  TupleConstr: (node, show) => {
    const lone = node.children.length === 1 && child(node, 0).kind !== "ExprColonExpr";
    return enclosed("(", lone ? ",)" : ")")(node, show);
  },
  Bracket: enclosed("[", "]"),
  Curly: enclosed("{", "}"),
  TableConstr: (node, show) => (node.children.length === 0 ? "{:}" : enclosed("{", "}")(node, show)),
  ArgList: enclosed("", ""),
  AccQuoted: (node, show) => ["`", node.children.map((part, index) => [index > 0 ? " " : "", show(part)]), "`"],
  Cast: (node, show) => {
    const target = child(node, 0).kind === "Empty" ? "" : ["[", first(node, show), "]"];
    return ["cast", target, "(", last(node, show), ")"];
  },
  Addr: enclosed("addr(", ")"),
  TypeOfExpr: enclosed("typeof(", ")"),
  StaticExpr: (node, show) => ["static ", first(node, show)],
  Bind: (node, show) => ["bind ", first(node, show)],
  PragmaExpr: (node, show) => [first(node, show), optional("", child(node, 1), show)],
  Pragma: (node, show) => [" ", barePragma(node, show)],
  HiddenStdConv: last,
  HiddenSubConv: last,
  HiddenCallConv: last,
  HiddenAddr: first,
  HiddenDeref: first,
  CheckedFieldExpr: first,
  ObjDownConv: first,
  ObjUpConv: first,
  ChckRange: first,
  ChckRange64: first,
  ChckRangeF: first,
  StringToCString: first,
  CStringToString: first,
  OpenSymChoice: first,
  ClosedSymChoice: first,
  OpenSym: first,
};
