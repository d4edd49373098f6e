/** Each option does what the flag of the same name does. Relative paths start at the working folder. */
export interface Options {
  /** The TypeScript file; by default the input with the extension `.ts`. */
  readonly out?: string;
  /** A folder for one file a module, in place of `out`. */
  readonly outDir?: string;
  /** As `-d:` takes them: `name` or `name=value`. */
  readonly defines?: readonly string[];
  readonly undefines?: readonly string[];
  /** Folders in which to look for modules. */
  readonly paths?: readonly string[];
  /** Nim's `lib` folder, for the standard modules that nim2ts does not bundle. */
  readonly lib?: string;
  /** Run-time checks to turn on or off, by Nim's names: `checks`, `overflowChecks`, `assertions`, … */
  readonly checks?: Readonly<Record<string, boolean>>;
  readonly int?: "number" | "bigint";
  readonly format?: boolean;
  readonly sourceMap?: boolean;
  readonly depfile?: string;
  readonly runtime?: string;
  readonly importExt?: "js" | "ts" | "none";
  readonly allowExec?: boolean;
  readonly force?: boolean;
  readonly skipParentCfg?: boolean;
  readonly skipProjCfg?: boolean;
  readonly skipUserCfg?: boolean;
  readonly maxExpansions?: number;
  readonly maxEvalSeconds?: number;
  /** Files in memory, by path. They are read in place of those on the disk. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
}

/** Lines and columns count from 1, and a column counts bytes, as in Nim's own messages. */
export interface Place {
  /** An absolute path. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Diagnostic extends Place {
  readonly severity: "error" | "warning" | "hint";
  readonly message: string;
  readonly details: readonly string[];
  readonly hint?: string;
  /** The uses of templates, macros and generics that lead here, innermost first. */
  readonly chain: readonly (Place & { readonly name: string })[];
  /** All of the above with the source line, as the command prints it. */
  readonly formatted: string;
}

export interface CheckResult {
  /** False if the program has an error. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface OutputFile {
  /** An absolute path. */
  readonly path: string;
  readonly text: string;
}

export interface TranspileResult extends CheckResult {
  /** The entry's module first, then other modules, source maps, the runtime and the depfile. Empty after an error. */
  readonly files: readonly OutputFile[];
}
