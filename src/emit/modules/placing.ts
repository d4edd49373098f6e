import { name } from "../../codegen/typescript/build.js";
import type { Binding, Statement } from "../../codegen/typescript/tree.js";
import type { Module } from "../../model/symbols.js";
import { referencesOf } from "./references.js";

/** A top-level statement, and the file that it goes to. */
export interface Item {
  readonly statement: Statement;
  /** Its place in the program as one file. */
  readonly index: number;
  readonly declared: readonly Binding[];
  readonly used: ReadonlySet<Binding>;
  /** The part of `used` that exists at run time. */
  readonly values: ReadonlySet<Binding>;
  /** An index into the modules, which stand in the order in which they run. */
  place: number;
}

export type Owners = ReadonlyMap<Binding, Item>;

/** Does something when its file is loaded, or does not exist before that. */
export const runsOnLoad = ({ statement }: Item): boolean =>
  !["function", "interface", "alias", "comment"].includes(statement.kind);

const itemsOf = (owners: Owners, bindings: Iterable<Binding>): Item[] =>
  [...bindings].flatMap((binding) => owners.get(binding) ?? []);

/** An instance or a helper goes to the last module that it needs, so that a library never imports its user. */
function floatInstances(items: readonly Item[], owners: Owners): void {
  const floating = items.filter(({ statement: { home } }) => !home || home.floats);
  for (let moved = true; moved;) {
    moved = false;
    for (const item of floating) {
      const place = itemsOf(owners, item.used).reduce((last, other) => Math.max(last, other.place), item.place);
      moved ||= place !== item.place;
      item.place = place;
    }
  }
}

/** Where modules import each other, what an earlier one needs while it loads must be declared there. */
function advanceDeclarations(items: readonly Item[], owners: Owners, place: number): void {
  const running = items.filter((item) => item.place === place && runsOnLoad(item));
  const last = running.at(-1)?.index ?? 0;
  const neededBy = ({ statement, values }: Item): Iterable<Binding> => {
    if (statement.kind !== "class") return values;
    return statement.base?.kind === "name" ? [statement.base.binding] : [];
  };
  const reached = new Set(running.flatMap((item) => itemsOf(owners, neededBy(item))));
  for (const item of reached) {
    if (item.place > place && item.index < last && runsOnLoad(item)) item.place = place;
    for (const other of itemsOf(owners, item.values)) reached.add(other);
  }
}

/** The enums and classes of other modules that the API mentions. They stay where their own module can use them. */
function exportsFromElsewhere(statements: readonly Statement[], entry: Module | undefined): Binding[] {
  return statements.flatMap((each) =>
    each.exported && each.home && each.home.module !== entry && (each.kind === "class" || each.kind === "variable")
      ? [each.binding]
      : [],
  );
}

export function placeStatements(
  statements: readonly Statement[],
  modules: readonly Module[],
): { items: Item[]; owners: Owners } {
  const places = new Map(modules.map((module, place) => [module, place]));
  const passedOn = exportsFromElsewhere(statements, modules.at(-1));
  const reexports = passedOn.map((binding): Statement => ({
    kind: "verbatim",
    parts: ["export { ", name(binding), " };"],
  }));
  const items = [...statements, ...reexports].map((statement, index): Item => {
    const { declared, used } = referencesOf(statement, true);
    const isOwnExport = statement.exported && !declared.some((binding) => passedOn.includes(binding));
    const isEntry = isOwnExport || (!statement.home && declared.length === 0);
    const place = isEntry ? modules.length - 1 : ((statement.home && places.get(statement.home.module)) ?? 0);
    return { statement, index, declared, used, values: referencesOf(statement, false).used, place };
  });
  const owners = new Map(items.flatMap((item) => item.declared.map((binding) => [binding, item] as const)));
  floatInstances(items, owners);
  if (items.some((item) => itemsOf(owners, item.values).some((other) => other.place > item.place)))
    for (const place of modules.keys()) advanceDeclarations(items, owners, place);
  // An instance may have floated to the entry after all.
  const isNeeded = ({ statement, used, place }: Item): boolean =>
    !reexports.includes(statement) || itemsOf(owners, used).some((owner) => owner.place !== place);
  return { items: items.filter(isNeeded), owners };
}
