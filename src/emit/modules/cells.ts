// An import cannot be assigned, so a variable that another module assigns becomes `{ value }`.
import { atom, name, object } from "../../codegen/typescript/build.js";
import type { Binding, Statement } from "../../codegen/typescript/tree.js";
import type { Item, Owners } from "./placing.js";
import { assignedIn } from "./references.js";

export function assignedElsewhere(items: readonly Item[], owners: Owners): Set<Binding> {
  const isForeignVariable = (binding: Binding, place: number): boolean => {
    const owner = owners.get(binding);
    return !!owner && owner.place !== place && "keyword" in owner.statement && owner.statement.keyword !== "const";
  };
  return new Set(
    items.flatMap(({ statement, place }) => assignedIn(statement).filter((each) => isForeignVariable(each, place))),
  );
}

/** Also renames the binding, so that every use of it reads the cell. */
function asCell(statement: Statement & { kind: "variable" }): Statement {
  const { binding, type, value } = statement;
  const declared = { ...binding };
  binding.name += ".value";
  return {
    ...statement,
    keyword: "const",
    binding: declared,
    definite: false,
    type: type && ["{ value: ", ...type, " }"],
    value: object([{ key: "value", value: value ?? { kind: "postfix", operator: "!", operand: atom("undefined") } }]),
  };
}

export function withCells(statement: Statement, cells: ReadonlySet<Binding>): Statement[] {
  if (statement.kind === "variable" && cells.has(statement.binding)) return [asCell(statement)];
  if (statement.kind !== "unpack") return [statement];
  const declarations: Statement[] = [];
  const bindings = statement.pattern.bindings.map((binding) => {
    if (!binding || !cells.has(binding)) return binding;
    const first = { ...binding, name: `${binding.name}$` };
    declarations.push(asCell({ kind: "variable", keyword: "let", binding, value: name(first), exported: true }));
    return first;
  });
  return [{ ...statement, pattern: { ...statement.pattern, bindings } }, ...declarations];
}
