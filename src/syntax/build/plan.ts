import { declarationActions } from "./declarations.js";
import { expressionActions } from "./expressions.js";
import { statementActions } from "./statements.js";

/** A node of Ohm's concrete syntax tree. Walking it directly costs half of what Ohm's semantics wrappers do. */
export interface Match {
  readonly ctorName: string;
  readonly children?: readonly Match[];
  readonly optional?: boolean;
}

/** One step in building a tree: it replaces the last `parts` values so far by one. */
export interface Step {
  /** Absent in the step that takes the next token. */
  readonly combine: ((parts: unknown[]) => unknown) | undefined;
  readonly parts: number;
  /** The node keeps the comments around it. */
  readonly commented: boolean;
}

/** What a match says, without its tokens. It serves for every statement that has the same token codes. */
export type Plan = readonly Step[];

const actions = new Map(Object.entries({ ...expressionActions, ...statementActions, ...declarationActions }));
const commentedRules = new Set(["statement", "typeDefinition", "variable", "field", "enumField"]);

const tokenStep: Step = { combine: undefined, parts: 0, commented: false };
const last = (parts: unknown[]): unknown => parts.at(-1);
const all = (parts: unknown[]): unknown => parts;

function newStep(rule: string, parts: number): Step {
  const action = actions.get(rule);
  const plain = rule === "_iter" ? all : last;
  return {
    combine: action ? (given) => action(...(given as never[])) : plain,
    parts,
    commented: commentedRules.has(rule),
  };
}

/** By rule and number of parts. Plans share their steps, which keeps them small. */
const steps = new Map<string, Step[]>();

function stepFor(rule: string, parts: number): Step {
  const known = steps.get(rule) ?? [];
  if (known.length === 0) steps.set(rule, known);
  return (known[parts] ??= newStep(rule, parts));
}

export function planOf(match: Match): Plan {
  const plan: Step[] = [];
  const add = ({ ctorName, children, optional }: Match): void => {
    if (!children) return void plan.push(tokenStep);
    for (const each of children) add(each);
    const step = stepFor(optional ? "_optional" : ctorName, children.length);
    if (step.combine !== last || step.parts !== 1 || step.commented) plan.push(step);
  };
  add(match);
  return plan;
}
