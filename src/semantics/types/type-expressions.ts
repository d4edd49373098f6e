import { attempt, fail } from "../../diagnostics/diagnostic.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { typeNode, typeOf } from "../../model/nodes.js";
import { typeOfSymbol } from "../../model/symbols.js";
import { isDependent, isTypeClass, withoutTypedesc } from "../../model/type-queries.js";
import { type Type, typedescOf, voidType } from "../../model/types.js";
import { kindSet, routineKinds } from "../../syntax/kinds.js";
import { render } from "../../syntax/render/render.js";
import { child, newNode, type Node } from "../../syntax/tree.js";
import { checkExpression, checkStatement } from "../check.js";
import { atCompileTime, constantOf } from "../constants.js";
import type { Context } from "../context.js";
import { expandTypeMacro } from "../expansion/statement-macros.js";
import { settle, soleSymbol } from "../expressions/names.js";
import { isName, isNamed, nameOf, qualifiedSymbols } from "../lookup.js";
import { iteration } from "../overloads/arguments.js";
import { noteUse } from "../pragmas.js";
import { applyClass, checkRange } from "./builtin.js";
import { deferIfDependent } from "./deferred.js";
import { applyGeneric } from "./generics.js";
import { checkKeywordType, typeOnlyKinds } from "./keyword-types.js";

/** The type of an expression that is not evaluated. */
export function typeOfExpression(context: Context, node: Node, preferIterators = true): Type {
  const inner = atCompileTime(context);
  return withoutTypedesc(typeOf(settle(inner, checkExpression(inner, node, preferIterators ? iteration : undefined))));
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
    // `()` is both a type and a value.
    if (constraint?.kind === "static" && args[index]?.kind === "TupleConstr" && args[index].children.length === 0)
      return { kind: "tuple", names: undefined, elements: [] };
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

const definitionKinds = kindSet(...routineKinds, "TypeSection");

/** A macro may put definitions before a type, and they belong to the scope around it. */
function checkDeclaringList(context: Context, node: Node): Type | undefined {
  const leading = node.children.slice(0, -1);
  if (!leading.some(({ kind }) => routineKinds.has(kind)) || !leading.every(({ kind }) => definitionKinds.has(kind)))
    return undefined;
  for (const definition of leading) checkStatement(context, definition);
  return checkType(context, child(node, -1));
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
    case "StmtList":
    case "StmtListExpr":
      return checkDeclaringList(context, node);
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
