import { fail } from "../../diagnostics/diagnostic.js";
import { expansionErrors } from "../../diagnostics/routine-messages.js";
import { quotedConstant } from "../../model/constants.js";
import { boundName, symbolChoice, typeNode, typeOf } from "../../model/nodes.js";
import { isExpander, isOverloadable, isRoutine, type RoutineSymbol } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { type ProcType, untypedType } from "../../model/types.js";
import { callKinds } from "../../syntax/kinds.js";
import { callNode, child, emptyNode, identNode, newNode, type Node, rebuild } from "../../syntax/tree.js";
import { checkExpression, checkValue } from "../check.js";
import { atCompileTime, constantOf, runTimeVariable, tryConstant } from "../constants.js";
import { type Context, systemType, vantageOf } from "../context.js";
import { newSymbol } from "../declare.js";
import { asGiven } from "../expansion/macro-trees.js";
import { macroImplementation } from "../expansion/macros.js";
import { typeTree } from "../expansion/type-trees.js";
import { passedArguments } from "../expressions/invocation.js";
import { failUndeclared, isNamed, lookupAll, qualifiedSymbols } from "../lookup.js";
import { isStaticParam } from "../overloads/type-classes.js";
import { checkType } from "../types/type-expressions.js";
import type { IntrinsicCall, Intrinsics } from "./table.js";

/** A routine of the module that declares the intrinsic, exported or not. */
const helper = ({ match, at }: IntrinsicCall, name: string): Node =>
  symbolChoice(at, match.symbol ? lookupAll(match.symbol.module.scope, name) : [], false);

const quoted = ({ context, at }: IntrinsicCall, tree: Node): Node =>
  quotedConstant(at, tree, systemType(context, "NimNode"));

/** A value of the running macro as a tree: a tree as it is, and anything else as a constant. */
function asTree(call: IntrinsicCall, source: Node): Node {
  const checked = checkExpression(call.context, source);
  if (typeOf(checked).kind === "overloaded" && checked.symbol) return quoted(call, checked);
  const value = checkValue(call.context, checked);
  const type = typeOf(value);
  if (sameType(type, systemType(call.context, "NimNode"))) return value;
  return type.kind === "typedesc" || (type.kind === "proc" && value.symbol)
    ? quoted(call, value)
    : callNode(source, helper(call, "treeOfValue"), value, quoted(call, typeNode(source, type)));
}

function expansionOf(call: IntrinsicCall, template: RoutineSymbol, args: readonly Node[]): Node {
  const { context, at } = call;
  const trees = newNode(
    "Bracket",
    at,
    args.map((each) => asTree(call, each)),
  );
  return checkExpression(
    context,
    callNode(at, helper(call, "expandTemplate"), quoted(call, boundName(at, template)), trees),
  );
}

/** `quote do: …` is a template whose parameters are the spliced expressions. */
function quote(call: IntrinsicCall): Node {
  const { context, at, first, args } = call;
  const block = args[1] ?? first;
  const operator = args[1] ? constantOf(context, first).text : "``";
  const splices: Node[] = [];
  const splice = (node: Node): Node => identNode(node, `:splice${splices.push(node) - 1}`);
  const mark = (node: Node): Node => {
    if (operator === "``" && node.kind === "AccQuoted")
      return splice(node.children.length === 1 ? child(node, 0) : node);
    if (node.kind === "Prefix" && isNamed(child(node, 0), operator)) return splice(child(node, 1));
    if (node.kind === "Prefix" && isNamed(child(node, 0), operator + operator))
      return rebuild(node, [identNode(node, operator), mark(child(node, 1))]);
    if (node.kind === "AccQuoted" && node.children.length === 2 && isNamed(child(node, 0), operator))
      return splice(child(node, 1));
    return node.children.length === 0 || node.type ? node : { ...node, children: node.children.map(mark) };
  };
  const body = mark(block.kind === "Do" ? child(block, 6) : block);
  const source = newNode("TemplateDef", at, [...Array.from({ length: 6 }, () => emptyNode(at)), body]);
  const params = splices.map((each, index) => newSymbol(context, "param", `:splice${index}`, each, untypedType));
  const pragmas = new Map([["quoted", undefined]]);
  const type: ProcType = { kind: "proc", params, result: untypedType, iterator: false, convention: "nimcall", pragmas };
  const routine = { source, vantage: vantageOf(context), generics: [], forward: false, order: 0 };
  return expansionOf(call, { ...newSymbol(context, "template", "quote", at), type, pragmas, routine }, splices);
}

function getAst(call: IntrinsicCall): Node {
  const { context, at, first } = call;
  const [name = first, ...args] = callKinds.has(first.kind) ? first.children : [first];
  const takes = ({ type: { params } }: RoutineSymbol): boolean =>
    args.length <= params.length && params.slice(args.length).every(({ defaultSource }) => defaultSource);
  const target =
    qualifiedSymbols(context, name)
      ?.filter(isRoutine)
      .find((each) => isExpander(each) && takes(each)) ?? fail(at, expansionErrors.notAnExpander());
  if (target.kind === "template") return expansionOf(call, target, args);
  const { params } = target.type;
  const values = params.map((param, index) => {
    const source = args[index] ?? param.defaultSource ?? emptyNode(at);
    return isStaticParam(param.type) ? checkValue(context, source) : asTree(call, source);
  });
  const staticTypes = values.map((each, index) =>
    isStaticParam(params[index]?.type ?? untypedType) ? typeOf(each) : undefined,
  );
  return checkExpression(
    context,
    callNode(at, boundName(at, macroImplementation(context, target, staticTypes)), ...values),
  );
}

/** What `bindSym` gives for `name` in the scope of `context`. `rule` is the ordinal of a `BindSymRule`. */
export function boundSymbols(context: Context, at: Node, name: string, rule: number): Node {
  const found = lookupAll(context.scope, name);
  const nearest = found[0] ?? failUndeclared(context, identNode(at, name));
  const symbols = isOverloadable(nearest) ? found.filter(isOverloadable) : [nearest];
  const [closed, forcedOpen] = [rule === 0, rule === 2];
  return symbolChoice(at, symbols, closed || (symbols.length === 1 && !forcedOpen));
}

/** A name that is known only when the macro runs is looked up where the macro is called. */
function bindSym(call: IntrinsicCall): Node {
  const { context, at, first, match } = call;
  const args = passedArguments(match, at).map(asGiven);
  const name = tryConstant(context, first)?.text;
  const rule = args[1] && tryConstant(context, args[1]);
  if (name && rule) return quoted(call, boundSymbols(context, at, name, Number(rule.value)));
  return checkExpression(context, callNode(at, helper(call, "findSymbols"), ...args));
}

/** Hands the call on to a routine that also gets its place in the source. */
const withPlace =
  (name: string) =>
  (call: IntrinsicCall): Node => {
    const { context, at, match } = call;
    const args = [...passedArguments(match, at).map(asGiven), quoted(call, emptyNode(at))];
    const checked = checkExpression(atCompileTime(context), callNode(at, helper(call, name), ...args));
    if (context.compileTime || context.speculative) return checked;
    // A plain routine may pass its parameter on, as long as only compile-time code calls it.
    return context.routine && runTimeVariable(checked) ? checked : constantOf(context, checked);
  };

/** A type that compile-time code names. As in Nim, a plain name has that type, and anything else its `typedesc`. */
function typeArgument(call: IntrinsicCall): Node {
  const { context, first } = call;
  const type = checkType(context, first);
  return quoted(call, first.kind === "Sym" && !type.instance ? { ...first, described: type } : first);
}

function typeSpelling(call: IntrinsicCall): Node {
  const { context, first, at } = call;
  return quoted(
    call,
    typeTree({ program: context.program, position: at.position }, checkType(context, first), "instance"),
  );
}

/** What lets a macro write trees as source. */
export const quotingIntrinsics: Intrinsics = {
  Quote: quote,
  GetAst: getAst,
  BindSym: bindSym,
  TypeTree: typeArgument,
  TypeSpelling: typeSpelling,
  ReadBeside: withPlace("readBeside"),
  GorgeBeside: withPlace("gorgeBeside"),
  GorgeExBeside: withPlace("gorgeExBeside"),
};
