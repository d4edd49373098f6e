import { calledRoutine, isIntrinsic, someOperand } from "../../ir/queries.js";
import type { Block, Routine, StatementOf } from "../../ir/tree.js";
import { objectBehind } from "../../model/objects.js";
import { isForeign } from "../../model/symbols.js";
import type { ObjectType, Type } from "../../model/types.js";
import { type Generator, localBinding, runtime } from "../context.js";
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

/** `block`, or a routine that it calls by name, asks for the current exception. */
function asksForException(block: Block, seen = new Set<Routine>()): boolean {
  return someOperand(block, (value) => {
    const callee = calledRoutine(value);
    if (!callee || seen.has(callee)) return isIntrinsic(value, "CurrentException", "CurrentMessage", "Reraised");
    return asksForException(callee.body, seen.add(callee));
  });
}

/** An exception that passes through a `finally` is the current one there. */
function showingException(g: Generator, guarded: Statement[], cleanup: Statement[]): Statement {
  const caught = localBinding(g, "error");
  const error = name(caught);
  return {
    kind: "try",
    body: [run(runtime(g, "enterHandler", runtime(g, "currentException"))), ...guarded],
    caught,
    handler: [run(runtime(g, "leaveHandler")), run(runtime(g, "enterHandler", error)), { kind: "throw", value: error }],
    cleanup: [{ kind: "try", body: cleanup, cleanup: [run(runtime(g, "leaveHandler"))] }],
  };
}

export function generateTry(site: Site, statement: StatementOf<"try">): Statement {
  const { blocks, handlers, caught } = statement;
  const body = generateIn(site, blocks[0]);
  const handler = handlers.length > 0 ? generateHandlers(site, statement) : undefined;
  const final = blocks.at(-1) ?? [];
  const cleanup = final.length > 0 || !handler ? generateIn(site, final) : undefined;
  const handled: Statement = { kind: "try", body, caught: handler && variableBinding(site.g, caught), handler };
  if (!cleanup || !site.g.unit.tracksExceptions || !asksForException(final)) return { ...handled, cleanup };
  return showingException(site.g, handler ? [handled] : body, cleanup);
}
