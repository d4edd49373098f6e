import * as ohm from "ohm-js";
import recipe from "../../grammar.ohm";
import type { SourceFile } from "../diagnostics/diagnostic.js";
import { buildStatements } from "./build/builder.js";
import { type Match, type Plan, planOf } from "./build/plan.js";
import { applyLayout, splitStatements } from "./layout.js";
import { tokenize } from "./lexer.js";
import { requireWithinLimits } from "./limits.js";
import { matchInSlices } from "./long-lists.js";
import { type Failure, reportSyntaxError } from "./syntax-error.js";
import type { Token } from "./tokens.js";
import { newNode, type Node } from "./tree.js";

// Ohm exports this, as its generated bundles show, but leaves it out of its type declarations.
const { makeRecipe } = ohm as unknown as { makeRecipe: (recipe: string) => ohm.Grammar };

let grammar: ohm.Grammar | undefined;

/** By token codes. An edit to a file leaves most of its statements as they were, and short ones recur everywhere. */
const plans = new Map<string, Plan>();
const mostPlans = 20_000;

function parseTopLevel(tokens: readonly Token[], next: Token | undefined): Node[] {
  const codes = tokens.map(({ code }) => code).join("");
  let plan = plans.get(codes);
  if (!plan) {
    grammar ??= makeRecipe(recipe);
    const result = grammar.match(codes) as ohm.MatchResult & Failure & { _cst?: Match };
    plan = result._cst ? planOf(result._cst) : reportSyntaxError(result, tokens, next);
    if (plans.size >= mostPlans) plans.clear();
    plans.set(codes, plan);
  }
  return buildStatements(plan, tokens);
}

export function parse(file: SourceFile): Node {
  const statements = splitStatements(applyLayout(tokenize(file))).flatMap((tokens, index, all) => {
    requireWithinLimits(tokens);
    return matchInSlices(tokens, (slice) => parseTopLevel(slice, all[index + 1]?.[0]));
  });
  return newNode("StmtList", { position: { file, line: 1, column: 0 } }, statements);
}
