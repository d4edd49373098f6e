import { basename } from "node:path";
import { utf8 } from "../../runtime/utf8.js";
import { generateModule } from "../codegen/module.js";
import type { SourceModule } from "../codegen/typescript/tree.js";
import { createEvaluator } from "../comptime/evaluator.js";
import { CompileError, type Diagnostic, fail, type Located } from "../diagnostics/diagnostic.js";
import { usageErrors } from "../diagnostics/driver-messages.js";
import { blame } from "../diagnostics/faults.js";
import { nameErrors } from "../diagnostics/name-messages.js";
import type { Memo } from "../emit/pieces.js";
import { lowerProgram } from "../ir/lower/program.js";
import type { ParsedFile, Program } from "../model/program.js";
import { checkProgram } from "../semantics/modules.js";
import { configured } from "./config/config.js";
import { filesRead, recording } from "./facts.js";
import { UsageError } from "./failures.js";
import type { Host } from "./host.js";
import { runtimeFolder } from "./installation.js";
import { newMemory } from "./memory.js";
import { type BuildOptions, settingsOf } from "./options.js";
import { type Output, outputOf } from "./output.js";
import { isInside } from "./paths.js";
import { shownPath } from "./reporting.js";
import { createSources, loadFile } from "./sources.js";

export interface Outcome<T> {
  /** Absent after an error. */
  readonly value: T | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Translation {
  readonly program: Program;
  readonly module: SourceModule;
  /** With what the config files add. */
  readonly options: BuildOptions;
}

const startOf = (path: string): Located => ({
  position: { file: { path, text: "", bundled: false }, line: 1, column: 0 },
});

/** As in Nim, the extension may be left out. */
const entryPath = (host: Host, input: string): string =>
  host.kindOf(input) === "file" || /\.\w+$/.test(input) ? input : `${input}.nim`;

export function loadEntry(host: Host, input: string, trees?: Memo<ParsedFile>): ParsedFile {
  const path = entryPath(host, input);
  return loadFile(host, path, trees) ?? fail(startOf(path), nameErrors.unreadableFile(utf8(shownPath(path))));
}

export function reporting<T>(input: string, work: (diagnostics: Diagnostic[]) => T): Outcome<T> {
  const diagnostics: Diagnostic[] = [];
  try {
    return { value: work(diagnostics), diagnostics };
  } catch (error) {
    if (!(error instanceof CompileError)) throw blame(error, startOf(input));
    return { value: undefined, diagnostics: [...diagnostics, error.diagnostic] };
  }
}

/** Everything up to the TypeScript tree, which is where the last error can arise. Paths are absolute. */
export function translate(
  host: Host,
  input: string,
  given: BuildOptions,
  allErrors = false,
  { trees } = newMemory(),
): Outcome<Translation> {
  return reporting(input, (diagnostics) => {
    if (given.lib && host.kindOf(given.lib) !== "folder") throw new UsageError(usageErrors.notALibrary(given.lib));
    host.progress?.(`checking ${basename(input)}`);
    const entry = loadEntry(host, input, trees);
    const options = configured(host, entry.file.path, given, diagnostics);
    const sources = createSources(host, entry.file, options, trees);
    const found: Diagnostic[] = [];
    const isWanted = ({ severity }: Diagnostic): boolean =>
      severity === "Error" || ((severity === "Hint" ? options.hints : options.warnings) ?? true);
    try {
      const program = checkProgram(
        entry,
        settingsOf(options),
        sources,
        createEvaluator(),
        allErrors ? (error) => found.push(error.diagnostic) : undefined,
        found,
      );
      host.progress?.("generating");
      const module = generateModule(program, lowerProgram(program));
      return { program, module, options };
    } finally {
      diagnostics.push(...found.filter(isWanted));
    }
  });
}

export async function build(
  base: Host,
  input: string,
  options: BuildOptions,
  memory = newMemory(),
): Promise<Outcome<Output>> {
  if (options.out && options.outDir) throw new UsageError(usageErrors.conflict("--out", "--out-dir"));
  const { host, facts } = recording(base);
  host.helper?.prepare();
  const { value, diagnostics } = translate(host, input, options, false, memory);
  const inputs = (): string[] => filesRead(facts).filter((path) => !isInside(runtimeFolder, path));
  try {
    return { value: value && (await outputOf(host, value, memory.texts, inputs)), diagnostics };
  } catch (error) {
    if (!(error instanceof CompileError)) throw blame(error, startOf(input));
    return { value: undefined, diagnostics: [...diagnostics, error.diagnostic] };
  }
}
