import { moduleDoc } from "../../codegen/module.js";
import type { Binding, ImportList, SourceModule, Statement } from "../../codegen/typescript/tree.js";
import { entryModule, type Program } from "../../model/program.js";
import type { Module } from "../../model/symbols.js";
import { assignedElsewhere, withCells } from "./cells.js";
import { type Item, type Owners, placeStatements, runsOnLoad } from "./placing.js";
import { holdsForeignText } from "./references.js";

/** The file for one Nim module. */
export interface Part {
  readonly origin: Module;
  readonly module: SourceModule;
  /** Its imports of other parts, in order. One without names is there for its effects. */
  readonly neighbours: readonly { readonly origin: Module; readonly names: ImportList["names"] }[];
}

/** For each place, the places that it imports, with the bindings and whether each is needed as a value. */
type Links = Map<number, Map<number, Map<Binding, boolean>>>;

/** The library runs first, and a module of the program after those that it imports. */
function runningOrder(program: Program): Module[] {
  const all = [...program.modules.values()];
  const end = (module: Module): number =>
    module === entryModule(program) ? Number.MAX_SAFE_INTEGER : (module.statements.at(-1)?.order ?? 0);
  const [system, ...others] = all;
  const byEnd = (a: Module, b: Module): number => Number(b.file.bundled) - Number(a.file.bundled) || end(a) - end(b);
  return [...(system ? [system] : []), ...others.sort(byEnd)];
}

function linksOf(items: readonly Item[], owners: Owners, entry: number): Links {
  const links: Links = new Map([...items.map(({ place }) => place), entry].map((place) => [place, new Map()]));
  for (const { place, used, values } of items) {
    for (const binding of used) {
      const [owner, imports] = [owners.get(binding), links.get(place)];
      if (!owner || !imports || owner.place === place) continue;
      const names = imports.get(owner.place) ?? new Map<Binding, boolean>();
      imports.set(owner.place, names.set(binding, values.has(binding) || !!names.get(binding)));
    }
  }
  return links;
}

const ascending = (places: Iterable<number>): number[] => [...places].sort((a, b) => a - b);

/** For each place, the places that it loads, in an order under which JavaScript runs `running` from first to last. */
function loadingOrder(links: Links, running: readonly number[], entry: number): Map<number, number[]> {
  const needed = (place: number): number[] =>
    ascending(
      [...(links.get(place) ?? [])].filter(([, names]) => [...names.values()].includes(true)).map(([to]) => to),
    );
  const loads = new Map([...links.keys()].map((place) => [place, needed(place)]));
  const simulate = (): number[] => {
    const [started, finished] = [new Set<number>(), new Array<number>()];
    const load = (place: number): void => {
      if (started.has(place)) return;
      started.add(place);
      loads.get(place)?.forEach(load);
      if (running.includes(place)) finished.push(place);
    };
    load(entry);
    return finished;
  };
  const isRight = (): boolean => simulate().join() === running.join();
  if (isRight()) return loads;
  loads.set(entry, ascending(new Set([...needed(entry), ...running.slice(0, -1)])));
  if (isRight()) return loads;
  // With each module loading the one before it first, no cycle can change the order.
  for (const [index, place] of running.entries())
    loads.set(place, [...new Set([...running.slice(Math.max(index - 1, 0), index), ...needed(place)])]);
  return loads;
}

/** One part for each module that the program needs anything of, the entry's first. */
export function splitModule(program: Program, whole: SourceModule): Part[] {
  const modules = runningOrder(program);
  const entry = modules.length - 1;
  const { items, owners } = placeStatements(whole.statements, modules);
  const links = linksOf(items, owners, entry);
  const loads = loadingOrder(
    links,
    ascending(new Set([...items.filter(runsOnLoad).map(({ place }) => place), entry])),
    entry,
  );
  const shared = new Map(
    [...links.values()]
      .flatMap((imports) => [...imports.values()].flatMap((names) => [...names.keys()]))
      .map((binding) => [binding, { ...binding }]),
  );
  const cells = assignedElsewhere(items, owners);
  const statementsOf = ({ statement, declared }: Item): Statement[] =>
    withCells({ ...statement, exported: statement.exported || declared.some((binding) => shared.has(binding)) }, cells);

  function partAt(place: number): Part {
    const own = items.filter((item) => item.place === place);
    const used = new Set(own.flatMap((item) => [...item.used]));
    const values = new Set(own.flatMap((item) => [...item.values]));
    const imports = whole.imports.flatMap((list) => {
      const names = list.names.filter(({ binding }) => used.has(binding));
      if (list.names.length > 0 ? names.length === 0 : place !== entry) return [];
      return [{ ...list, names: names.map((each) => ({ ...each, typeOnly: !values.has(each.binding) })) }];
    });
    const linked = links.get(place);
    const neighbours = [...new Set([...(loads.get(place) ?? []), ...ascending(linked?.keys() ?? [])])].flatMap((to) => {
      const names = [...(linked?.get(to) ?? [])]
        .map(([original, isValue]) => ({ binding: shared.get(original) ?? original, typeOnly: !isValue }))
        .map((each) => ({ ...each, exported: each.binding.name }))
        .sort((a, b) => (a.exported < b.exported ? -1 : 1));
      const onlyForEffects =
        loads.get(place)?.includes(to) && names.length > 0 && names.every(({ typeOnly }) => typeOnly);
      const origin = modules[to] as Module;
      return [...(onlyForEffects ? [{ origin, names: [] }] : []), { origin, names }];
    });
    const origin = modules[place] as Module;
    const globals = own.some(({ statement }) => holdsForeignText(statement)) ? whole.globals : [];
    const doc = origin.file.bundled ? undefined : moduleDoc(origin);
    return { origin, neighbours, module: { ...whole, doc, imports, globals, statements: own.flatMap(statementsOf) } };
  }

  return ascending(links.keys()).reverse().map(partAt);
}
