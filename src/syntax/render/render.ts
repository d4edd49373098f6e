import { literalKinds } from "../kinds.js";
import type { Node } from "../tree.js";
import { spellLiteral } from "./atoms.js";
import { declarationForms } from "./declarations.js";
import { expressionForms } from "./expressions.js";
import { type Forms, isStatementList, linesOf } from "./forms.js";
import { layOut, type Piece } from "./layout.js";
import { statementForms } from "./statements.js";

const forms: Forms = { ...expressionForms, ...statementForms, ...declarationForms };

/** Spells a checked node that only its type explains, such as an enum constant; else gives undefined. */
export type TypedSpelling = (node: Node) => string | undefined;

let typedSpelling: TypedSpelling | undefined;

/** Lets the semantic model, which syntax cannot import, take part in `render`. */
export function spellTypedNodesWith(spelling: TypedSpelling): void {
  typedSpelling = spelling;
}

function show(node: Node): Piece {
  const typed = typedSpelling?.(node);
  if (typed !== undefined) return typed;
  if (literalKinds.has(node.kind)) return spellLiteral(node);
  if (node.kind === "Pragma" && node.children.length === 0) return "";
  return forms[node.kind]?.(node, show) ?? node.text;
}

/** The tree as Nim source, as `repr` and `astToStr` give it. */
export function render(node: Node): string {
  return layOut(isStatementList(node) ? linesOf(node, show) : show(node));
}
