import { type Check, checkNames, defineKey, type Settings } from "../model/program.js";

export interface Options {
  /** As `-d:` takes them: `name` or `name=value`. */
  readonly defines?: readonly string[];
  /** Folders in which to look for modules. */
  readonly paths?: readonly string[];
  /** Run-time checks to turn on or off, by Nim's names: `checks`, `overflowChecks`, `assertions`, … */
  readonly checks?: Readonly<Record<string, boolean>>;
  readonly int?: "number" | "bigint";
  readonly format?: boolean;
  readonly maxExpansions?: number;
  readonly maxEvalSeconds?: number;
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
];

export function settingsOf(options: Options): Settings {
  const defines = new Map<string, string>();
  for (const define of [...predefined, ...(options.defines ?? [])]) {
    const [, name = define, value = "true"] = /^([^=:]*)[=:](.*)$/s.exec(define) ?? [];
    defines.set(defineKey(name), Buffer.from(value).toString("latin1"));
  }
  if (defines.has("danger")) defines.set("release", "true");
  const isOn = (name: string): boolean =>
    options.checks?.[name] ?? options.checks?.["checks"] ?? !defines.has("danger");
  return {
    defines,
    checks: new Set<Check>(checkNames.filter((check) => isOn(`${check}Checks`))),
    assertions: isOn("assertions"),
    wideInt: options.int === "bigint",
    expansionLimit: options.maxExpansions ?? 1000,
    evaluationLimit: options.maxEvalSeconds ?? 10,
  };
}
