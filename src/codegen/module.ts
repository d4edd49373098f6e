import { fromUtf8 } from "../../runtime/utf8.js";
import { workingOn } from "../diagnostics/faults.js";
import type { Section, Unit } from "../ir/tree.js";
import { entryModule, type Program } from "../model/program.js";
import type { Module } from "../model/symbols.js";
import { applyApi, planApi } from "./api/exports.js";
import { type Generator, type Hoisted, newGenerator } from "./context.js";
import { functionOf } from "./declarations/routines.js";
import { mergeInstances } from "./generics/routines.js";
import { generateBlock } from "./statements/statements.js";
import { profilerStart } from "./tracing.js";
import { chooseNames } from "./typescript/naming.js";
import type { ImportList, SourceModule, Statement } from "./typescript/tree.js";
import { foreignPrefix } from "./values/foreign-names.js";

const byOrder = <T extends { readonly order: number }>(items: readonly T[]): T[] =>
  items.toSorted((a, b) => a.order - b.order);

/** Sets declarations apart from their neighbours with a blank line. */
function spacedOut(groups: readonly Hoisted[]): Statement[] {
  const isLarge = (statement: Statement | undefined): boolean =>
    !!statement && ["function", "class", "interface", "alias"].includes(statement.kind);
  let previous: Statement | undefined;
  return groups.flatMap(({ statements }) => {
    const [first] = statements;
    if (first && (isLarge(first) || isLarge(previous))) first.spaced = true;
    previous = statements.at(-1) ?? previous;
    return statements;
  });
}

function housed(statements: Statement[], module: Module, isInstance = false): Statement[] {
  for (const statement of statements) statement.home = { module, floats: isInstance || module.file.bundled };
  return statements;
}

/** The statements for what `g.unit` holds, in the order in which they must run. */
export function generateStatements(g: Generator): Statement[] {
  const { routines, constants, sections } = g.unit;
  const run = (section: Section): Hoisted => ({
    order: section.order,
    statements: housed(generateBlock(g, undefined, section.body), section.origin),
  });
  const values = byOrder(constants).map(run);
  const code = byOrder(sections).map(run);
  const functions = routines.map((routine) => ({
    order: routine.symbol.routine.order,
    statements: housed(
      [workingOn(routine.symbol, () => functionOf(g, routine))],
      routine.symbol.module,
      !!routine.symbol.routine.origin,
    ),
    library: routine.symbol.module.file.bundled,
  }));
  const [own, library] = [functions.filter((each) => !each.library), functions.filter((each) => each.library)];
  const helpers = g.helpers.splice(0).map((helper) => ({ order: 0, statements: [helper] }));
  // Functions are hoisted, so the program's own code can come first and what supports it last.
  return spacedOut([
    ...byOrder(g.types.splice(0)),
    ...values,
    ...byOrder([...code, ...own]),
    ...helpers,
    ...byOrder(library),
  ]);
}

function importsOf({ imports }: Generator): ImportList[] {
  const alphabetical = (a: string, b: string): number => (a.toLowerCase() < b.toLowerCase() ? -1 : 1);
  return [...imports]
    .sort(([a], [b]) => alphabetical(a, b))
    .map(([module, names]) => ({
      module: module.replace(foreignPrefix, ""),
      foreign: module.startsWith(foreignPrefix),
      names: [...names]
        .sort(([a], [b]) => alphabetical(a, b))
        .map(([exported, { binding, value }]) => ({ exported, binding, typeOnly: !value })),
    }));
}

export function moduleDoc(module: Module | undefined): string | undefined {
  const opening = module?.statements[0]?.node;
  return opening?.kind === "CommentStmt" ? fromUtf8(opening.text) : undefined;
}

const pinnedNames = ({ bindings }: Generator): string[] =>
  [...bindings].flatMap(([owner, { wishes }]) =>
    typeof owner === "object" && "symbol" in owner && owner.symbol?.pragmas.has("exportc") ? wishes.slice(0, 1) : [],
  );

/** The whole program as one TypeScript module. */
export function generateModule(program: Program, unit: Unit): SourceModule {
  const g = newGenerator(program, unit, false);
  const entry = entryModule(program);
  mergeInstances(g);
  const api = planApi(g);
  const statements = applyApi(g, api, [...profilerStart(g), ...generateStatements(g)]);
  // Foreign text may mention what the program itself declares with `exportc`.
  for (const pinned of pinnedNames(g)) for (const names of [g.foreignNames, g.hostGlobals]) names.delete(pinned);
  const globals = [...g.hostGlobals].flatMap(([word, origin]) => (origin === "assumed" ? [word] : [])).sort();
  const module = { doc: moduleDoc(entry), imports: importsOf(g), statements, globals };
  chooseNames(module, g.foreignNames);
  return module;
}
