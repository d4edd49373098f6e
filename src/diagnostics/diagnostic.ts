/** Nim source. `text` holds one byte a unit, as every Nim string does. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** Part of the standard library that ships with nim2ts. */
  readonly bundled: boolean;
}

/** Lines count from 1 and columns from 0, as in Nim's `LineInfo`. */
export interface Position {
  readonly file: SourceFile;
  readonly line: number;
  readonly column: number;
}

/** Its texts hold one byte a unit, like the names in them, so the catalogues keep to ASCII. */
export interface Message {
  readonly text: string;
  readonly details?: readonly string[];
  readonly hint?: string;
}

export type Severity = "Error" | "Warning" | "Hint";

/** One step on the way to a diagnostic: the call that expanded a template or instantiated a generic. */
export interface Instantiation {
  readonly position: Position;
  readonly name: string;
}

export interface Diagnostic extends Message {
  readonly severity: Severity;
  readonly position: Position;
  /** Innermost first. */
  readonly chain: Instantiation[];
}

export const nowhere: Position = { file: { path: "", text: "", bundled: true }, line: 0, column: 0 };

export class CompileError extends Error {
  readonly diagnostic: Diagnostic;
  /** Ends the build even inside `compiles` or a concept, which otherwise turn errors into `false`. */
  readonly fatal: boolean;

  constructor(position: Position, message: Message, fatal = false) {
    super(message.text);
    this.diagnostic = { ...message, severity: "Error", position, chain: [] };
    this.fatal = fatal;
  }
}

export interface Located {
  readonly position: Position;
}

export function fail(at: Located, message: Message): never {
  throw new CompileError(at.position, message);
}

/** As `fail`, with a better hint if `advice` finds one. Most errors only end a trial, so it is asked on report. */
export function failAdvising(at: Located, message: Message, advice: () => string | undefined): never {
  const error = new CompileError(at.position, message);
  Object.defineProperty(error.diagnostic, "hint", { enumerable: true, get: () => advice() ?? message.hint });
  throw error;
}

export function abort(at: Located, message: Message): never {
  throw new CompileError(at.position, message, true);
}

/** Runs `work`, recording `step` in the chain of any error that passes. */
export function within<T>(step: Instantiation, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof CompileError) error.diagnostic.chain.push(step);
    throw error;
  }
}

/** The result of `work`, or undefined where the program under check is at fault. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof CompileError && !error.fatal) return undefined;
    throw error;
  }
}

export const fileNameOf = (path: string): string => path.replace(/^.*[/\\]/, "");
