import { faultMessages } from "../diagnostics/driver-messages.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { placeOfFault } from "../diagnostics/faults.js";
import { formatDiagnostic } from "./reporting.js";

/** The command is at fault, not the program: a wrong flag, or an output that may not be written. */
export class UsageError extends Error {}

export const reasonOf = (error: unknown): string =>
  String((error as Partial<Error> | null)?.message ?? error).split("\n")[0] ?? "";

/** A fault of nim2ts, at the Nim code that it was working on. */
export function faultDiagnostic(error: unknown): Diagnostic | undefined {
  const position = placeOfFault(error);
  const stack = process.env["NIM2TS_DEBUG"] ? String((error as Error).stack).split("\n") : [];
  return (
    position && { ...faultMessages.internal(reasonOf(error)), details: stack, severity: "Error", position, chain: [] }
  );
}

export function describeFailure(error: unknown): string {
  if (error instanceof UsageError) return error.message;
  const fault = faultDiagnostic(error);
  return fault ? formatDiagnostic(fault) : faultMessages.internal(reasonOf(error)).text;
}
