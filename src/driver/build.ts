import { basename } from "node:path";
import { utf8 } from "../../runtime/utf8.js";
import { generateModule } from "../codegen/module.js";
import type { SourceModule } from "../codegen/typescript/tree.js";
import { createEvaluator } from "../comptime/evaluator.js";
import { CompileError, type Diagnostic, fail, type Located } from "../diagnostics/diagnostic.js";
import { usageErrors } from "../diagnostics/driver-messages.js";
import { blame } from "../diagnostics/faults.js";
import { nameErrors } from "../diagnostics/name-messages.js";
import { lowerProgram } from "../ir/lower/program.js";
import type { ParsedFile, Program } from "../model/program.js";
import { checkProgram } from "../semantics/modules.js";
import { configured } from "./config/config.js";
import { filesRead, recording } from "./facts.js";
import { UsageError } from "./failures.js";
import type { Host } from "./host.js";
import { runtimeFolder } from "./installation.js";
import { type Memory, newMemory } from "./memory.js";
import { type BuildOptions, settingsOf } from "./options.js";
import { type Output, outputOf } from "./output.js";
import { isInside } from "./paths.js";
import { shownPath } from "./reporting.js";
import { revised } from "./revising.js";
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

export function loadEntry(host: Host, input: string, memory = newMemory()): ParsedFile {
  const path = entryPath(host, input);
  return loadFile(host, path, memory) ?? fail(startOf(path), nameErrors.unreadableFile(utf8(shownPath(path))));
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

/** A program as checking leaves it. */
export interface Checked {
  readonly program: Program;
  /** With what the config files add. */
  readonly options: BuildOptions;
  readonly diagnostics: readonly Diagnostic[];
}

const wantedBy =
  ({ hints, warnings }: BuildOptions) =>
  ({ severity }: Diagnostic): boolean =>
    severity === "Error" || ((severity === "Hint" ? hints : warnings) ?? true);

function check(host: Host, input: string, given: BuildOptions, memory: Memory, allErrors = false): Outcome<Checked> {
  return reporting(input, (diagnostics) => {
    if (given.lib && host.kindOf(given.lib) !== "folder") throw new UsageError(usageErrors.notALibrary(given.lib));
    host.progress?.(`checking ${basename(input)}`);
    const entry = loadEntry(host, input, memory);
    const options = configured(host, entry.file.path, given, diagnostics);
    const sources = createSources(host, entry.file, options, memory);
    const found: Diagnostic[] = [];
    const onError = allErrors ? (error: CompileError) => found.push(error.diagnostic) : undefined;
    try {
      const program = checkProgram(entry, settingsOf(options), sources, createEvaluator(), onError, found);
      return { program, options, diagnostics };
    } finally {
      diagnostics.push(...found.splice(0).filter(wantedBy(options)));
    }
  });
}

/** Lowering and generating, which is where the last error can arise. */
function generate(host: Host, { program, options, diagnostics: earlier }: Checked): Outcome<Translation> {
  return reporting(program.entry.path, (diagnostics) => {
    host.progress?.("generating");
    try {
      return { program, options, module: generateModule(program, lowerProgram(program)) };
    } finally {
      diagnostics.push(...earlier, ...program.warnings.splice(0).filter(wantedBy(options)));
    }
  });
}

/** Everything up to the TypeScript tree. Paths are absolute. */
export function translate(host: Host, input: string, options: BuildOptions, allErrors = false): Outcome<Translation> {
  const { value, diagnostics } = check(host, input, options, newMemory(), allErrors);
  return value ? generate(host, value) : { value, diagnostics };
}

export interface Build extends Outcome<Output> {
  /** Only the routines that were edited since the last build were checked. */
  readonly isRevision: boolean;
}

export async function build(base: Host, input: string, options: BuildOptions, memory = newMemory()): Promise<Build> {
  if (options.out && options.outDir) throw new UsageError(usageErrors.conflict("--out", "--out-dir"));
  base.progress?.("reading");
  base.helper?.prepare();
  const { kept } = memory;
  memory.kept = undefined;
  const again = recording(base);
  const revision = kept && revised(again.host, kept, memory);
  const { host, facts } = revision ? again : recording(base);
  const checked = revision ? { value: revision, diagnostics: [] } : check(host, input, options, memory);
  const { value, diagnostics } = checked.value ? generate(host, checked.value) : { ...checked, value: undefined };
  const isRevision = revision !== undefined;
  if (!value || !checked.value) return { value: undefined, diagnostics, isRevision };
  memory.kept = { checked: checked.value, facts: [...facts], asked: kept && revision ? kept.asked : facts };
  const inputs = (): string[] => filesRead(facts).filter((path) => !isInside(runtimeFolder, path));
  try {
    return { value: await outputOf(host, value, memory.texts, inputs), diagnostics, isRevision };
  } catch (error) {
    if (!(error instanceof CompileError)) throw blame(error, startOf(input));
    return { value: undefined, diagnostics: [...diagnostics, error.diagnostic], isRevision };
  }
}
