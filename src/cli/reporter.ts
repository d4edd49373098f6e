import { faultMessages } from "../diagnostics/driver-messages.js";
import { faultDiagnostic, reasonOf, UsageError } from "../driver/failures.js";
import type { Diagnostic } from "../driver/public-types.js";
import { publicDiagnostic } from "../driver/reporting.js";
import type { Helper } from "../emit/printer.js";
import { ExitCode } from "./exit-codes.js";

export interface Runnable {
  readonly script: string;
  readonly args: readonly string[];
}

export interface Terminal {
  /** Hands the process over to a program once the command is done. */
  run(program: Runnable): void;
  out(data: string | Uint8Array): void;
  error(text: string): void;
  /** Hears each step of a build, and `undefined` at its end. */
  progress?(step: string | undefined): void;
  readonly helper?: Helper;
}

export interface Reporter {
  diagnostics(diagnostics: readonly Diagnostic[]): void;
  /** An error that has no place in the program. */
  problem(message: string): void;
}

export const createReporter = (terminal: Terminal, json: boolean): Reporter => ({
  diagnostics(diagnostics) {
    for (const each of diagnostics) terminal.error(`${json ? JSON.stringify(each) : each.formatted}\n`);
  },
  problem(message) {
    const formatted = `nim2ts: ${message}`;
    terminal.error(`${json ? JSON.stringify({ severity: "error", message, formatted }) : formatted}\n`);
  },
});

/** Reports what ended a command early, and gives the exit code for it. */
export function reportFailure(reporter: Reporter, error: unknown): number {
  if (error instanceof UsageError) {
    reporter.problem(error.message);
    return ExitCode.usage;
  }
  const fault = faultDiagnostic(error);
  if (fault) reporter.diagnostics([publicDiagnostic(fault)]);
  else reporter.problem(faultMessages.internal(reasonOf(error)).text);
  return ExitCode.fault;
}
