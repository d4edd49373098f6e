import { fail } from "../../diagnostics/diagnostic.js";
import { statementErrors } from "../../diagnostics/statement-messages.js";
import { boolConstant, numberConstant, stringConstant } from "../../model/constants.js";
import { checkedNode, declarationNode, typeNode, typeOf, unlabelled } from "../../model/nodes.js";
import { defineKey } from "../../model/program.js";
import {
  plainName,
  isExpander,
  isGenericRoutine,
  isForeign,
  type NimSymbol,
  type SymbolKind,
} from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { hasEmpty, isConcrete, isOpenArray, underlying, valueType } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { child, emptyNode, isEmpty, newNode, type Node, rebuild } from "../../syntax/tree.js";
import { checkAs, checkStatement, checkValue } from "../check.js";
import { atCompileTime, constantOf } from "../constants.js";
import type { Context } from "../context.js";
import { enter, splitName, symbolFor } from "../declare.js";
import { needsInitializer } from "../expressions/objects.js";
import { applyPragmas, applyPushed, pragmaCall, splitPragma } from "../pragmas.js";
import { checkType } from "../types/type-expressions.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { symbolsOf } from "../lookup.js";

function declareName(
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
function checkDefinition(context: Context, definition: Node): { type: Type; value: Node | undefined } {
  const [typeSource, source] = [child(definition, -2), child(definition, -1)];
  const declared = isEmpty(typeSource) ? undefined : valueType(checkType(context, typeSource));
  const [named, other] = (!declared && source.kind === "Ident" && symbolsOf(context, source)) || [];
  if (named && !other && isGenericRoutine(named) && !isExpander(named))
    fail(source, nameErrors.notAValue(named.kind, plainName(named.name)));
  const value = isEmpty(source)
    ? undefined
    : declared
      ? checkAs(context, source, declared)
      : checkValue(context, source);
  const type =
    declared && (isConcrete(declared) || !value)
      ? declared
      : value
        ? typeOf(value)
        : fail(definition, statementErrors.needsTypeOrValue());
  return { type, value };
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

function declarePattern(context: Context, kind: SymbolKind, pattern: Node, type: Type, constant?: Node): Node {
  if (pattern.kind !== "VarTuple") {
    const symbol = declareName(context, kind, pattern, type, constant);
    return declarationNode(pattern, symbol);
  }
  const names = partsOf(pattern, type).map(([part, element], index) =>
    declarePattern(context, kind, part, element, constant && unlabelled(child(constant, index))),
  );
  return checkedNode(pattern, [...names, emptyNode(pattern), emptyNode(pattern)]);
}

function declareVariable(context: Context, kind: SymbolKind, definition: Node, name: Node): Node {
  const early = splitName(name).pragmas.some((item) => splitPragma(item).key === "compiletime");
  const { type, value } = checkDefinition(early ? atCompileTime(context) : context, definition);
  requireStorable(definition, type, kind === "let" && context.module.experimental.has("views"));
  const symbol = declareName(context, kind, name, type, value);
  if (!value && !isForeign(symbol)) {
    if (kind === "let") fail(name, statementErrors.letNeedsValue(symbol.name));
    if (needsInitializer(type) && !symbol.pragmas.has("noinit"))
      fail(name, statementErrors.needsInitializer(typeName(type)));
  }
  const written = isEmpty(child(definition, -2)) ? child(definition, -2) : typeNode(definition, type);
  symbol.definition = checkedNode(definition, [declarationNode(name, symbol), written, value ?? emptyNode(name)]);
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

function checkSection(context: Context, node: Node, check: (definition: Node) => Node[]): Node {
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

const truthWords: Readonly<Record<string, boolean>> = {
  true: true,
  on: true,
  yes: true,
  y: true,
  1: true,
  false: false,
  off: false,
  no: false,
  n: false,
  0: false,
};

/** The value that `-d:name=value` gives a constant marked with one of the define pragmas. */
function definedValue(context: Context, symbol: NimSymbol): Node | undefined {
  const pragma = ["intdefine", "strdefine", "booldefine", "define"].find((name) => symbol.pragmas.has(name));
  const key = pragma && defineKey(symbol.pragmas.get(pragma)?.text ?? symbol.name);
  const text = key ? context.program.settings.defines.get(key) : undefined;
  if (text === undefined) return undefined;
  const type = underlying(symbol.type);
  if (type.kind === "string" || type.kind === "cstring") return stringConstant(symbol, text, symbol.type);
  const truth = type.kind === "bool" ? truthWords[text.toLowerCase()] : undefined;
  if (truth !== undefined) return boolConstant(symbol, truth);
  const member =
    type.kind === "enum" ? type.members.find((each) => defineKey(each.text) === defineKey(text)) : undefined;
  const digits = type.kind === "int" && /^-?\d[\d_]*$/.test(text) ? BigInt(text.replaceAll("_", "")) : member?.ordinal;
  return digits === undefined
    ? fail(symbol, statementErrors.badDefine(symbol.name, text, typeName(symbol.type)))
    : numberConstant(symbol, digits, symbol.type);
}

export function checkConstants(context: Context, node: Node): Node {
  return checkSection(context, node, (definition) => {
    const inner = atCompileTime(context);
    const { type, value } = checkDefinition(inner, definition);
    if (!value) return fail(definition, statementErrors.letNeedsValue(splitName(child(definition, 0)).name.text));
    if (type.kind === "typedesc") fail(definition, statementErrors.cannotStore(typeName(type)));
    const rigid = !isEmpty(child(definition, -2)) || value.kind === "Conv";
    const constant = { ...constantOf(inner, value), type, rigid, folded: undefined };
    if (definition.kind === "VarTuple") return [declarePattern(context, "const", definition, type, constant)];
    const symbol = declareName(context, "const", child(definition, 0), type, constant);
    symbol.value = definedValue(context, symbol) ?? constant;
    symbol.definition = checkedNode(definition, [
      declarationNode(definition, symbol),
      child(definition, -2),
      symbol.value,
    ]);
    return [symbol.definition];
  });
}
