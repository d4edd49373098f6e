import { fail } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";
import { statementErrors } from "../../diagnostics/statement-messages.js";
import { checkedNode, declarationNode, typeNode, typeOf, unlabelled } from "../../model/nodes.js";
import {
  isExpander,
  isForeign,
  isGenericRoutine,
  isGlobal,
  isVariable,
  type NimSymbol,
  plainName,
  type SymbolKind,
} from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { hasEmpty, isConcrete, isOpenArray, underlying, valueType } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { callKinds } from "../../syntax/kinds.js";
import { child, emptyNode, isEmpty, newNode, type Node, rebuild } from "../../syntax/tree.js";
import { checkAs, checkStatement, checkValue } from "../check.js";
import { atCompileTime } from "../constants.js";
import type { Context } from "../context.js";
import { enter, splitName, symbolFor } from "../declare.js";
import { needsInitializer } from "../expressions/objects.js";
import { symbolsOf } from "../lookup.js";
import { applyPragmas, applyPushed, pragmaCall, splitPragma } from "../pragmas.js";
import { checkType } from "../types/type-expressions.js";

export function declareName(
  context: Context,
  kind: SymbolKind,
  pattern: Node,
  type: Type,
  value: Node | undefined,
): NimSymbol {
  const declared = splitName(pattern);
  const symbol = symbolFor(context, kind, declared, type);
  applyPushed(context, symbol);
  applyPragmas(context, symbol, declared.pragmas);
  symbol.value = value;
  enter(context, symbol);
  return symbol;
}

/** The declared type and the checked value of a definition; the type is inferred where it is missing or a class. */
export function checkDefinition(context: Context, definition: Node): { type: Type; value: Node | undefined } {
  const [typeSource, source] = [child(definition, -2), child(definition, -1)];
  const declared = isEmpty(typeSource) ? undefined : valueType(checkType(context, typeSource));
  const [named, other] = (!declared && source.kind === "Ident" && symbolsOf(context, source)) || [];
  if (named && !other && isGenericRoutine(named) && !isExpander(named))
    fail(source, nameErrors.notAValue(named.kind, plainName(named.name)));
  if (isEmpty(source))
    return { type: declared ?? fail(definition, statementErrors.needsTypeOrValue()), value: undefined };
  const value = declared ? checkAs(context, source, declared) : checkValue(context, source);
  return { type: declared && isConcrete(declared) ? declared : typeOf(value), value };
}

function requireStorable(at: Node, type: Type, mayView = false): void {
  const open = isOpenArray(type) && !at.position.file.bundled && !mayView;
  const storable = isConcrete(type) && !open && !["void", "typedesc", "untyped", "typed"].includes(type.kind);
  if (!storable || hasEmpty(type)) fail(at, statementErrors.cannotStore(typeName(type)));
}

function partsOf(pattern: Node, type: Type): [Node, Type][] {
  const patterns = pattern.children.slice(0, -2);
  const tuple = underlying(type);
  if (tuple.kind !== "tuple" || tuple.elements.length !== patterns.length)
    fail(pattern, statementErrors.wrongVariableCount(patterns.length, typeName(type)));
  return patterns.map((each, index) => [each, tuple.elements[index] ?? type]);
}

export function declarePattern(context: Context, kind: SymbolKind, pattern: Node, type: Type, constant?: Node): Node {
  if (pattern.kind !== "VarTuple") {
    const symbol = declareName(context, kind, pattern, type, constant);
    return declarationNode(pattern, symbol);
  }
  const names = partsOf(pattern, type).map(([part, element], index) =>
    declarePattern(context, kind, part, element, constant && unlabelled(child(constant, index))),
  );
  return checkedNode(pattern, [...names, emptyNode(pattern), emptyNode(pattern)]);
}

/** The local variable that `value` is, or hands to a call. */
function localIn(value: Node): Node | undefined {
  const { symbol } = value;
  if (symbol && isVariable(symbol) && !isGlobal(symbol) && !symbol.pragmas.has("compiletime")) return value;
  return callKinds.has(value.kind) ? value.children.slice(1).map(localIn).find(Boolean) : undefined;
}

function declareVariable(context: Context, kind: SymbolKind, definition: Node, name: Node): Node {
  const early = splitName(name).pragmas.some((item) => splitPragma(item).key === "compiletime");
  const { type, value } = checkDefinition(early ? atCompileTime(context) : context, definition);
  requireStorable(definition, type, kind === "let" && context.module.experimental.has("views"));
  const symbol = declareName(context, kind, name, type, value);
  const local = value && context.routine && symbol.pragmas.has("global") ? localIn(value) : undefined;
  if (local) fail(local, restrictionErrors.localInGlobal(plainName(local.text)));
  if (!value && !isForeign(symbol)) {
    if (kind === "let") fail(name, statementErrors.letNeedsValue(symbol.name));
    if (needsInitializer(type) && !symbol.pragmas.has("noinit"))
      fail(name, statementErrors.needsInitializer(typeName(type)));
  }
  const written = isEmpty(child(definition, -2)) ? child(definition, -2) : typeNode(definition, type);
  symbol.definition = checkedNode(definition, [declarationNode(name, symbol), written, value ?? emptyNode(name)]);
  if (name.kind === "PragmaExpr") symbol.definition.namePragmas = child(name, 1);
  if (symbol.pragmas.has("compiletime") && !context.speculative) context.evaluator.initialize(context, symbol);
  return symbol.definition;
}

/** Hands a definition to the macro that is named among its pragmas. */
function applyMacroPragma(context: Context, section: Node, definition: Node): Node | undefined {
  const name = child(definition, 0);
  if (name.kind !== "PragmaExpr" || definition.children.length !== 3) return undefined;
  const call = pragmaCall(context, child(name, 1).children, (rest) => {
    const plain = rest.length > 0 ? rebuild(name, [child(name, 0), newNode("Pragma", name, rest)]) : child(name, 0);
    return rebuild(section, [rebuild(definition, [plain, ...definition.children.slice(1)])]);
  });
  return call && checkStatement(context, call);
}

export function checkSection(context: Context, node: Node, check: (definition: Node) => Node[]): Node {
  const parts = node.children
    .filter(({ kind }) => kind !== "CommentStmt")
    .map((definition) => {
      return (
        applyMacroPragma(context, node, definition) ??
        (definition.type ? [checkStatement(context, definition)] : check(definition))
      );
    });
  if (parts.every((part) => Array.isArray(part))) return checkedNode(node, parts.flat());
  return checkedNode(
    node,
    parts.map((part) => (Array.isArray(part) ? checkedNode(node, part) : part)),
    undefined,
    "StmtList",
  );
}

export function checkVariables(context: Context, node: Node): Node {
  // Under `strictDefs`, a `let` may get its value later.
  const late = context.module.experimental.has("strictDefs") && node.children.some((each) => isEmpty(child(each, -1)));
  const kind = node.kind === "LetSection" && !late ? "let" : "var";
  return checkSection(context, node, (definition) => {
    if (definition.kind !== "VarTuple")
      return definition.children.slice(0, -2).map((name) => declareVariable(context, kind, definition, name));
    const { type, value } = checkDefinition(context, definition);
    requireStorable(definition, type);
    const { children } = declarePattern(context, kind, definition, type);
    return [checkedNode(definition, [...children.slice(0, -1), value ?? emptyNode(definition)])];
  });
}
