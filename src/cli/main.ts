import { resolve } from "node:path";
import { usageErrors } from "../diagnostics/driver-messages.js";
import { cachedBuild } from "../driver/build-cache.js";
import { loadEntry, reporting, translate } from "../driver/build.js";
import { diskHost } from "../driver/host.js";
import { publicDiagnostic, shownPath } from "../driver/reporting.js";
import { runnableScript } from "../driver/running.js";
import { outdatedFiles, writeOutput } from "../driver/writing.js";
import { treeRepr } from "../syntax/tree-repr.js";
import { type Invocation, parseArguments } from "./arguments.js";
import { ExitCode } from "./exit-codes.js";
import { createReporter, type Reporter, reportFailure, type Terminal } from "./reporter.js";
import { watch } from "./watch.js";

async function perform(invocation: Invocation, reporter: Reporter, terminal: Terminal): Promise<number> {
  const { command, options, programArguments } = invocation;
  const input = resolve(invocation.input);
  const host = { ...diskHost, print: terminal.out, progress: terminal.progress, helper: terminal.helper };
  if (command === "parse") {
    const { value, diagnostics } = reporting(input, () => treeRepr(loadEntry(diskHost, input).tree));
    reporter.diagnostics(diagnostics.map(publicDiagnostic));
    if (value) terminal.out(Buffer.from(`${value}\n`, "latin1"));
    return value ? ExitCode.done : ExitCode.errors;
  }
  if (command === "check" || command === "run") {
    const { value, diagnostics } = translate(host, input, options, command === "check");
    reporter.diagnostics(diagnostics.map(publicDiagnostic));
    if (!value) return ExitCode.errors;
    if (command === "run")
      terminal.run({ script: runnableScript(value.program, value.module), args: programArguments });
    return ExitCode.done;
  }
  if (command === "watch") return watch(host, { input, options, reporter, terminal });
  const { output, diagnostics } = await cachedBuild(host, input, options);
  terminal.progress?.(undefined);
  reporter.diagnostics(diagnostics);
  if (!output) return ExitCode.errors;
  if (command === "verify") {
    const outdated = outdatedFiles(output);
    for (const path of outdated) reporter.problem(usageErrors.stale(shownPath(path)));
    return outdated.length > 0 ? ExitCode.errors : ExitCode.done;
  }
  writeOutput(output, options.force ?? false);
  return ExitCode.done;
}

/** Runs the command, and gives its exit code. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  let reporter: Reporter | undefined;
  try {
    const invocation = await parseArguments(args);
    if (typeof invocation !== "string")
      return await perform(invocation, (reporter = createReporter(terminal, invocation.json)), terminal);
    terminal.out(`${invocation}\n`);
    return ExitCode.done;
  } catch (error) {
    const code = reportFailure(reporter ?? createReporter(terminal, false), error);
    if (!reporter) terminal.error("Run nim2ts --help for usage.\n");
    return code;
  }
}
