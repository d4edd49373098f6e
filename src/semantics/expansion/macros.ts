import { fail } from "../../diagnostics/diagnostic.js";
import { expansionErrors } from "../../diagnostics/routine-messages.js";
import { quotedConstant } from "../../model/constants.js";
import { argumentNode, symbolNode, typedNode, typeOf } from "../../model/nodes.js";
import { scopeAt } from "../../model/scopes.js";
import type { NimSymbol, RoutineSymbol } from "../../model/symbols.js";
import { typeKey } from "../../model/type-identity.js";
import { isConcrete } from "../../model/type-queries.js";
import { type ProcType, type Type, untypedType, voidType } from "../../model/types.js";
import { nameKinds } from "../../syntax/kinds.js";
import { child, emptyNode, type Node } from "../../syntax/tree.js";
import { constantOf } from "../constants.js";
import { type Context, expanding, systemType } from "../context.js";
import { isTopLevel, newSymbol } from "../declare.js";
import { passedArguments } from "../expressions/invocation.js";
import type { Match } from "../overloads/match.js";
import { isStaticParam } from "../overloads/type-classes.js";
import { checkBody } from "../routines/bodies.js";
import { adoptTree } from "./macro-results.js";
import { asGiven } from "./macro-trees.js";
import { checkExpansion } from "./templates.js";
import { inTypePosition } from "./typed-trees.js";

/** What the body of a macro receives: its parameters, then its written generic parameters. */
const macroInputs = ({ type, routine }: RoutineSymbol): NimSymbol[] => [
  ...type.params,
  ...routine.generics.filter(({ implicit }) => !implicit).map(({ symbol }) => symbol),
];

/** The proc that does a macro's work. It takes a tree for each input, or a value where `staticTypes` has a type. */
export function macroImplementation(
  context: Context,
  macro: RoutineSymbol,
  staticTypes: readonly (Type | undefined)[],
): RoutineSymbol {
  const instances = (macro.routine.instances ??= new Map<string, RoutineSymbol>());
  const key = macroInputs(macro)
    .map((_, index) => staticTypes[index] && typeKey(staticTypes[index]))
    .join();
  const known = instances.get(key);
  if (known) return known;
  const tree = systemType(context, "NimNode");
  const type: ProcType = { ...macro.type, key: undefined, params: [], result: tree };
  const routine = { ...macro.routine, generics: [], instances: undefined };
  const symbol: RoutineSymbol = {
    ...macro,
    id: context.program.nextId++,
    kind: "proc",
    type,
    routine,
    pragmas: new Map([["compiletime", undefined]]),
  };
  const inner = {
    ...context,
    module: macro.module,
    scope: scopeAt(macro.routine.vantage),
    routine: symbol,
    speculative: false,
  };
  type.params = macroInputs(macro).map((input, index) =>
    newSymbol(inner, "param", input.name, input, staticTypes[index] ?? tree),
  );
  instances.set(key, symbol);
  try {
    checkBody(inner, symbol);
  } catch (error) {
    instances.delete(key);
    throw error;
  }
  const { body, result } = routine;
  if (body && result) {
    // The result starts as an empty node, not as nil.
    const start = typedNode("Asgn", body, voidType, [
      symbolNode(body, result),
      quotedConstant(body, emptyNode(body), tree),
    ]);
    routine.body = typedNode("StmtList", body, voidType, [start, body]);
  }
  macro.definition = symbol.definition;
  return symbol;
}

/** The type of the value that the body gets for an input, unless it gets a tree. */
function staticTypeOf({ bindings }: Match, input: Type, argument: Node): Type | undefined {
  if (input.kind !== "param") return undefined;
  const { constraint } = input;
  if (constraint?.kind === "static") return isConcrete(constraint.base) ? constraint.base : typeOf(argument);
  return bindings.get(input)?.kind === "static" ? typeOf(argument) : undefined;
}

/** `bindSym` in a typed argument stands for the symbols that it finds. */
const boundSymbolsIn = ({ quoted }: Node): Node | undefined =>
  quoted && nameKinds.has(quoted.kind) ? quoted : undefined;

/** A checked block of one statement stays a list only as this call's own, outside templates and generics. */
function asBlockArgument(context: Context, call: Node, argument: Node, isLast: boolean): Node {
  const block = child(call, -1);
  if (!isLast || !argument.type || block.kind !== "StmtList" || block.type || block.children.length !== 1)
    return argument;
  const isList = argument.kind === "StmtList" || argument.kind === "StmtListExpr";
  const { expansion } = context;
  const isCopied = !!expansion && expansion.symbol.kind !== "module" && expansion.symbol.kind !== "macro";
  if (isCopied || expansion?.call.children.includes(block))
    return isList && argument.children.length === 1 ? child(argument, 0) : argument;
  const hasValue = !["typedesc", "overloaded", "proc"].includes(argument.type.kind);
  return isList || !hasValue ? argument : typedNode("StmtListExpr", block, argument.type, [argument]);
}

export function expandMacro(match: Match, macro: RoutineSymbol, call: Node, expected?: Type): Node {
  const written = macro.routine.generics.filter(({ implicit }) => !implicit);
  const given = [
    ...passedArguments(match, call).map((converted, index) => {
      const passed = match.passed[index];
      const raw = passed && !Array.isArray(passed) && !isStaticParam(macro.type.params[index]?.type ?? untypedType);
      return raw ? asBlockArgument(match.context, call, passed, index === match.passed.length - 1) : converted;
    }),
    ...written.map((param) => inTypePosition(argumentNode(call, match.bindings.get(param)))),
  ];
  const inputs = macroInputs(macro);
  const tree = systemType(match.context, "NimNode");
  return expanding(match.context, macro, call, (context) => {
    const staticTypes = given.map((each, index) => staticTypeOf(match, inputs[index]?.type ?? tree, each));
    const args = given.map((each, index) =>
      staticTypes[index]
        ? asGiven(constantOf(context, each))
        : quotedConstant(call, boundSymbolsIn(each) ?? each, tree),
    );
    const implementation = macroImplementation(context, macro, staticTypes);
    if (!implementation.routine.body) fail(call, expansionErrors.macroInItself(macro.name));
    const made = context.evaluator.evaluate(
      context,
      typedNode("Call", call, tree, [symbolNode(call, implementation), ...args]),
    );
    return checkExpansion(context, match, adoptTree(made.quoted, call, isTopLevel(context)), expected);
  });
}
