import { attempt, fail } from "../../diagnostics/diagnostic.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { typeNode, typeOf } from "../../model/nodes.js";
import { type NimSymbol, plainName, typeOfSymbol } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { isDependent, isOpenArray, isTypeClass } from "../../model/type-queries.js";
import { type ClassName, type Type, typedescOf, voidType } from "../../model/types.js";
import { kindSet } from "../../syntax/kinds.js";
import { render } from "../../syntax/render/render.js";
import { child, isEmpty, newNode, type Node, sameName } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import { atCompileTime, constantOf } from "../constants.js";
import type { Context } from "../context.js";
import { newSymbol } from "../declare.js";
import { expandProcTypePragma, expandTypeMacro } from "../expansion/statement-macros.js";
import { settle, soleSymbol } from "../expressions/names.js";
import { isName, isNamed, nameOf, qualifiedSymbols, symbolsOf } from "../lookup.js";
import { iteration } from "../overloads/arguments.js";
import { conventions, noteUse, splitPragma } from "../pragmas.js";
import { checkProcType } from "../routines/signatures.js";
import { applyClass, checkRange } from "./builtin.js";
import { defineType } from "./definitions.js";
import { applyGeneric } from "./generics.js";

// prettier-ignore
export const typeOnlyKinds = kindSet("TypeOfExpr", "ObjectTy", "TupleTy", "TupleClassTy", "RefTy", "PtrTy", "VarTy",
  "OutTy", "DistinctTy", "ProcTy", "IteratorTy", "EnumTy", "StaticTy");

const classOf = (name: ClassName): Type => ({ kind: "class", name });

function collectUnbound(context: Context, node: Node, found: Set<NimSymbol>): void {
  const symbol = isName(node) && !node.type ? symbolsOf(context, node)[0] : undefined;
  const abstract = symbol && (symbol.kind === "type" || symbol.kind === "genericParam" || symbol.kind === "param");
  const inferred = symbol?.type.kind === "param" && context.inferred?.has(symbol.type);
  if (abstract && !inferred && !symbol.resolve && isDependent(symbol.type)) found.add(symbol);
  // `Name.T` in a signature reads the type that the class `Name` is bound to.
  const labelled =
    node.kind === "DotExpr" ? [child(node, 0)] : node.kind === "ExprEqExpr" ? [child(node, 1)] : node.children;
  if (!isName(node)) for (const each of labelled) collectUnbound(context, each, found);
}

/** A stand-in for `node` if it mentions generic parameters, which have no values yet. */
export function deferIfDependent(context: Context, node: Node): Type | undefined {
  const uses = new Set<NimSymbol>();
  collectUnbound(context, node, uses);
  return uses.size > 0 ? { kind: "deferred", node, scope: context.scope, uses: [...uses] } : undefined;
}

/** The type of an expression that is not evaluated. */
export function typeOfExpression(context: Context, node: Node, preferIterators = true): Type {
  const inner = atCompileTime(context);
  const type = typeOf(settle(inner, checkExpression(inner, node, preferIterators ? iteration : undefined)));
  return type.kind === "typedesc" && type.base ? type.base : type;
}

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
  const base = checkType(context, operand.kind === "Bracket" ? child(operand, -1) : operand);
  const invalid = kind === "ptr" ? isNamed(operand, "void") : kind === "ref" && isOpenArray(base);
  return invalid ? fail(node, restrictionErrors.badPointee(kind, typeName(base))) : { kind, base };
}

function routineClass(node: Node): Type {
  const convention = child(node, 1)
    .children.map((item) => splitPragma(item).key)
    .find((key) => conventions.has(key));
  return { kind: "class", name: node.kind === "ProcTy" ? "proc" : "iterator", convention };
}

function checkKeywordType(context: Context, node: Node): Type {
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
    case "DistinctTy": {
      const base = bare ? undefined : checkType(context, child(node, 0));
      // On a type class, `distinct` only says that each use binds afresh, which a class without a name does.
      return !base
        ? classOf("distinct")
        : isTypeClass(base)
          ? { kind: "and", members: [base] }
          : anonymous(context, node);
    }
    case "TypeOfExpr":
      return deferIfDependent(context, node) ?? typeOfExpression(context, child(node, 0));
    default:
      if (isEmpty(child(node, 0))) return routineClass(node);
      return checkType(context, expandProcTypePragma(context, node) ?? typeNode(node, checkProcType(context, node)));
  }
}

const logicKinds = ["or", "and", "not"] as const;

/** `A | B`, `not A`, `sink A` and the like; undefined if the operands turn out to be values. */
function checkOperatorType(context: Context, node: Node): Type | undefined {
  const [head, ...operands] = node.children;
  const name = head && isName(head) ? nameOf(head) : "";
  const [first, second] = operands;
  if (!first) return undefined;
  if (name === "not" && second?.kind === "NilLit") return checkType(context, first);
  // The region in `Region ptr T` means nothing any more.
  if ((name === "ptr" || name === "ref") && second) return { kind: name, base: checkType(context, second) };
  if (name === ".." && second) return checkRange(context, node);
  const prefix = !second && ["sink", "lent", "static", "type", "typedesc", "owned"].includes(name);
  const kind = name === "|" ? "or" : logicKinds.find((each) => each === name);
  if (!prefix && !kind) return undefined;
  const members = attempt(() => operands.map((each) => evaluate(context, each, false)));
  const base = members?.[0];
  if (!members || !base) return undefined;
  if (kind)
    return { kind, members: members.flatMap((each) => (each.kind === kind && kind === "or" ? each.members : [each])) };
  if (name === "sink" || name === "lent" || name === "static") return { kind: name, base };
  // The operand may yet turn out to be a value, such as an earlier parameter.
  if (name === "type" && base.kind === "deferred") return { ...base, node: newNode("TypeOfExpr", node, [first]) };
  return name === "owned" || (name === "type" && node.kind === "Call") ? base : typedescOf(base);
}

export const takesArguments = (type: Type): boolean =>
  type.kind === "class" ||
  type.kind === "generic" ||
  (type.kind === "typedesc" && !type.base) ||
  type.instance !== undefined;

/** `base[arguments]` */
export function applyTypeArguments(context: Context, node: Node, base: Type): Type {
  const args = node.children.slice(1);
  if (base.kind === "class") return applyClass(context, node, base.name, args);
  if (base.kind === "typedesc") return typedescOf(checkType(context, child(node, 1)));
  const generic = base.kind === "generic" ? base : base.instance?.generic;
  if (!generic) return fail(node, typeErrors.notGeneric(render(child(node, 0))));
  const expected = (index: number): Type | undefined => {
    const constraint = generic.params[index]?.constraint;
    return constraint?.kind === "static" && !isDependent(constraint) && !isTypeClass(constraint.base)
      ? constraint.base
      : undefined;
  };
  return applyGeneric(
    context,
    generic,
    args.map((each, index) => checkTypeArgument(context, each, expected(index))),
    node,
  );
}

function namedType(context: Context, node: Node): Type | undefined {
  if (node.type?.kind === "typedesc") return node.type.base ?? node.type;
  const symbols = qualifiedSymbols(context, node) ?? [];
  const types = symbols.filter(({ kind }) => kind === "type" || kind === "genericParam");
  const shadow = symbols[0]?.kind === "const" || symbols[0]?.kind === "template" ? symbols[0] : undefined;
  if (types.length === 0 || (shadow && shadow.depth > (types[0]?.depth ?? 0))) return undefined;
  const symbol = soleSymbol(context, node, types);
  noteUse(context, node, symbol);
  const type = typeOfSymbol(symbol);
  return (type.kind === "param" && context.inferred?.get(type)) || type;
}

function checkConstructed(context: Context, node: Node): Type | undefined {
  if (typeOnlyKinds.has(node.kind)) return checkKeywordType(context, node);
  switch (node.kind) {
    case "Empty":
      return voidType;
    case "Par":
    case "TupleConstr": {
      if (node.children.some(({ kind }) => kind === "ExprColonExpr")) return undefined;
      const elements = attempt(() => node.children.map((each) => evaluate(context, each, false)));
      return (
        elements &&
        (node.kind === "Par" && elements.length === 1 ? elements[0] : { kind: "tuple", names: undefined, elements })
      );
    }
    case "BracketExpr": {
      const base = namedType(context, child(node, 0));
      return base && takesArguments(base) ? applyTypeArguments(context, node, base) : undefined;
    }
    case "Infix":
    case "Prefix":
    case "Command":
    case "Call": {
      const bracketed = node.kind === "Call" && isNamed(child(node, 0), "[]");
      return bracketed
        ? checkConstructed(context, newNode("BracketExpr", node, node.children.slice(1)))
        : checkOperatorType(context, node);
    }
    case "PragmaExpr":
      return checkType(context, child(node, 0));
    default:
      return undefined;
  }
}

function evaluate(context: Context, node: Node, allowValue: boolean, expected?: Type): Type {
  const known = namedType(context, node) ?? (node.type || expected ? undefined : checkConstructed(context, node));
  if (known && (allowValue || known.kind !== "static" || !known.value)) return known;
  const deferred = deferIfDependent(context, node);
  const written = deferred && expandTypeMacro(context, node);
  if (deferred) return written ? evaluate(context, written, allowValue, expected) : deferred;
  const inner = atCompileTime(context);
  const checked = settle(inner, checkExpression(inner, node, expected), expected);
  const type = typeOf(checked);
  if (type.kind === "typedesc") return type.base ?? type;
  return allowValue
    ? { kind: "static", base: type, value: constantOf(inner, checked) }
    : fail(node, typeErrors.typeExpected(render(node)));
}

export const checkType = (context: Context, node: Node): Type => evaluate(context, node, false);

/** A type, or a constant as the argument of a static parameter. */
export const checkTypeArgument = (context: Context, node: Node, expected?: Type): Type =>
  evaluate(context, node, true, expected);

export const checkTypeAsExpression = (context: Context, node: Node): Node => typeNode(node, checkType(context, node));
