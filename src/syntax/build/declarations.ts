import type { Located } from "../../diagnostics/diagnostic.js";
import type { Token } from "../tokens.js";
import { emptyNode, identNode, newNode, type Node } from "../tree.js";
import {
  type Actions,
  formalParams,
  kindFor,
  type Maybe,
  nameOf,
  orEmpty,
  prepend,
  present,
  type Signature,
  withPragmas,
} from "./actions.js";
import { withBlocks } from "./expressions.js";

type Names = [Node, ...Node[]];

const wrapperKinds = { var: "VarTy", ref: "RefTy", ptr: "PtrTy", distinct: "DistinctTy", out: "OutTy" } as const;
const routineKinds = {
  proc: "ProcDef",
  func: "FuncDef",
  iterator: "IteratorDef",
  template: "TemplateDef",
  macro: "MacroDef",
  method: "MethodDef",
  converter: "ConverterDef",
} as const;

const wrap = (keyword: Token, inner: Maybe<Node>): Node =>
  newNode(kindFor(keyword, wrapperKinds), keyword, present(inner));
const exported = (name: Token, marker: Maybe<Token>): Node =>
  marker ? newNode("Postfix", marker, [nameOf(marker), nameOf(name)]) : nameOf(name);
const identDefs = (names: Names, type: Maybe<Node>, value: Maybe<Node>): Node =>
  newNode("IdentDefs", names[0], [...names, orEmpty(type, names[0]), orEmpty(value, names[0])]);

/** Doc comments among fields describe the field before them, and are no part of the tree. */
function withoutComments(items: Node[]): Node[] {
  const kept: Node[] = [];
  for (const item of items) {
    const previous = kept.at(-1);
    if (item.kind !== "CommentStmt") kept.push(item);
    else if (previous) previous.doc ??= item.text;
  }
  return kept;
}

function fieldList(kind: "RecList" | "TupleTy", at: Located, items: Node[]): Node {
  const list = newNode(kind, at, withoutComments(items));
  if (items[0]?.kind === "CommentStmt") list.doc = items[0].text;
  return list;
}

/** In a declaration, a nested pattern has an empty value of its own. */
function completeNestedPatterns(pattern: Node): void {
  for (const nested of pattern.children.filter(({ kind }) => kind === "VarTuple"))
    nested.children.push(emptyNode(nested));
}

function routineType(keyword: Token, signature: Signature): Node {
  const { params, result, pragmas } = signature;
  const head = (params ?? result) ? formalParams(keyword, signature) : undefined;
  const parts = (head ?? pragmas) ? [orEmpty(head, keyword), orEmpty(pragmas, keyword)] : [];
  return newNode(keyword.text === "iterator" ? "IteratorTy" : "ProcTy", keyword, parts);
}

export const declarationActions: Actions = {
  keywordType_wrapper: wrap,
  keywordType_tuple: (keyword: Token, _: Token, fields: Maybe<Node[]>) => newNode("TupleTy", keyword, fields),
  keywordType_routine: routineType,
  keywordType_class: (keyword: Token) =>
    newNode(kindFor(keyword, { tuple: "TupleClassTy", object: "ObjectTy", enum: "EnumTy" }), keyword),

  typeSection: (keyword: Token, definitions: Node[]) => newNode("TypeSection", keyword, definitions),
  typeDefinition: (name: Node, generics: Maybe<Node>, pragmas: Maybe<Node>, body: Maybe<Node>) =>
    newNode("TypeDef", name, [withPragmas(name, pragmas), orEmpty(generics, name), orEmpty(body, name)]),
  typeBody_object: wrap,
  typeBody_tuple: wrap,
  typeBody_expression: (type: Node, rest: Node[], blocks: Maybe<Node[]>) =>
    withBlocks(type.kind === "Command" ? newNode("Command", type, [...type.children, ...rest]) : type, blocks),
  tupleBlock: (keyword: Token, fields: Maybe<Node[]>) => fieldList("TupleTy", keyword, fields ?? []),
  enum: (keyword: Token, _: unknown, first: Node, rest: Node[]) =>
    newNode("EnumTy", keyword, [emptyNode(keyword), first, ...rest]),
  enumField: (name: Token, pragmas: Maybe<Node>, value: Maybe<Node>) => {
    const field = withPragmas(nameOf(name), pragmas);
    return value ? newNode("EnumFieldDef", name, [field, value]) : field;
  },
  object: (keyword: Token, base: Maybe<Node>, fields: Maybe<Node>) =>
    newNode("ObjectTy", keyword, [emptyNode(keyword), orEmpty(base, keyword), orEmpty(fields, keyword)]),
  inheritance: (keyword: Token, bases: Node[]) => newNode("OfInherit", keyword, bases),
  fieldBlock: (fields: Names) => fieldList("RecList", fields[0], fields),
  field: (field: Node | Token) => ("kind" in field ? field : newNode("NilLit", field)),
  fieldWhen: (keyword: Token, condition: Node, body: Node, rest: Node[], otherwise: Maybe<Node>) =>
    newNode("RecWhen", keyword, present(newNode("ElifBranch", keyword, [condition, body]), ...rest, otherwise)),
  fieldElif: (_: Token, keyword: Token, condition: Node, body: Node) =>
    newNode("ElifBranch", keyword, [condition, body]),
  fieldElse: (_: Token, keyword: Token, body: Node) => newNode("Else", keyword, [body]),
  fieldCase: (keyword: Token, tag: Node, _: unknown, branches: Node[]) =>
    newNode("RecCase", keyword, [tag, ...branches]),
  fieldCaseBody_indented: (_: Token, branches: Node[]) => branches,
  fieldBranches: (branches: Node[], otherwise: Maybe<Node>) => present(...branches, otherwise),
  fieldOf: (_: unknown, keyword: Token, labels: Node[], body: Node) => newNode("OfBranch", keyword, [...labels, body]),
  concept: (keyword: Token, params: Maybe<Node[]>, pragmas: Maybe<Node>, bases: Maybe<Node>, body: Maybe<Node>) => {
    const parts = [params && newNode("ArgList", keyword, params), pragmas, bases, body];
    return newNode(
      "TypeClassTy",
      keyword,
      parts.map((part) => orEmpty(part, keyword)),
    );
  },
  conceptParameter: (modifier: Maybe<Token>, name: Token) =>
    modifier
      ? newNode(kindFor(modifier, { ...wrapperKinds, static: "StaticTy", type: "TypeOfExpr" }), modifier, [
          nameOf(name),
        ])
      : nameOf(name),

  exportedName: exported,
  declaredName: withPragmas,
  declaration: (names: Names, _: unknown, type: Maybe<Node>, value: Maybe<Node>) => identDefs(names, type, value),
  declarations: prepend,
  variableSection: (keyword: Token, variables: Node[]) =>
    newNode(kindFor(keyword, { let: "LetSection", var: "VarSection", using: "UsingStmt" }), keyword, variables),
  constSection: (keyword: Token, constants: Node[]) => {
    for (const constant of constants) if (constant.kind === "IdentDefs") constant.kind = "ConstDef";
    return newNode("ConstSection", keyword, constants);
  },
  variable_below: (names: Names, _: Token, __: Token, type: Node, value: Node) => identDefs(names, type, value),
  variable_names: identDefs,
  variable_tuple: (pattern: Node, value: Node) => newNode("VarTuple", pattern, [...pattern.children, value]),
  tuplePattern: (open: Token, names: Node[], _: unknown, __: Token, type: Maybe<Node>) => {
    const pattern = newNode("VarTuple", open, [...names, orEmpty(type, open)]);
    completeNestedPatterns(pattern);
    return pattern;
  },

  routine: (
    keyword: Token,
    _: unknown,
    name: Node,
    pattern: Maybe<Node>,
    generics: Maybe<Node>,
    signature: Signature,
    body: Maybe<Node>,
  ) => {
    const parts = [name, pattern, generics, formalParams(name, signature), signature.pragmas, undefined, body];
    return newNode(
      kindFor(keyword, routineKinds),
      keyword,
      parts.map((part) => orEmpty(part, keyword)),
    );
  },
  routineName_keyword: exported,
  pattern: (_: Token, body: Node) => body,
  signature: (params: Maybe<Node[]>, result: Maybe<Node>, pragmas: Maybe<Node>): Signature => ({
    params,
    result,
    pragmas,
  }),
  parameters: (_: Token, params: Maybe<Node[]>) => params ?? [],
  genericParameters: (_: unknown, open: Token, groups: Maybe<Node[]>) => newNode("GenericParams", open, groups),
  genericGroups: prepend,
  genericGroup: identDefs,
  genericName: (name: Token | Node) => ("kind" in name ? name : nameOf(name)),
  genericName_variant: (variance: Token, name: Token) =>
    newNode("Prefix", variance, [identNode(variance, variance.text), nameOf(name)]),
};
