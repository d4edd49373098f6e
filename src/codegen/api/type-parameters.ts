import type { Type } from "../../model/types.js";
import { type Generator, once } from "../context.js";
import { identifier } from "../names.js";
import { writeStatement } from "../typescript/print-statements.js";
import type { Binding, Statement } from "../typescript/tree.js";

const keyOf = (name: string): string => `type parameter ${name}`;

/** The TypeScript type parameter that an opaque type stands for. */
export function typeParameter(g: Generator, { symbol }: Type): Binding {
  const name = identifier(symbol?.name ?? "T");
  return once(g, keyOf(name), () => ({ wishes: [name], rank: 0, name }));
}

/** Makes `binding` generic in the opaque `params`, for which each use gives arguments of its own. */
export function withTypeParameters(g: Generator, binding: Binding, params: readonly Type[]): Binding {
  return Object.assign(binding, { generics: params.map((param) => typeParameter(g, param)), applied: true });
}

function bindingsUsedIn(statement: Statement): Set<Binding> {
  const used = new Set<Binding>();
  const ignore = (): void => undefined;
  const use = (binding: Binding): void => void used.add(binding);
  writeStatement({ typed: true, text: ignore, declare: ignore, use, scope: (work) => work() }, statement);
  return used;
}

/** Makes each declaration generic in the type parameters that it mentions, itself or through another declaration. */
export function declareTypeParameters(g: Generator, statements: readonly Statement[]): void {
  const parameters = [...g.bindings].flatMap(([key, binding]) => (key === keyOf(binding.name) ? [binding] : []));
  if (parameters.length === 0) return;
  parameters.sort((a, b) => (a.name < b.name ? -1 : 1));
  const declarations = statements.flatMap((statement) =>
    "binding" in statement && statement.kind !== "variable" && statement.kind !== "forOf" && !statement.binding.applied
      ? [{ binding: statement.binding, used: [...bindingsUsedIn(statement)] }]
      : [],
  );
  for (let changed = true; changed;) {
    changed = false;
    for (const { binding, used } of declarations) {
      const mentioned = new Set(used.flatMap((each) => (each.applied ? [] : (each.generics ?? [each]))));
      const generics = parameters.filter((each) => mentioned.has(each));
      if (generics.length === (binding.generics?.length ?? 0)) continue;
      binding.generics = generics;
      changed = true;
    }
  }
}
