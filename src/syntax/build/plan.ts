import { declarationActions } from "./declarations.js";
import { expressionActions } from "./expressions.js";
import { statementActions } from "./statements.js";

/** A node of Ohm's concrete syntax tree. Walking it directly costs half of what Ohm's semantics wrappers do. */
export interface Match {
  readonly ctorName: string;
  readonly children?: readonly Match[];
  readonly optional?: boolean;
}

/** How the values of a rule's parts become one. */
export interface Rule {
  /** Absent for a token. */
  readonly combine: ((parts: unknown[]) => unknown) | undefined;
  /** The node keeps the comments around it. */
  readonly commented: boolean;
}

/**
 * What a match says, without its tokens, so that it serves for every statement with the same token codes. Each step
 * takes the next token, or replaces the last so many values by one.
 */
export type Plan = readonly number[];

const actions = { ...expressionActions, ...statementActions, ...declarationActions };
const commented = ["statement", "typeDefinition", "variable", "field", "enumField"];
const names = [...new Set(["_token", "_last", "_iter", ...commented, ...Object.keys(actions)])];
const indices = new Map(names.map((name, index) => [name, index]));
const [tokenStep, lastPart] = [0, 1];

function combinerOf(name: string): Rule["combine"] {
  const action = actions[name];
  if (action) return (parts) => action(...(parts as never[]));
  if (name === "_token") return undefined;
  return name === "_iter" ? (parts) => parts : (parts) => parts.at(-1);
}

const rules = names.map((name): Rule => ({ combine: combinerOf(name), commented: commented.includes(name) }));

export const ruleOf = (step: number): Rule => rules[step % rules.length] as Rule;
export const partsOf = (step: number): number => Math.floor(step / rules.length);

export function planOf(match: Match): Plan {
  const plan: number[] = [];
  const add = ({ ctorName, children, optional }: Match): void => {
    if (!children) return void plan.push(tokenStep);
    for (const each of children) add(each);
    const rule = optional ? lastPart : (indices.get(ctorName) ?? lastPart);
    if (rule !== lastPart || children.length !== 1) plan.push(children.length * rules.length + rule);
  };
  add(match);
  return plan;
}
