import * as ohm from "ohm-js";
import recipe from "../../grammar.ohm";
import type { SourceFile } from "../diagnostics/diagnostic.js";
import { buildStatements } from "./build/builder.js";
import { type Match, type Plan, planOf } from "./build/plan.js";
import { applyLayout, splitStatements } from "./layout.js";
import { tokenize } from "./lexer.js";
import { requireWithinLimits } from "./limits.js";
import { matchInSlices } from "./long-lists.js";
import type { Memo } from "./memo.js";
import { type Failure, reportSyntaxError } from "./syntax-error.js";
import type { Token } from "./tokens.js";
import { newNode, type Node } from "./tree.js";

// Ohm exports this, as its generated bundles show, but leaves it out of its type declarations.
const { makeRecipe } = ohm as unknown as { makeRecipe: (recipe: string) => ohm.Grammar };

let grammar: ohm.Grammar | undefined;

function matched(codes: string, tokens: readonly Token[], next: Token | undefined): Plan {
  grammar ??= makeRecipe(recipe);
  const result = grammar.match(codes) as ohm.MatchResult & Failure & { _cst?: Match };
  return result._cst ? planOf(result._cst) : reportSyntaxError(result, tokens, next);
}

/** `plans` go by token codes. An edit leaves most statements of a file as they were, and short ones recur anyway. */
export function parse(file: SourceFile, plans: Memo<Plan> = new Map()): Node {
  const parseTopLevel = (tokens: readonly Token[], next: Token | undefined): Node[] => {
    const codes = tokens.map(({ code }) => code).join("");
    const plan = plans.get(codes) ?? matched(codes, tokens, next);
    plans.set(codes, plan);
    return buildStatements(plan, tokens);
  };
  const statements = splitStatements(applyLayout(tokenize(file))).flatMap((tokens, index, all) => {
    requireWithinLimits(tokens);
    return matchInSlices(tokens, (slice) => parseTopLevel(slice, all[index + 1]?.[0]));
  });
  return newNode("StmtList", { position: { file, line: 1, column: 0 } }, statements);
}
