import { fail } from "../../diagnostics/diagnostic.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { plainName } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { isOpenArray, isTypeClass } from "../../model/type-queries.js";
import type { ClassName, Type } from "../../model/types.js";
import { kindSet } from "../../syntax/kinds.js";
import { child, isEmpty, type Node, sameName } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { newSymbol } from "../declare.js";
import { isName, isNamed, nameOf, symbolsOf } from "../lookup.js";
import { conventions, splitPragma } from "../pragmas.js";
import { checkProcType } from "../routines/signatures.js";
import { deferIfDependent } from "./deferred.js";
import { defineType } from "./definitions.js";
import { checkType, typeOfExpression } from "./type-expressions.js";

// prettier-ignore
export const typeOnlyKinds = kindSet("TypeOfExpr", "ObjectTy", "TupleTy", "TupleClassTy", "RefTy", "PtrTy", "VarTy",
  "OutTy", "DistinctTy", "ProcTy", "IteratorTy", "EnumTy", "StaticTy");

const classOf = (name: ClassName): Type => ({ kind: "class", name });

function checkTupleType(context: Context, node: Node): Type {
  const [names, elements]: [string[], Type[]] = [[], []];
  for (const definition of node.children.filter(({ kind }) => kind === "IdentDefs")) {
    if (!isEmpty(child(definition, -1))) fail(definition, typeErrors.tupleDefault());
    const type = checkType(context, child(definition, -2));
    for (const name of definition.children.slice(0, -2).map((each) => plainName(nameOf(each)))) {
      if (names.some((other) => sameName(name, other))) fail(definition, typeErrors.fieldRedefined(name));
      names.push(name);
      elements.push(type);
    }
  }
  return { kind: "tuple", names: names.length > 0 ? names : undefined, elements };
}

const anonymous = (context: Context, node: Node): Type =>
  defineType(context, newSymbol(context, "type", "Anonymous", node), node);

function checkWrapper(context: Context, node: Node, kind: "ref" | "ptr" | "var"): Type {
  const operand = child(node, -1);
  if (node.children.length === 0) return classOf(kind);
  if (operand.kind === "ObjectTy" && operand.children.length > 0) return anonymous(context, node);
  // In a concept, `var x` stands for a variable like `x`.
  const subject = kind === "var" && context.inferred && isName(operand) ? symbolsOf(context, operand)[0] : undefined;
  if (subject?.kind === "var") return { kind, base: subject.type };
  const base = checkType(context, operand.kind === "Bracket" ? child(operand, -1) : operand);
  const invalid = kind === "ptr" ? isNamed(operand, "void") : kind === "ref" && isOpenArray(base);
  return invalid ? fail(node, restrictionErrors.badPointee(kind, typeName(base))) : { kind, base };
}

function checkDistinct(context: Context, node: Node): Type {
  const base = checkType(context, child(node, 0));
  // On a type class, `distinct` only says that each use binds afresh, which a class without a name does.
  return isTypeClass(base) ? { kind: "and", members: [base] } : anonymous(context, node);
}

function routineClass(node: Node): Type {
  const convention = child(node, 1)
    .children.map((item) => splitPragma(item).key)
    .find((key) => conventions.has(key));
  return { kind: "class", name: node.kind === "ProcTy" ? "proc" : "iterator", convention };
}

export function checkKeywordType(context: Context, node: Node): Type {
  const bare = node.children.length === 0;
  switch (node.kind) {
    case "RefTy":
      return checkWrapper(context, node, "ref");
    case "PtrTy":
      return checkWrapper(context, node, "ptr");
    case "VarTy":
    case "OutTy":
      return checkWrapper(context, node, "var");
    case "ObjectTy":
      return bare ? classOf("object") : anonymous(context, node);
    case "EnumTy":
      return bare ? classOf("enum") : anonymous(context, node);
    case "TupleClassTy":
      return classOf("tuple");
    case "TupleTy":
      return checkTupleType(context, node);
    case "StaticTy":
      return { kind: "static", base: checkType(context, child(node, 0)) };
    case "DistinctTy":
      return bare ? classOf("distinct") : checkDistinct(context, node);
    case "TypeOfExpr":
      return deferIfDependent(context, node) ?? typeOfExpression(context, child(node, 0));
    default:
      return isEmpty(child(node, 0)) ? routineClass(node) : checkProcType(context, node);
  }
}
