import { fold } from "../../model/fold.js";
import { calleeOf, symbolNode, typeOf, unlabelled } from "../../model/nodes.js";
import type { Program } from "../../model/program.js";
import { isRoutine, magicOf } from "../../model/symbols.js";
import { underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { literalKinds, routineKinds } from "../../syntax/kinds.js";
import { child, emptyNode, isEmpty, newNode, type Node } from "../../syntax/tree.js";
import { type Describing, isAnonymous, standIn, typeTree } from "./type-trees.js";
import { showRoutine, showTypeDefinition } from "./typed-definitions.js";

declare module "../../syntax/tree.js" {
  interface Annotations {
    /** On a list of generic parameters that shows only their symbols: the source, with their constraints. */
    asWritten?: Node;
    /** Made by a template that in Nim starts with a comment, and so leaves a statement list around it. */
    listed?: boolean;
    /** On the definition of a variable: the pragmas of its name, as written. */
    namePragmas?: Node;
  }
}

// Checked trees are close to Nim's. This file makes up the difference where a macro could tell.

export const withChildren = (node: Node, children: Node[]): Node => ({ ...node, children });

/** A type where only a type can stand, which in Nim has that type itself rather than a `typedesc`. */
export function inTypePosition(node: Node): Node {
  const { type } = node;
  return type?.kind === "typedesc" && type.base ? { ...node, described: type.base } : node;
}

const inlinedKinds = new Set(["int", "float", "char", "tuple", "set"]);

/** Nim puts the values of most constants, and of built-in operations over them, into the tree. */
function showConstant(program: Program, node: Node): Node | undefined {
  const named = node.symbol?.kind === "const" && !node.declares && inlinedKinds.has(typeOf(node).kind);
  const value = named || magicOf(calleeOf(node)) ? fold(node, program.settings) : undefined;
  return value && (named || literalKinds.has(value.kind)) ? { ...value, position: node.position } : undefined;
}

function showTupleField(at: Describing, node: Node): Node {
  const tuple = child(node, 0);
  const field = standIn(at, "field", node.text, typeOf(node), underlying(typeOf(tuple)));
  return { ...node, kind: "DotExpr", text: "", children: [tuple, symbolNode(at, field)] };
}

function showLabel(at: Describing, part: Node, tuple: Type): Node {
  const [label, value] = [child(part, 0), child(part, 1)];
  if (part.kind !== "ExprColonExpr" || label.kind !== "Ident") return part;
  return withChildren(part, [symbolNode(label, standIn(at, "field", label.text, typeOf(value), tuple)), value]);
}

/** A pattern among the variables of a loop ends in an empty node, as it does in source. */
const withEmptyTail = (node: Node): Node =>
  node.kind === "VarTuple" && !isEmpty(child(node, -1))
    ? withChildren(node, [...node.children.map(withEmptyTail), emptyNode(node)])
    : node;

/** `(a, b) = (1, 2)` is one definition for each name. */
function splitPattern(node: Node): Node[] {
  const value = child(node, -1);
  if (node.kind !== "VarTuple" || value.kind !== "TupleConstr") return [node];
  return node.children.slice(0, -2).flatMap((name, index) => {
    const names = name.kind === "VarTuple" ? name.children.slice(0, -2) : [name];
    const parts = [...names, emptyNode(name), unlabelled(child(value, index))];
    return splitPattern(newNode(name.kind === "VarTuple" ? "VarTuple" : "IdentDefs", name, parts));
  });
}

/** The top of a checked node as Nim's macros see it. */
export function showChecked(program: Program, node: Node): Node {
  const at = { program, position: node.position };
  const { type, children } = node;
  if (node.listed) return { ...newNode("StmtListExpr", at, [emptyNode(at), { ...node, listed: false }]), type };
  const [head] = children;
  const declared = (head?.kind === "PragmaExpr" ? child(head, 0) : head)?.symbol;
  if (routineKinds.has(node.kind) && isRoutine(declared)) return showRoutine(at, node, declared);
  const { symbol } = node;
  const isSpelledOut = symbol && (isAnonymous(symbol) || (symbol.type.instance && symbol.type.symbol === symbol));
  switch (isSpelledOut ? "Type" : node.kind) {
    case "Type":
      if (type?.kind !== "typedesc" || !type.base) return node;
      return { ...typeTree(at, type.base, "instance"), described: node.described };
    case "TypeDef":
      return declared ? showTypeDefinition(at, node, declared) : node;
    case "BracketExpr":
      return node.text ? showTupleField(at, node) : node;
    case "VarSection":
    case "LetSection":
      return withChildren(node, children.flatMap(splitPattern));
    case "ForStmt":
      return withChildren(node, children.map(withEmptyTail));
    case "TupleConstr":
      return withChildren(
        node,
        children.map((each) => showLabel(at, each, typeOf(node))),
      );
    case "IdentDefs":
    case "ConstDef":
    case "ObjConstr":
    case "Conv":
    case "Cast":
      return withChildren(node, children.map(inTypePosition));
    default:
      return showConstant(program, node) ?? node;
  }
}
