import { usageErrors } from "../diagnostics/driver-messages.js";
import { checkNames, defineKey } from "../model/program.js";
import { type BuildOptions, definedName } from "./options.js";

/** A flag as Nim spells it: `--name:value`. */
export interface Switch {
  readonly name: string;
  readonly value: string | undefined;
}

/** Gives the options with the switch applied, or says what is wrong with it. */
type Effect = (options: BuildOptions, given: Switch) => BuildOptions | string;

const spelled = (name: string): string => `${name.length === 1 ? "-" : "--"}${name}`;

const valued =
  (change: (options: BuildOptions, value: string) => BuildOptions): Effect =>
  (options, { name, value }) =>
    value ? { ...options, ...change(options, value) } : usageErrors.missingValue(spelled(name));

const toggle =
  (change: (options: BuildOptions, on: boolean) => BuildOptions | undefined): Effect =>
  (options, { name, value = "" }) => {
    if (!/^(on|off|)$/i.test(value)) return usageErrors.badValue(spelled(name), value, "on or off");
    const changed = change(options, value.toLowerCase() !== "off");
    return changed ? { ...options, ...changed } : usageErrors.unsupportedFlag(`${spelled(name)}:on`);
  };

const check = (name: string): Effect => toggle(({ checks }, on) => ({ checks: { ...checks, [name]: on } }));

/** A flag that the library reads as a defined symbol. */
const defining = (ifOn: string, ifOff?: string): Effect =>
  toggle(({ defines = [], undefines = [] }, on) => {
    const [added, removed] = on ? [ifOn, ifOff] : [ifOff, ifOn];
    return {
      defines: added ? [...defines, added] : defines,
      undefines: [...undefines.filter((name) => name !== added), ...(removed ? [removed] : [])],
    };
  });

const effects: Readonly<Record<string, Effect>> = {
  define: valued(({ defines = [], undefines = [] }, value) => ({
    defines: [...defines, value],
    undefines: undefines.filter((name) => definedName(name) !== definedName(value)),
  })),
  undef: valued(({ undefines = [] }, value) => ({ undefines: [...undefines, value] })),
  path: valued(({ paths = [] }, value) => ({ paths: [...paths, value] })),
  import: valued(({ imports = [] }, value) => ({ imports: [...imports, value] })),
  experimental: (options, { value }) => ({
    ...options,
    features: [...(options.features ?? []), ...(value ? [value] : [])],
  }),
  checks: toggle((_, on) => ({ checks: { checks: on } })),
  assertions: check("assertions"),
  ...Object.fromEntries(checkNames.map((name) => [`${name}checks`, check(`${name}Checks`)])),
  ...Object.fromEntries(
    ["floatchecks", "nanchecks", "infchecks", "panics"].map((name) => [name, toggle((_, on) => (on ? undefined : {}))]),
  ),
  stacktrace: defining("nim2tsStackTraceOn", "nim2tsStackTraceOff"),
  profiler: defining("profiler"),
  warnings: toggle((_, warnings) => ({ warnings })),
  hints: toggle((_, hints) => ({ hints })),
  skipusercfg: toggle((_, skipUserCfg) => ({ skipUserCfg })),
  skipparentcfg: toggle((_, skipParentCfg) => ({ skipParentCfg })),
  skipprojcfg: toggle((_, skipProjCfg) => ({ skipProjCfg })),
  int: (options, { value = "" }) =>
    value === "number" || value === "bigint"
      ? { ...options, int: value }
      : usageErrors.badValue("--int", value, "number or bigint"),
};

const shortNames: Readonly<Record<string, string>> = {
  d: "define",
  u: "undef",
  p: "path",
  x: "checks",
  a: "assertions",
};

/** These concern the C compiler, the memory manager, debugging, or Nim's own messages and caches. */
const irrelevant = new Set(
  `app asm backend b benchmarkvm cc cincludes clib clibdir clearnimblepath colors compileonly c cppcompiletoc cpu
  debugger debuginfo declaredlocs deepcopy dynliboverride dynliboverrideall embedsrc errormax exceptions
  excessivestacktrace filenames forcebuild f gc genscript header hint hintaserror hotcodereloading implicitstatic
  incremental jsbigint64 linedir linetrace listcmd listfullpaths maxcalldepthvm maxloopiterationsvm mm nilchecks
  nimblepath nimcache nimmainprefix nolinking nomain nonimblepath opt os parallelbuild passc t passl l patterns
  processing profilevm refchecks showallmismatches sinkinference skipcfg spellsuggest stacktracemsgs
  staticboundchecks stylecheck stylechecks threadanalysis threads tlsemulation trmacros unitsep usenimcache
  verbosity warning warningaserror`.split(/\s+/),
);

/** Such as `gcc.options.always` and `amd64.windows.gcc.exe`. */
const isToolSetting = (key: string): boolean => key.includes(".");

/** Nim ignores case and underscores in a flag's name, and `hint[Name]` is `hint`. */
function keyOf(name: string): string {
  const key = defineKey(name.replace(/\[.*\]$/, ""));
  return Object.hasOwn(shortNames, key) ? (shortNames[key] ?? key) : key;
}

export const isNimSwitch = (name: string): boolean =>
  Object.hasOwn(effects, keyOf(name)) || irrelevant.has(keyOf(name)) || isToolSetting(keyOf(name));

export const isPathSwitch = (name: string): boolean => keyOf(name) === "path";
export const needsValue = (name: string): boolean => ["define", "undef", "path", "import", "int"].includes(keyOf(name));

export function applySwitch(options: BuildOptions, given: Switch): BuildOptions | string {
  if (!isNimSwitch(given.name)) return usageErrors.unknownFlag(spelled(given.name));
  return effects[keyOf(given.name)]?.(options, given) ?? options;
}
