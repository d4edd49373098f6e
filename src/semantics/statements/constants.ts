import { fail } from "../../diagnostics/diagnostic.js";
import { statementErrors } from "../../diagnostics/statement-messages.js";
import { boolConstant, numberConstant, stringConstant } from "../../model/constants.js";
import { checkedNode, declarationNode } from "../../model/nodes.js";
import { defineKey } from "../../model/program.js";
import type { NimSymbol } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { underlying } from "../../model/type-queries.js";
import { child, isEmpty, type Node } from "../../syntax/tree.js";
import { atCompileTime, constantOf } from "../constants.js";
import type { Context } from "../context.js";
import { splitName } from "../declare.js";
import { checkDefinition, checkSection, declareName, declarePattern } from "./variables.js";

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
