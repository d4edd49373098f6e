import { attempt, CompileError } from "../../diagnostics/diagnostic.js";
import { argumentNode, typeOf } from "../../model/nodes.js";
import type { NimSymbol, RoutineSymbol } from "../../model/symbols.js";
import { isConcrete, isTreeType, someType, valueType } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { callKinds, RoutinePart, symbolChoiceKinds } from "../../syntax/kinds.js";
import { altered, child, emptyNode, newNode, type Node, someNode } from "../../syntax/tree.js";
import { checkAs, checkExpression } from "../check.js";
import { type Context, expanding } from "../context.js";
import { passedArguments } from "../expressions/invocation.js";
import type { Match } from "../overloads/match.js";
import { requireDiscardable } from "../statements/lists.js";
import { definitionWanted } from "../types/definitions.js";
import { substituteKnown } from "../types/generics.js";
import { prepareTemplate } from "./hygiene.js";

function fill(node: Node, args: readonly Node[], tag: string): Node {
  if (node.parameter !== undefined) return args[node.parameter] ?? emptyNode(node);
  if (node.hygienic) return altered(node, { text: node.text + tag, hygienic: undefined });
  if (node.children.length === 0 || node.type || symbolChoiceKinds.has(node.kind)) return node;
  const children: Node[] = [];
  for (const each of node.children) {
    const filled = fill(each, args, tag);
    if (filled.kind === "ArgList" && each.parameter !== undefined) children.push(...filled.children);
    else children.push(filled);
  }
  return altered(node, { children });
}

/** The body of a template with `args` in place of its parameters, unchecked. */
export function applyTemplate(context: Context, template: RoutineSymbol, given: readonly Node[]): Node {
  const { routine } = template;
  routine.body ??= prepareTemplate(template, child(routine.source, RoutinePart.body));
  const tag = `\`gensym${context.program.nextId++}`;
  const args = [...given];
  for (const [index, { defaultSource }] of template.type.params.entries()) {
    if (defaultSource && (!args[index] || args[index].defaulted))
      args[index] = fill(prepareTemplate(template, defaultSource), args, tag);
  }
  const { body } = routine;
  const [only] = body.children;
  return fill(body.kind === "StmtList" && only && body.children.length === 1 ? only : body, args, tag);
}

/** Checks what a template or macro has produced against its declared result. */
export function checkExpansion(context: Context, match: Match, tree: Node, expected: Type | undefined): Node {
  if (expected === definitionWanted) return tree;
  const declared = match.signature.result;
  const result = substituteKnown(context, declared, match.bindings);
  if (result.kind === "void") return requireDiscardable(context, checkExpression(context, tree));
  // `typeof(parameter)` in the result says nothing where that parameter takes anything.
  const vague = someType(result, isTreeType) || result.instance?.args.some(isTreeType);
  const loose = vague || !isConcrete(result) || result.kind === "typedesc" || result.kind === "iterable";
  return loose ? checkExpression(context, tree, expected) : checkAs(context, tree, valueType(result));
}

/** The root of an expansion takes the place of the call, as far as errors are concerned. */
function standingAt({ position }: Node, root: Node, check: () => Node): Node {
  try {
    const checked = check();
    const borrowed = checked.position.file.bundled && typeOf(checked).kind !== "void";
    return borrowed ? altered(checked, { position }) : checked;
  } catch (error) {
    const atRoot = error instanceof CompileError && error.diagnostic.position === root.position;
    if (atRoot && callKinds.has(root.kind)) Object.assign(error.diagnostic, { position });
    throw error;
  }
}

/** A default has the type of its parameter, as a given argument has, unless it needs other parameters for that. */
function typedDefault(template: RoutineSymbol, param: NimSymbol | undefined, argument: Node): Node {
  const isTyped = param && isConcrete(param.type) && !isTreeType(param.type) && param.type.kind !== "varargs";
  if (!isTyped || !argument.defaulted || typeOf(argument).kind !== "void") return argument;
  const value = attempt(() => param.checkDefault?.());
  return value && !someNode(value, ({ symbol }) => symbol?.owner === template) ? value : argument;
}

export function expandTemplate(match: Match, template: RoutineSymbol, call: Node, expected?: Type): Node {
  const { params } = template.type;
  const written = params.map((param) => ({ ...param, checkDefault: undefined }));
  const passed = passedArguments(match, call, { ...template.type, params: written });
  const generics = template.routine.generics.map((param) => argumentNode(call, match.bindings.get(param)));
  const args = passed.map((each, index) => typedDefault(template, params[index], each));
  const made = expanding(match.context, template, call, (context) => {
    const tree = applyTemplate(context, template, [...args, ...generics]);
    const root = tree.kind === "ArgList" ? newNode("StmtList", tree, tree.children) : tree;
    return standingAt(call, tree, () => checkExpansion(context, match, root, expected));
  });
  return template.module.file.bundled && template.pragmas.has("callsite") ? altered(made, { listed: true }) : made;
}
