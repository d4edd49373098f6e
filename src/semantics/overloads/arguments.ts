import { CompileError } from "../../diagnostics/diagnostic.js";
import { newScope, type Scope } from "../../model/scopes.js";
import { plainName } from "../../model/symbols.js";
import { autoType, type Type } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import { checkExpression } from "../check.js";
import { type Context, inScope } from "../context.js";
import { isName, nameOf } from "../lookup.js";

/** An argument is checked when the first candidate needs its type, since an `untyped` parameter never does. */
export interface Argument {
  readonly source: Node;
  readonly name?: string;
  /** `name = value`, as written. */
  readonly written: Node;
  /** It stood before the dot of a method call, and was checked to look for a field. */
  receiver?: boolean;
  outcome?: Node | CompileError;
  /** Why the converter of a `varargs` parameter could not take it. */
  unconverted?: CompileError;
  /** Holds what the argument declares. */
  scope?: Scope;
  /** The argument before it, whose declarations it sees. */
  previous?: Argument;
}

export function argumentOf(written: Node): Argument {
  if (written.kind !== "ExprEqExpr" || !isName(child(written, 0))) return { source: written, written };
  return { source: child(written, 1), name: plainName(nameOf(child(written, 0))), written };
}

export function inSequence(args: readonly Argument[]): readonly Argument[] {
  for (let index = 1; index < args.length; index++) (args[index] as Argument).previous = args[index - 1];
  return args;
}

function scopeBefore(context: Context, { previous }: Argument): Scope {
  if (!previous) return context.scope;
  const declares = previous.scope?.symbols.size && !(previous.outcome instanceof CompileError);
  return (declares && previous.scope) || scopeBefore(context, previous);
}

/** As the expected type, this asks for an iterator call. */
export const iteration: Type = { kind: "iterable", element: autoType };

export function tryChecking(context: Context, node: Node, expected?: Type): Node | CompileError {
  try {
    return checkExpression(context, node, expected);
  } catch (error) {
    if (error instanceof CompileError && !error.fatal) return error;
    throw error;
  }
}

/** The checked argument, or undefined if it does not compile. */
export function checkArgument(context: Context, argument: Argument): Node | undefined {
  if (!argument.outcome) {
    argument.scope = newScope(scopeBefore(context, argument));
    argument.scope.provisional = true;
    argument.outcome = tryChecking(inScope(context, argument.scope), argument.source);
  }
  return argument.outcome instanceof CompileError ? undefined : argument.outcome;
}

export function checkedArgument(context: Context, argument: Argument): Node {
  const checked = checkArgument(context, argument);
  if (checked) return checked;
  throw argument.outcome as CompileError;
}
