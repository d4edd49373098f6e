import { fail } from "../diagnostics/diagnostic.js";
import { expansionErrors } from "../diagnostics/routine-messages.js";
import { isRoutine } from "../model/symbols.js";
import type { Context } from "../semantics/context.js";
import { lendTree } from "../semantics/expansion/macro-trees.js";
import { applyTemplate } from "../semantics/expansion/templates.js";
import type { Node } from "../syntax/tree.js";

/** The evaluation that is running. */
export interface Request {
  readonly context: Context;
  readonly at: Node;
}

/** What `{.runtime: "compiler".}` declarations call. */
export function compilerPrimitives(current: () => Request): object {
  return {
    expandTemplate({ symbol }: Node, args: readonly Node[]): Node {
      const { context, at } = current();
      return isRoutine(symbol)
        ? lendTree(applyTemplate(context, symbol, args))
        : fail(at, expansionErrors.notAnExpander());
    },
    readAtCompileTime(path: string): string {
      const { context, at } = current();
      return context.sources.read(path, at);
    },
  };
}
