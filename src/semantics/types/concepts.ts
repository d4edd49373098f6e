import { attempt, fail } from "../../diagnostics/diagnostic.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { ordinalOf } from "../../model/constants.js";
import { fold } from "../../model/fold.js";
import { typedNode, typeNode, typeOf } from "../../model/nodes.js";
import { addSymbol, scopeAt } from "../../model/scopes.js";
import { typeKey } from "../../model/type-identity.js";
import { isConcrete, valueType } from "../../model/type-queries.js";
import type { ConceptType, GenericType, Type } from "../../model/types.js";
import { routineKinds, RoutinePart } from "../../syntax/kinds.js";
import { child, isEmpty, newNode, type Node } from "../../syntax/tree.js";
import { checkExpression, checkStatement } from "../check.js";
import { checkConstant } from "../constants.js";
import { type Context, openScope, vantageOf } from "../context.js";
import { newSymbol, splitName } from "../declare.js";
import { isName, isNamed, nameOf, symbolsOf } from "../lookup.js";
import { iteration } from "../overloads/arguments.js";
import { accept, Fit, forked, type Trial } from "../overloads/fit.js";
import { passDirectly } from "../overloads/passing.js";
import { relate } from "../overloads/relation.js";
import { isStaticParam } from "../overloads/type-classes.js";
import { noteMembers } from "./concept-members.js";
import { declareBound, substitute } from "./generics.js";
import { checkType } from "./type-expressions.js";

/** In a concept, an expression that is constantly false refuses the type. */
export function requireInConcept(context: Context, node: Node): void {
  const constant = typeOf(node).kind === "bool" ? fold(node, context.program.settings) : undefined;
  if (constant && ordinalOf(constant) === 0n) fail(node, typeErrors.conceptRefused());
}

function subjectType({ kind }: Node, actual: Type): Type {
  if (kind === "RefTy") return { kind: "ref", base: actual };
  return kind === "PtrTy" ? { kind: "ptr", base: actual } : actual;
}

/** `concept x, var y, type T` */
function declareSubjects(context: Context, subjects: Node, actual: Type): void {
  for (const subject of subjects.children) {
    const name = nameOf(isName(subject) ? subject : child(subject, -1));
    if (subject.kind === "TypeOfExpr" || subject.kind === "Command") declareBound(context, name, subject, actual);
    else addSymbol(context.scope.symbols, newSymbol(context, "var", name, subject, subjectType(subject, actual)));
  }
}

/** A routine header in a concept asks that such a call compile, with that result. */
function requireRoutine(context: Context, trial: Trial, header: Node): void {
  const [returned = header, ...definitions] = child(header, RoutinePart.params).children;
  const args = definitions.flatMap((definition) => {
    const type = substitute(context, checkType(context, child(definition, -2)), trial.bindings);
    const value =
      type.kind === "typedesc" && type.base
        ? typeNode(header, type.base)
        : typedNode("DerefExpr", header, valueType(type));
    return definition.children.slice(0, -2).map(() => value);
  });
  const name = splitName(child(header, RoutinePart.name)).name;
  const call = checkExpression(
    context,
    newNode("Call", header, [name, ...args]),
    header.kind === "IteratorDef" ? iteration : undefined,
  );
  if (relate(trial, checkType(context, returned), typeOf(call)) < Fit.subtype)
    fail(header, typeErrors.conceptRefused());
}

/** `M.Rows == R` says what the static parameter `R` is, if nothing has yet. */
function infersParameter(context: Context, trial: Trial, statement: Node): boolean {
  if (statement.kind !== "Infix" || !isNamed(child(statement, 0), "==")) return false;
  const sides = statement.children.slice(1);
  const types = sides.map((side) => (isName(side) ? symbolsOf(context, side)[0]?.type : undefined));
  const index = types.findIndex((type) => type?.kind === "param" && isStaticParam(type) && !trial.bindings.has(type));
  const [param, other] = [types[index], sides[1 - index]];
  return !!param && !!other && passDirectly(trial, param, checkConstant(context, other)).fit > Fit.none;
}

function checkBody(context: Context, trial: Trial, body: Node, actual: Type): boolean {
  const subjects = child(body, 0);
  for (const refined of child(body, 2).children)
    if (relate(trial, checkType(context, refined), actual) === Fit.none) return false;
  if (isEmpty(subjects)) declareBound(context, "Self", body, actual);
  declareSubjects(context, subjects, actual);
  for (const statement of child(body, 3).children) {
    if (isEmpty(subjects) && routineKinds.has(statement.kind)) requireRoutine(context, trial, statement);
    else if (!infersParameter(context, trial, statement)) checkStatement(context, statement);
  }
  return true;
}

/** The questions that are being answered, each taken to be true meanwhile, so that a concept may mention itself. */
const assumed = new WeakMap<Node, Set<string>>();

export function matchesConcept(
  trial: Trial,
  concept: ConceptType | GenericType,
  args: readonly Type[],
  actual: Type,
): boolean {
  if (!isConcrete(actual) || actual.kind === "overloaded") return false;
  const { body, scope, symbol } = concept;
  const open = assumed.get(body) ?? new Set();
  const question = typeKey(actual);
  if (open.has(question)) return true;
  assumed.set(body, open.add(question));
  const own = forked(trial);
  const boundary = scopeAt({ scope, horizon: Infinity }, vantageOf(trial.context));
  if (boundary.boundary) boundary.boundary.allOpen = true;
  const place = { scope: boundary, module: symbol.module, speculative: true, inferred: own.bindings };
  const context = openScope({ ...trial.context, ...place });
  const params = concept.kind === "generic" ? concept.params : [];
  for (const [index, { symbol: param }] of params.entries())
    declareBound(context, param.name, param, args[index] ?? actual);
  try {
    const inner = openScope(context);
    if (!attempt(() => checkBody(inner, own, body, actual))) return false;
    noteMembers(own, symbol, actual, [context.scope, inner.scope]);
    accept(trial, own);
    return true;
  } finally {
    open.delete(question);
  }
}
