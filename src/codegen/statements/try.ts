import type { Block, StatementOf } from "../../ir/tree.js";
import { objectBehind } from "../../model/objects.js";
import { isForeign } from "../../model/symbols.js";
import type { ObjectType, Type } from "../../model/types.js";
import { type Generator, runtime } from "../context.js";
import { variableBinding } from "../names.js";
import { binary, chain, name, not, run, when } from "../typescript/build.js";
import type { Expression, Statement } from "../typescript/tree.js";
import { classOf } from "../values/conversions.js";
import { generateIn, type Site } from "./statements.js";

const isCaught = (g: Generator, error: Expression, type: ObjectType): Expression =>
  binary(error, "instanceof", classOf(g, type));

function isForeignObject(type: Type): boolean {
  const object = objectBehind(type);
  return object !== undefined && isForeign(object.symbol);
}

function handlerBody(site: Site, { caught }: StatementOf<"try">, block: Block): Statement[] {
  const { g } = site;
  const [first, ...rest] = block;
  // `as e` is the caught value itself, which `instanceof` has narrowed, unless a closure would lose that.
  const alias =
    first?.kind === "declare" &&
    first.operands[0]?.operands[0]?.kind === "variable" &&
    first.operands[0].operands[0].variable === caught;
  const direct =
    alias && !first.variable.captured && !first.variable.addressed && !isForeignObject(first.variable.type);
  if (direct) g.bindings.set(first.variable, variableBinding(g, caught));
  const body = generateIn(site, direct ? rest : block);
  if (!g.unit.tracksExceptions) return body;
  return [
    run(runtime(g, "enterHandler", name(variableBinding(g, caught)))),
    { kind: "try", body, cleanup: [run(runtime(g, "leaveHandler"))] },
  ];
}

function generateHandlers(site: Site, statement: StatementOf<"try">): Statement[] {
  const error = name(variableBinding(site.g, statement.caught));
  const rethrow: Statement = { kind: "throw", value: error };
  const clauses = statement.handlers.map(({ types }, index) => ({
    test: chain(
      "||",
      types.map((type) => isCaught(site.g, error, type)),
    ),
    body: handlerBody(site, statement, statement.blocks[index + 1] ?? []),
  }));
  const [only, other] = clauses;
  if (only && !other) return [when(not(only.test), [rethrow]), ...only.body];
  return clauses.reduceRight((later: Statement[], { test, body }) => [when(test, body, later)], [rethrow]);
}

export function generateTry(site: Site, statement: StatementOf<"try">): Statement {
  const { blocks, handlers, caught } = statement;
  const body = generateIn(site, blocks[0]);
  const handler = handlers.length > 0 ? generateHandlers(site, statement) : undefined;
  const final = blocks.at(-1) ?? [];
  const cleanup = final.length > 0 || !handler ? generateIn(site, final) : undefined;
  return { kind: "try", body, caught: handler && variableBinding(site.g, caught), handler, cleanup };
}
