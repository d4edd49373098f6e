import { read } from "../../ir/build.js";
import type { StatementOf } from "../../ir/tree.js";
import { underlying } from "../../model/type-queries.js";
import { type Generator, isBig, localBinding, newBinding, once } from "../context.js";
import { identifier, variableBinding } from "../names.js";
import { knownIf, noteBreak } from "../narrowing.js";
import { needsAnnotation, typeText } from "../types.js";
import { binary, cast, name } from "../typescript/build.js";
import { labelRank } from "../typescript/naming.js";
import type { Declarator, Expression, Statement } from "../typescript/tree.js";
import { represented } from "../values/conversions.js";
import { generate, generateTyped } from "../values/expressions.js";
import { asNumber } from "../values/places.js";

import { generateIn, type Site } from "./statements.js";
import { unpackingOf } from "./unpacking.js";

export function generateJump(
  { g, breaks, continues }: Site,
  { kind, label }: StatementOf<"break" | "continue">,
): Statement {
  if (kind === "break") noteBreak(g.narrowing, label);
  if (label === (kind === "break" ? breaks : continues)) return { kind };
  return { kind, label: once(g, label, () => newBinding(g, [identifier(label.name)], labelRank)) };
}

function advance(g: Generator, { variable, operands: [, , step], comparison }: StatementOf<"count">): Expression {
  const counter = generate(g, read(variable));
  const sign = comparison === ">=" ? "-" : "+";
  const amount = isBig(g, variable.type)
    ? represented(g, generate(g, step), step.type, variable.type)
    : asNumber(g, step);
  if (underlying(variable.type).kind === "enum")
    return binary(counter, "=", cast(binary(counter, sign, amount), typeText(g, variable.type)));
  return step.kind === "literal" && step.value === 1n
    ? { kind: "postfix", operator: sign + sign, operand: counter }
    : binary(counter, `${sign}=`, amount);
}

function generateCount(site: Site, loop: StatementOf<"count">): Statement {
  const { g } = site;
  const {
    variable,
    operands: [from, to],
    steady,
  } = loop;
  const binding = variableBinding(g, variable);
  const end = steady ? undefined : localBinding(g, loop.comparison === "<" ? "end" : "last");
  const start: Declarator[] = [
    {
      binding,
      type:
        needsAnnotation(variable.type) || (from.kind === "variable" && from.variable.symbol?.kind === "const")
          ? typeText(g, variable.type)
          : undefined,
      value: generate(g, from),
    },
  ];
  if (end) start.push({ binding: end, value: generate(g, to) });
  const test = binary(name(binding), loop.comparison, end ? name(end) : generate(g, to));
  return { kind: "for", start, test, step: advance(g, loop), body: generateIn(site, loop.blocks[0]) };
}

function generateWhile(site: Site, { operands: [condition], blocks: [block], label }: StatementOf<"while">): Statement {
  const { narrowing } = site.g;
  const test = generate(site.g, condition);
  const body = generateIn(site, block, knownIf(narrowing, condition, true));
  const atBreaks = narrowing.atBreaks.get(label)?.filter((fact) => !narrowing.pinned.includes(fact)) ?? [];
  narrowing.pinned.push(...(condition.kind === "literal" ? atBreaks : knownIf(narrowing, condition, false).facts));
  return { kind: "while", test, body };
}

function generateBare(outer: Site, statement: StatementOf<"while" | "count" | "each" | "block">): Statement {
  const { g } = outer;
  const [body] = statement.blocks;
  const site = { ...outer, breaks: statement.label, continues: statement.label };
  switch (statement.kind) {
    case "block":
      return { kind: "block", body: generateIn(outer, body) };
    case "count":
      return generateCount(site, statement);
    case "each": {
      const found = unpackingOf(g, statement.variable, body);
      const parts = found?.reassigned ? undefined : found;
      return {
        kind: "forOf",
        binding: variableBinding(g, statement.variable),
        pattern: parts?.pattern,
        source: generateTyped(g, statement.operands[0]),
        body: generateIn(site, body.slice(parts?.count)),
      };
    }
    case "while":
      return generateWhile(site, statement);
  }
}

/** A loop or block, with a label only if some jump has needed one. */
export function generateLabelled(site: Site, statement: StatementOf<"while" | "count" | "each" | "block">): Statement {
  const bare = generateBare(site, statement);
  const label = site.g.bindings.get(statement.label);
  site.g.bindings.delete(statement.label);
  return label ? { kind: "labelled", label, statement: bare } : bare;
}
