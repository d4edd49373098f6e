import { RoutinePart } from "../kinds.js";
import { child, isEmpty, type Node } from "../tree.js";
import { blockOf, commentLines, type Forms, linesOf, listOf, optional, type Show } from "./forms.js";
import { freshLine, hardLine, indented, type Piece } from "./layout.js";
import { valueOf } from "./statements.js";

const remarkOf = ({ doc }: Node): Piece => (doc === undefined ? "" : { remark: doc });
const entries = (node: Node, show: Show): Piece => node.children.map((each) => [freshLine, show(each), remarkOf(each)]);
const initializer = (node: Node, show: Show): Piece =>
  optional(" = ", child(node, -1), (value) => valueOf(value, show));

const definitions = (node: Node, show: Show): Piece => [
  listOf(node.children.slice(0, -2), show),
  optional(": ", child(node, -2), show),
  initializer(node, show),
];

const section =
  (keyword: string, inlineIfAlone: boolean) =>
  (node: Node, show: Show): Piece =>
    inlineIfAlone && node.children.length === 1
      ? [keyword, " ", show(child(node, 0))]
      : [keyword, indented(entries(node, show))];

function signature(params: Node, show: Show, arrow = ": "): Piece {
  return ["(", listOf(params.children.slice(1), show, ";"), ")", optional(arrow, child(params, 0), show)];
}

const routine =
  (keyword: string) =>
  (node: Node, show: Show): Piece => {
    const [pattern, body] = [child(node, RoutinePart.pattern), child(node, RoutinePart.body)];
    const head = [
      `${keyword} `,
      show(child(node, RoutinePart.name)),
      isEmpty(pattern) ? "" : ["{", show(pattern), "}"],
      show(child(node, RoutinePart.generics)),
      show(child(node, RoutinePart.params)),
      show(child(node, RoutinePart.pragmas)),
    ];
    const doc = node.doc === undefined ? "" : commentLines(node.doc);
    if (isEmpty(body)) return doc ? [head, indented(doc)] : head;
    if (node.kind === "Lambda") return [head, " = ", show(body)];
    return [head, " =", indented(doc, linesOf(body, show)), hardLine];
  };

const routineType =
  (keyword: string) =>
  (node: Node, show: Show): Piece => [keyword, optional(" ", child(node, 0), show), show(child(node, 1))];
const wrapper =
  (keyword: string) =>
  (node: Node, show: Show): Piece => [keyword, optional(" ", child(node, 0), show)];

export const declarationForms: Forms = {
  VarSection: section("var", true),
  LetSection: section("let", true),
  UsingStmt: section("using", true),
  ConstSection: section("const", false),
  TypeSection: section("type", false),
  IdentDefs: definitions,
  ConstDef: definitions,
  VarTuple: (node, show) => ["(", listOf(node.children.slice(0, -2), show), ")", initializer(node, show)],
  TypeDef: (node, show) => {
    const head = child(node, 0);
    const [name, pragmas] = head.kind === "PragmaExpr" ? [child(head, 0), show(child(head, 1))] : [head, ""];
    return [show(name), show(child(node, 1)), pragmas, optional(" = ", child(node, 2), show)];
  },
  GenericParams: (node, show) => ["[", listOf(node.children, show, ";"), "]"],
  FormalParams: signature,
  ProcDef: routine("proc"),
  Lambda: routine("proc"),
  FuncDef: routine("func"),
  MethodDef: routine("method"),
  ConverterDef: routine("converter"),
  MacroDef: routine("macro"),
  TemplateDef: routine("template"),
  IteratorDef: routine("iterator"),
  Do: (node, show) => [
    "do ",
    signature(child(node, RoutinePart.params), show, " -> "),
    show(child(node, RoutinePart.pragmas)),
    ":",
    blockOf(child(node, RoutinePart.body), show),
  ],
  ProcTy: routineType("proc"),
  IteratorTy: routineType("iterator"),
  RefTy: wrapper("ref"),
  PtrTy: wrapper("ptr"),
  VarTy: wrapper("var"),
  OutTy: wrapper("out"),
  ConstTy: wrapper("const"),
  DistinctTy: wrapper("distinct"),
  StaticTy: (node, show) => ["static[", show(child(node, 0)), "]"],
  TupleClassTy: () => "tuple",
  TupleTy: (node, show) => ["tuple[", listOf(node.children, show), "]"],
  ObjectTy: (node, show) => {
    const fields = child(node, 2);
    return ["object", show(child(node, 0)), show(child(node, 1)), isEmpty(fields) ? "" : indented(show(fields))];
  },
  OfInherit: (node, show) => [" of ", listOf(node.children, show)],
  RecList: entries,
  EnumTy: (node, show) =>
    node.children.length === 0 ? "enum" : ["enum", indented(listOf(node.children.slice(1), show))],
  EnumFieldDef: (node, show) => [show(child(node, 0)), " = ", show(child(node, 1))],
  TypeClassTy: (node, show) => [
    "concept",
    optional(" ", child(node, 0), show),
    show(child(node, 1)),
    show(child(node, 2)),
    indented(blockOf(child(node, 3), show)),
  ],
};
