import * as ohm from "ohm-js";
import recipe from "../../grammar.ohm";
import type { SourceFile } from "../diagnostics/diagnostic.js";
import { buildStatements, type Match } from "./build/builder.js";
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

function parseTopLevel(tokens: readonly Token[]): Node[] {
  grammar ??= makeRecipe(recipe);
  const result = grammar.match(tokens.map(({ code }) => code).join("")) as ohm.MatchResult & Failure & { _cst?: Match };
  return result._cst ? buildStatements(result._cst, tokens) : reportSyntaxError(result, tokens);
}

export function parse(file: SourceFile): Node {
  const statements = splitStatements(applyLayout(tokenize(file))).flatMap((tokens) => {
    requireWithinLimits(tokens);
    return matchInSlices(tokens, parseTopLevel);
  });
  return newNode("StmtList", { position: { file, line: 1, column: 0 } }, statements);
}
