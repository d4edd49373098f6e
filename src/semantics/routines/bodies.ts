import { fail } from "../../diagnostics/diagnostic.js";
import { routineErrors } from "../../diagnostics/routine-messages.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { outcomesOf } from "../../model/flow.js";
import {
  calleeOf,
  checkedNode,
  declarationNode,
  symbolNode,
  typedNode,
  typeNode,
  typeOf,
  unlabelled,
} from "../../model/nodes.js";
import { isMutable } from "../../model/places.js";
import { addSymbol } from "../../model/scopes.js";
import { isLambda, type RoutineSymbol } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { hasEmpty, isConcrete, typeParts, valueType } from "../../model/type-queries.js";
import { type Type, voidType } from "../../model/types.js";
import { RoutinePart } from "../../syntax/kinds.js";
import { render } from "../../syntax/render/render.js";
import { child, emptyNode, isEmpty, type Node, someNode } from "../../syntax/tree.js";
import { checkAs, checkExpression, checkValue } from "../check.js";
import { type Context, openScope } from "../context.js";
import { newSymbol } from "../declare.js";
import { requireDeclaredEffects } from "../effects/declared.js";
import { coerce, tryCoerce } from "../expressions/implicit.js";
import { settle } from "../expressions/names.js";
import { isA } from "../overloads/relation.js";
import { requireDiscardable } from "../statements/lists.js";
import { mapParts } from "../types/generics.js";
import { requireSoundBody } from "./restrictions.js";
import { declareParam } from "./signatures.js";

/** The checked form of a definition, as typed macros and `getImpl` see it. */
export function definitionOf(symbol: RoutineSymbol): Node {
  const { type, routine } = symbol;
  const { source, body, result } = routine;
  const empty = emptyNode(source);
  const parts = [declarationNode(child(source, 0), symbol), ...source.children.slice(1, RoutinePart.result)];
  if (body) {
    const params = type.params.map((param) =>
      typedNode("IdentDefs", param, voidType, [
        declarationNode(param, param),
        typeNode(param, param.type),
        param.value ?? empty,
      ]),
    );
    parts[RoutinePart.generics] = empty;
    parts[RoutinePart.params] = typedNode("FormalParams", source, voidType, [
      type.result.kind === "void" ? empty : typeNode(source, type.result),
      ...params,
    ]);
    parts[RoutinePart.body] = body;
    if (result) parts.push(declarationNode(source, result));
  }
  return isLambda(symbol) ? checkedNode(source, parts, type, "Lambda") : checkedNode(source, parts);
}

function inferResult(context: Context, symbol: RoutineSymbol, value: Node | undefined): void {
  const type = value ? typeOf(value) : voidType;
  const { result } = symbol.type;
  if (hasEmpty(type) || (value && !isA(context, type, result)))
    fail(value ?? symbol, valueErrors.typeMismatch(value ? render(value) : "", typeName(type), typeName(result)));
  symbol.type.result = result.kind === "var" ? { kind: "var", base: type } : type;
  symbol.type.key = undefined;
  if (symbol.routine.result) symbol.routine.result.type = symbol.type.result;
}

/** The type of the value that a result stands for, also where a tuple has `var` parts. */
function resultValueType(context: Context, type: Type): Type {
  const value = valueType(type);
  const lends = value.kind === "tuple" && typeParts(value).some((part) => part !== valueType(part));
  return lends ? mapParts(context, value, valueType) : value;
}

function requireLocations(type: Type, value: Node): void {
  for (const outcome of outcomesOf(value).filter((each) => typeOf(each).kind !== "void")) {
    if (type.kind === "var" && !isMutable(outcome)) fail(outcome, valueErrors.noAddress(render(outcome)));
    if (type.kind !== "tuple" || outcome.kind !== "TupleConstr") continue;
    for (const [index, part] of type.elements.entries()) requireLocations(part, unlabelled(child(outcome, index)));
  }
}

/** Checks a value that the current routine returns or yields; the first one settles an `auto` result. */
export function checkResultValue(context: Context, source: Node): Node {
  const symbol = context.routine as RoutineSymbol;
  const early = isConcrete(symbol.type.result) ? undefined : checkValue(context, source);
  if (early && !isConcrete(symbol.type.result)) inferResult(context, symbol, early);
  const value = checkAs(context, early ?? source, resultValueType(context, symbol.type.result));
  requireLocations(symbol.type.result, value);
  return value;
}

/** A body whose last expression has a value returns it, unless the value may be dropped and `result` is in use. */
function returnsValue(context: Context, { routine, type }: RoutineSymbol, body: Node): boolean {
  if (!routine.result || typeOf(body).kind === "void") return false;
  // An assignment to `result` makes the rest of its list statements.
  const assigns = (each: Node): boolean =>
    each.kind === "Asgn" && child(each, 0).symbol === routine.result && !each.position.file.bundled;
  const isAssigned = body.kind === "StmtListExpr" && type.result.kind !== "var" && body.children.some(assigns);
  if (isAssigned && child(body, -1).symbol !== routine.result) return false;
  // In old code, `nil` stands for `discard`.
  if (body.kind === "NilLit" && isConcrete(type.result) && !tryCoerce(context, body, type.result)) return false;
  if (!outcomesOf(body).every((each) => calleeOf(each)?.pragmas.has("discardable"))) return true;
  const assigned = someNode(body, (each) => each.kind === "Asgn" && child(each, 0).symbol === routine.result);
  return !assigned && (!isConcrete(type.result) || tryCoerce(context, body, type.result) !== undefined);
}

/** Checks the body of a routine that is not generic, or of an instance. */
export function checkBody(outer: Context, symbol: RoutineSymbol): void {
  const { routine, type, pragmas } = symbol;
  const compileTime =
    pragmas.has("compiletime") || pragmas.has("nimnode") || (outer.compileTime && symbol.owner !== undefined);
  const header = { ...openScope(outer), routine: symbol, breakable: undefined, inferred: undefined, compileTime };
  for (const param of type.params) declareParam(header, param);
  const source = child(routine.source, RoutinePart.body);
  if (type.result.kind !== "void" && (symbol.kind !== "iterator" || type.convention === "closure")) {
    routine.result = newSymbol(header, "result", "result", source, type.result);
    addSymbol(header.scope.symbols, routine.result);
  }
  const context = openScope(header);
  const expected = routine.result && isConcrete(type.result) ? valueType(type.result) : undefined;
  const body = isEmpty(source)
    ? checkedNode(source, [])
    : settle(context, checkExpression(context, source, expected), expected);
  if (routine.result && symbol.kind !== "iterator" && returnsValue(context, symbol, body)) {
    if (!isConcrete(type.result)) inferResult(context, symbol, body);
    const value = coerce(context, body, resultValueType(context, type.result));
    requireLocations(type.result, value);
    routine.body = typedNode("Asgn", body, voidType, [symbolNode(body, routine.result), value]);
  } else {
    routine.body = requireDiscardable(context, body);
  }
  if (type.result.kind === "auto" && symbol.kind !== "iterator") {
    inferResult(context, symbol, undefined);
    routine.result = undefined;
  }
  if (!isConcrete(type.result)) fail(symbol, routineErrors.resultNotInferred(symbol.name));
  symbol.definition = definitionOf(symbol);
  requireSoundBody(symbol);
  requireDeclaredEffects(context, symbol);
}
