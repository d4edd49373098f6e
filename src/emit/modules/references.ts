import { writeStatements } from "../../codegen/typescript/print-statements.js";
import type { Binding, Expression, Statement } from "../../codegen/typescript/tree.js";

export interface References {
  /** What the statement declares at its own level. */
  readonly declared: readonly Binding[];
  readonly used: ReadonlySet<Binding>;
}

/** With `typed` off, the bindings that only types mention are left out. */
export function referencesOf(statement: Statement, typed: boolean): References {
  const [declared, used] = [new Array<Binding>(), new Set<Binding>()];
  let depth = 0;
  writeStatements(
    {
      typed,
      text: () => undefined,
      use: (binding) => void used.add(binding),
      declare: (binding) => void (depth === 0 && declared.push(binding)),
      scope(work) {
        depth++;
        work();
        depth--;
      },
    },
    [statement],
  );
  return { declared, used };
}

function targetsOf(node: Expression | Statement): Expression[] {
  if (node.kind === "binary") return /(^|[^=!<>]|<<|>>)=$/.test(node.operator) ? [node.left] : [];
  if (node.kind === "prefix" || node.kind === "postfix") return /^(\+\+|--)$/.test(node.operator) ? [node.operand] : [];
  // Foreign text may do anything to its operands.
  const assigns =
    (node.kind === "pattern" || node.kind === "verbatim") &&
    node.parts.some((part) => typeof part === "string" && /=|\+\+|--/.test(part));
  return assigns ? node.parts.filter((part) => typeof part !== "string") : [];
}

function bindingsIn(target: Expression): Binding[] {
  if (target.kind === "array") return target.items.flatMap(bindingsIn);
  if (target.kind === "postfix" || target.kind === "as") return bindingsIn(target.operand);
  return target.kind === "name" ? [target.binding] : [];
}

const leaves = new Set(["position", "home", "binding", "type", "returns"]);

function nodesIn(statement: Statement): (Expression | Statement)[] {
  const nodes: (Expression | Statement)[] = [];
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    if ("kind" in value) nodes.push(value as Expression | Statement);
    for (const [key, part] of Object.entries(value)) if (!leaves.has(key)) visit(part);
  };
  visit(statement);
  return nodes;
}

/** The variables that a statement assigns. */
export const assignedIn = (statement: Statement): Binding[] =>
  nodesIn(statement).flatMap(targetsOf).flatMap(bindingsIn);

export const holdsForeignText = (statement: Statement): boolean =>
  nodesIn(statement).some(({ kind }) => kind === "pattern" || kind === "verbatim");
