import type { Located } from "../../diagnostics/diagnostic.js";
import { lifetimeErrors, unmanagedPlaces } from "../../diagnostics/effect-messages.js";
import { hookedPart } from "../../model/hooks.js";
import { symbolNode, typedNode, typeOf } from "../../model/nodes.js";
import type { Program } from "../../model/program.js";
import type { NimSymbol } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { type Type, voidType } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import { destroyed, needsDestroy } from "./lifting.js";
import type { Ownership } from "./ownership.js";
import { definitionOf, type Home, listOf, madeSymbol, plainStore, valueAfter } from "./trees.js";

/** The state of writing out the hook calls of one body. */
export interface Injection extends Omit<Home, "position">, Ownership {
  /** The variables that the current scope must declare at its start and destroy at its end. */
  readonly scope: NimSymbol[];
  /** The variables that still hold nothing, so that a store to them has nothing to destroy. */
  readonly unwritten: Set<NimSymbol>;
  /** Under `{.nodestroy.}`, only the calls that the program spells out are made. */
  readonly manual: boolean;
}

export const homeAt = ({ program, module, owner }: Injection, { position }: Located): Home => ({
  program,
  module,
  owner,
  position,
});

/** Runs `body`, and then destroys `variables`, the last one first, however control leaves. */
export function destroyingAfter(at: Injection, body: Node, variables: readonly NimSymbol[]): Node {
  const cleanup = variables.toReversed().flatMap((each) => destroyed(homeAt(at, each), symbolNode(each, each)));
  if (cleanup.length === 0) return body;
  const final = typedNode("Finally", body, voidType, [listOf(body, cleanup)]);
  return typedNode("TryStmt", body, typeOf(body), [body, final]);
}

/** The tree that `work` writes, as a scope. `params` belong to it too, and end first. */
export function inScope(at: Injection, work: (inner: Injection) => Node, params: readonly NimSymbol[] = []): Node {
  const scope: NimSymbol[] = [];
  const body = destroyingAfter(at, work({ ...at, scope }), [...scope, ...params]);
  if (scope.length === 0) return body;
  const definitions = scope.map((each) => definitionOf(each));
  return typeOf(body).kind === "void" ? listOf(body, [...definitions, body]) : valueAfter(definitions, body);
}

/** Keeps a value that nobody takes over until the end of the scope. */
export function temporary(at: Injection, value: Node): Node {
  const home = homeAt(at, value);
  if (at.manual || !needsDestroy(home, typeOf(value))) return value;
  const variable = madeSymbol(home, "var", "temporary", typeOf(value));
  at.scope.push(variable);
  return valueAfter([plainStore(symbolNode(value, variable), value)], symbolNode(value, variable));
}

/** Warns, once for each type and reason, that a destructor will not run. */
export function warnUnmanaged(program: Program, held: Type, place: keyof typeof unmanagedPlaces, at: Located): void {
  const type = hookedPart(program.hooks, held, ["destroy"]);
  if (!type?.symbol) return;
  const { file, line } = at.position;
  const message = lifetimeErrors.neverDestroyed(typeName(type), unmanagedPlaces[place], file.path, line);
  if (!program.warnings.some(({ text }) => text === message.text))
    program.warnings.push({ ...message, severity: "Warning", position: type.symbol.position, chain: [] });
}
