import { kindSet, routineKinds } from "./kinds.js";
import { child, type Node } from "./tree.js";

export interface DeclaredName {
  readonly name: string;
  readonly exported: boolean;
}

const namedByFirstChild = kindSet("PragmaExpr", "EnumFieldDef", ...routineKinds);
const variableLists = kindSet("IdentDefs", "VarTuple", "ConstDef");

const declaredInBody = (body: Node): DeclaredName[] =>
  body.kind === "StmtList" ? body.children.flatMap(declaredNames) : [];

/** What a statement declares, as far as its text tells. */
export function declaredNames(node: Node): DeclaredName[] {
  if (namedByFirstChild.has(node.kind)) return declaredNames(child(node, 0));
  if (variableLists.has(node.kind)) return node.children.slice(0, -2).flatMap(declaredNames);
  if (node.kind.endsWith("Section")) return node.children.flatMap(declaredNames);
  switch (node.kind) {
    case "Ident":
      return [{ name: node.text, exported: false }];
    case "AccQuoted":
      return [{ name: node.children.map(({ text }) => text).join(""), exported: false }];
    case "Postfix":
      return declaredNames(child(node, 1)).map(({ name }) => ({ name, exported: true }));
    case "TypeDef": {
      const own = declaredNames(child(node, 0));
      const members = child(node, 2).kind === "EnumTy" ? child(node, 2).children.flatMap(declaredNames) : [];
      return [...own, ...members.map(({ name }) => ({ name, exported: own[0]?.exported ?? false }))];
    }
    // `when`, and a call of a template with a block, may declare whatever their statements do.
    case "WhenStmt":
      return node.children.flatMap((branch) => declaredInBody(child(branch, -1)));
    case "Call":
    case "Command":
      return declaredInBody(child(node, -1));
    default:
      return [];
  }
}
