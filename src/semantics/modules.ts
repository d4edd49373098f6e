import { type CompileError, type Diagnostic, fail, type Position } from "../diagnostics/diagnostic.js";
import { nameErrors } from "../diagnostics/name-messages.js";
import { newSurface } from "../model/boundary.js";
import type { ParsedFile, Program, Settings, Sources } from "../model/program.js";
import { newScope } from "../model/scopes.js";
import type { Import, Module, NimSymbol } from "../model/symbols.js";
import { type Node, normalizeName } from "../syntax/tree.js";
import { prepareSurface } from "./api/surface.js";
import { checkStatement } from "./check.js";
import type { Context, Evaluator } from "./context.js";
import { enter, newSymbol } from "./declare.js";
import { exampleModules, runsExamples } from "./examples.js";
import { collectingErrors, hasFailed, recovering } from "./recovery.js";
import { recordingStatement } from "./revising.js";
import { requireImplemented } from "./routines/forward.js";

type Services = Pick<Context, "program" | "sources" | "evaluator">;

export function declareModuleName(context: Context, module: Module, name: string, at: Node): void {
  const known = context.scope.symbols.get(normalizeName(name));
  if (known?.some(({ target }) => target === module)) return;
  // An import takes the name from a module that is called the same.
  if (known?.every(({ target }) => target === context.module)) context.scope.symbols.delete(normalizeName(name));
  enter(context, { ...newSymbol(context, "module", name, at), target: module });
}

export function checkTopLevel(context: Context, source: Node): void {
  const check = (): Node => recordingStatement(context, source, () => checkStatement(context, source));
  const node = recovering(context, source, check, true);
  const statements = node.kind === "StmtList" ? node.children : [node];
  for (const each of statements) {
    if (each.kind === "Defer") fail(each, nameErrors.topLevelDefer());
    context.module.statements.push({ node: each, order: context.program.nextId++ });
  }
}

/** What `--experimental` and `--import` ask of every module. */
function applySettings(context: Context, at: Node): void {
  const { program, sources, module } = context;
  for (const feature of program.settings.features) module.experimental.add(feature);
  for (const path of program.settings.imports) {
    const imported = loadModule(context, sources.module(path, program.entry, at));
    if (imported === module) return;
    module.imports.push({ module: imported, order: program.nextId });
    declareModuleName(context, imported, imported.name, at);
  }
}

/** Checks a module the first time that it is named. In a cycle, the importer sees what is declared so far. */
export function loadModule({ program, sources, evaluator }: Services, { file, tree }: ParsedFile): Module {
  const known = program.modules.get(file.path);
  if (known) return known;
  const [system] = program.modules.values();
  const name = /([^/\\]*?)(\.\w+)?$/.exec(file.path)?.[1] ?? file.path;
  const scope = newScope(undefined);
  const imports: Import[] = system ? [{ module: system, order: 0 }] : [];
  const lists = { statements: [], pushed: [], usings: new Map(), experimental: new Set<string>() };
  const module: Module = { name, file, scope, exports: new Map(), imports, ...lists };
  scope.module = module;
  program.modules.set(file.path, module);
  const outermost = { routine: undefined, expansion: undefined, breakable: undefined, inferred: undefined };
  const place = { module, home: module, scope, compileTime: false, speculative: false };
  const context: Context = { program, sources, evaluator, ...place, ...outermost };
  declareModuleName(context, module, name, tree);
  if (system) declareModuleName(context, system, system.name, tree);
  if (!file.bundled) applySettings(context, tree);
  for (const statement of tree.children) checkTopLevel(context, statement);
  if (!hasFailed(program)) requireImplemented(scope);
  if (file === program.entry)
    prepareSurface(context, () => loadModule(context, sources.module("std/private/boundary", file, tree)));
  return module;
}

/** With `onError`, checking goes on after an error, and hands it all of them but the last, which is thrown. */
export function checkProgram(
  entry: ParsedFile,
  settings: Settings,
  sources: Sources,
  evaluator: Evaluator,
  onError: ((error: CompileError) => void) | undefined,
  warnings: Diagnostic[],
): Program {
  const found = {
    modules: new Map(),
    warnings,
    positionalTuples: new Set<string>(),
    converters: [],
    hooks: new Map(),
    observed: { places: new Set<Position>(), routines: new Set<NimSymbol>(), keepsState: false },
  };
  const program: Program = { settings, entry: entry.file, ...found, surface: newSurface(), nextId: 1 };
  const services = { program, sources, evaluator };
  loadModule(services, sources.module("std/system", entry.file, entry.tree));
  const load = (): void => {
    const module = loadModule(services, entry);
    for (const example of runsExamples(program) ? exampleModules(module, entry.tree) : []) {
      const { statements } = loadModule(services, example);
      if (!example.runs) statements.length = 0;
    }
  };
  if (onError) collectingErrors(program, onError, load);
  else load();
  return program;
}
