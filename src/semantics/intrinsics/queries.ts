import { attempt, fileNameOf, type Position } from "../../diagnostics/diagnostic.js";
import { boolConstant, numberConstant, ordinalOf, stringConstant } from "../../model/constants.js";
import { checkedNode, typedNode, typeOf } from "../../model/nodes.js";
import { defineKey } from "../../model/program.js";
import { addSymbol, settledScope } from "../../model/scopes.js";
import { isPointer, valueType } from "../../model/type-queries.js";
import { type Type, voidType } from "../../model/types.js";
import { render } from "../../syntax/render/render.js";
import { identNode, type Node, normalizeName } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import { constantOf } from "../constants.js";
import { type Context, expansions, openScope } from "../context.js";
import { runsExamples } from "../examples.js";
import { newSymbol } from "../declare.js";
import { accessName } from "../expressions/fields.js";
import { passedArguments } from "../expressions/invocation.js";
import { nameOf, qualifiedSymbols } from "../lookup.js";
import { splitPragma } from "../pragmas.js";
import { applyGeneric } from "../types/generics.js";
import type { IntrinsicCall, Intrinsics } from "./table.js";

const dottedName = (node: Node): string =>
  node.kind === "DotExpr" ? node.children.map(dottedName).join(".") : nameOf(node);

/** Where the template or macro at `index` of those being expanded was called. */
function callSite({ context, at }: IntrinsicCall, index: number): Position {
  const chain = expansions(context).filter(({ symbol }) => symbol.kind !== "module");
  const { position } = chain.reverse().at(index)?.call ?? at;
  context.program.observed.places.add(position);
  return position;
}

function assertionText(call: IntrinsicCall): Node {
  const { file, line, column } = callSite(call, -1);
  // The tag of a template's variable is a counter, which any edit would move.
  const condition = render(call.first).replace(/`gensym\d+/g, "");
  return stringConstant(call.at, `${fileNameOf(file.path)}(${line}, ${column + 1}) \`${condition}\` `);
}

function instantiationInfo(call: IntrinsicCall): Node {
  const { context, at, match } = call;
  const [index = -1n, fullPaths] = passedArguments(match, at).map((each) => ordinalOf(constantOf(context, each)));
  const { file, line, column } = callSite(call, Number(index));
  const name = fullPaths ? context.sources.displayPath(file) : fileNameOf(file.path);
  const values = {
    filename: stringConstant(at, name),
    line: numberConstant(at, line),
    column: numberConstant(at, column),
  };
  const fields = Object.entries(values).map(([label, value]) =>
    typedNode("ExprColonExpr", at, typeOf(value), [identNode(at, label), value]),
  );
  return typedNode("TupleConstr", at, valueType(match.signature.result), fields);
}

/** The declaration that has the fields, behind any pointers and generic aliases. */
function fieldHolder(context: Context, type: Type, at: Node): Type {
  if (type.kind === "object") return type.reference ?? type;
  if (isPointer(type)) return fieldHolder(context, type.base, at);
  if (type.kind === "invocation") return type.generic;
  return type.kind === "generic" ? fieldHolder(context, applyGeneric(context, type, type.params, at), at) : type;
}

function privateAccess({ context, at, first }: IntrinsicCall): Node {
  const described = typeOf(first);
  const type = described.kind === "typedesc" ? described.base : undefined;
  const target = type && fieldHolder(context, type, at);
  if (target)
    addSymbol(context.scope.symbols, {
      ...newSymbol(context, "pragma", accessName(target), at),
      target: target.symbol?.module,
    });
  return checkedNode(at, [], voidType, "StmtList");
}

function assertionsPushedOff({ module }: Context): boolean {
  const setting = module.pushed
    .flat()
    .map(splitPragma)
    .findLast(({ key }) => key === "checks" || key === "assertions");
  return setting?.args[0] !== undefined && /^(off|false)$/.test(nameOf(setting.args[0]));
}

/** Questions about the program and its build. */
export const queryIntrinsics: Intrinsics = {
  Defined: ({ context, at, first }) =>
    boolConstant(at, context.program.settings.defines.has(defineKey(dottedName(first)))),
  Declared: ({ context, at, first }) => boolConstant(at, (qualifiedSymbols(context, first)?.length ?? 0) > 0),
  DeclaredInScope: ({ context, at, first }) =>
    boolConstant(at, settledScope(context.scope).symbols.has(normalizeName(nameOf(first)))),
  Compiles: ({ context, at, first }) => {
    const inner = { ...openScope(context), speculative: true };
    return boolConstant(at, attempt(() => checkExpression(inner, first)) !== undefined);
  },
  AstToStr: ({ at, first }) => stringConstant(at, render(first)),
  AssertionText: assertionText,
  InstantiationInfo: instantiationInfo,
  IsMainModule: ({ context, at }) =>
    boolConstant(at, context.module.file === context.program.entry && !runsExamples(context.program)),
  CompileMoment: ({ context, at }) => stringConstant(at, context.sources.now().toISOString()),
  CompileOption: ({ context, at, first }) => {
    const { checks, assertions } = context.program.settings;
    const option = defineKey(constantOf(context, first).text);
    const flag = { stacktrace: "nim2tsStackTraceOn", profiler: "profiler" }[option];
    if (flag) return boolConstant(at, context.program.settings.defines.has(defineKey(flag)));
    const check = [...checks].some((each) => option === `${each}checks`);
    return boolConstant(at, option === "assertions" ? assertions && !assertionsPushedOff(context) : check);
  },
  Examples: ({ at }) => checkedNode(at, [], voidType, "StmtList"),
  PrivateAccess: privateAccess,
};
