import { resolve } from "node:path";
import { type Check, checkNames, defineKey, type Settings } from "../model/program.js";
import { featureDefines } from "./features.js";
import type { Options } from "./public-types.js";

/** The options of the API, and what only Nim's flags can set. */
export interface BuildOptions extends Options {
  /** Modules that every module of the program imports. */
  readonly imports?: readonly string[];
  /** Nim's experimental features. */
  readonly features?: readonly string[];
  readonly warnings?: boolean;
  readonly hints?: boolean;
  readonly cache?: boolean;
}

/** The options with absolute paths. */
export function anchored(options: BuildOptions, folder: string): BuildOptions {
  const absolute = (path: string | undefined): string | undefined => path && resolve(folder, path);
  return {
    ...options,
    out: absolute(options.out),
    outDir: absolute(options.outDir),
    depfile: absolute(options.depfile),
    lib: absolute(options.lib),
    paths: options.paths?.map((path) => resolve(folder, path)),
  };
}

export const definedName = (define: string): string => defineKey(define.replace(/[=:].*/s, ""));

/** The options `over` applied after those of `base`. */
export function layered(base: BuildOptions, over: BuildOptions): BuildOptions {
  const both = (key: "defines" | "paths" | "imports" | "features"): string[] => [
    ...(base[key] ?? []),
    ...(over[key] ?? []),
  ];
  const redefined = new Set(over.defines?.map(definedName));
  return {
    ...base,
    ...Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined)),
    defines: both("defines"),
    undefines: [...(base.undefines ?? []).filter((name) => !redefined.has(defineKey(name))), ...(over.undefines ?? [])],
    paths: both("paths"),
    imports: both("imports"),
    features: both("features"),
    checks: { ...(over.checks?.["checks"] === undefined && base.checks), ...over.checks },
  };
}

const predefined = [
  "js",
  "nim2ts",
  "nimPreviewFloatRoundtrip",
  "littleEndian",
  "cpu64",
  "gcOrc",
  "gcDestructors",
  "nimV2",
  "nimSeqsV2",
  ...featureDefines,
];

export function settingsOf(options: BuildOptions): Settings {
  const defines = new Map<string, string>();
  for (const define of [...predefined, ...(options.defines ?? [])]) {
    const [, name = define, value = "true"] = /^([^=:]*)[=:](.*)$/s.exec(define) ?? [];
    defines.set(defineKey(name), Buffer.from(value).toString("latin1"));
  }
  for (const name of options.undefines ?? []) defines.delete(defineKey(name));
  if (defines.has("danger")) defines.set("release", "true");
  const isOn = (name: string): boolean =>
    options.checks?.[name] ?? options.checks?.["checks"] ?? !defines.has("danger");
  return {
    defines,
    checks: new Set<Check>(checkNames.filter((check) => isOn(`${check}Checks`))),
    assertions: isOn("assertions"),
    imports: (options.imports ?? []).map((name) => Buffer.from(name).toString("latin1")),
    features: options.features ?? [],
    wideInt: options.int === "bigint",
    expansionLimit: options.maxExpansions ?? 1000,
    evaluationLimit: options.maxEvalSeconds ?? 10,
    allowExec: options.allowExec ?? false,
  };
}
