import { basename, resolve } from "node:path";
import { generateModule } from "../codegen/module.js";
import type { SourceModule } from "../codegen/typescript/tree.js";
import { createEvaluator } from "../comptime/evaluator.js";
import { CompileError, type Diagnostic, fail } from "../diagnostics/diagnostic.js";
import { nameErrors } from "../diagnostics/name-messages.js";
import { emit } from "../emit/emit.js";
import { lowerProgram } from "../ir/lower/program.js";
import type { ParsedFile } from "../model/program.js";
import { checkProgram } from "../semantics/modules.js";
import type { Host } from "./host.js";
import { type Options, settingsOf } from "./options.js";
import { createSources, loadFile } from "./sources.js";

export interface Outcome<T> {
  /** Absent after an error. */
  readonly value: T | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export function loadEntry(host: Host, input: string): ParsedFile {
  const path = resolve(input);
  return (
    loadFile(host, path) ??
    fail(
      { position: { file: { path, text: "", bundled: false }, line: 1, column: 0 } },
      nameErrors.unreadableFile(input),
    )
  );
}

export function reporting<T>(work: (diagnostics: Diagnostic[]) => T): Outcome<T> {
  const diagnostics: Diagnostic[] = [];
  try {
    return { value: work(diagnostics), diagnostics };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { value: undefined, diagnostics: [...diagnostics, error.diagnostic] };
  }
}

/** Everything up to the TypeScript tree, which is where the last error can arise. */
export function translate(host: Host, input: string, options: Options): Outcome<SourceModule> {
  return reporting((diagnostics) => {
    const entry = loadEntry(host, input);
    const program = checkProgram(
      entry,
      settingsOf(options),
      createSources(host, entry.file, options),
      createEvaluator(),
    );
    const module = generateModule(program, lowerProgram(program));
    diagnostics.push(...program.warnings);
    return module;
  });
}

export interface Output {
  readonly text: string;
  /** The modules of the runtime that the text imports. */
  readonly runtimeModules: readonly string[];
}

export const runtimeFolderName = "nim-runtime";

export async function build(host: Host, input: string, options: Options): Promise<Outcome<Output>> {
  const { value: module, diagnostics } = translate(host, input, options);
  if (!module) return { value: undefined, diagnostics };
  const specifierOf = (name: string): string => `./${runtimeFolderName}/${name}.js`;
  const text = await emit(module, { source: basename(input), format: options.format ?? true, specifierOf });
  return { value: { text, runtimeModules: module.imports.map((each) => each.module) }, diagnostics };
}
