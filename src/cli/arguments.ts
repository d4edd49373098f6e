import { readFileSync } from "node:fs";
import { join } from "node:path";
import yargs from "yargs";
import { usageErrors } from "../diagnostics/driver-messages.js";
import { UsageError } from "../driver/failures.js";
import { packageRoot } from "../driver/installation.js";
import { anchored, type BuildOptions } from "../driver/options.js";
import { applySwitch, isNimSwitch, needsValue } from "../driver/switches.js";

export interface Invocation {
  readonly command: "build" | "watch" | "verify" | "run" | "check" | "parse";
  readonly input: string;
  readonly options: BuildOptions;
  readonly json: boolean;
  readonly programArguments: readonly string[];
}

const output = "Output:";
const program = "Program:";

const flags = {
  out: { alias: "o", type: "string", requiresArg: true, group: output, describe: "The TypeScript file to write" },
  "out-dir": { type: "string", requiresArg: true, group: output, describe: "Write one file a module into this folder" },
  watch: { alias: "w", type: "boolean", group: output, describe: "Build again on each change" },
  verify: { type: "boolean", group: output, describe: "Write nothing; exit with 1 if the output is out of date" },
  force: { type: "boolean", group: output, describe: "Replace files that nim2ts did not generate" },
  "source-map": { type: "boolean", group: output, describe: "Write a map that leads to the Nim lines" },
  depfile: { type: "string", requiresArg: true, group: output, describe: "List the inputs for Make or Ninja" },
  runtime: { type: "string", requiresArg: true, group: output, describe: "Import the runtime from this specifier" },
  "import-ext": { choices: ["js", "ts", "none"], group: output, describe: "How relative imports end" },
  format: { type: "boolean", group: output, describe: "Format with prettier; --no-format skips that" },
  lib: { type: "string", requiresArg: true, group: program, describe: "Nim's lib folder, for modules not bundled" },
  "allow-exec": { type: "boolean", group: program, describe: "Let staticExec and gorge run commands" },
  examples: { type: "boolean", group: program, describe: "With run or check: take the runnableExamples" },
  "max-expansions": { type: "number", group: program, describe: "How deep templates and macros may nest" },
  "max-eval-seconds": { type: "number", group: program, describe: "How long one compile-time evaluation may run" },
  cache: { type: "boolean", describe: "Reuse the result of an unchanged build; --no-cache does not" },
  diagnostics: { choices: ["text", "json"], describe: "The form of errors and warnings" },
} as const;

/** Listed for `--help`. Their order matters and their spelling is free, so `takeSwitches` reads them. */
const nimFlags = {
  define: { alias: "d", group: program, describe: "Define a symbol: -d:name or -d:name=value" },
  undef: { alias: "u", group: program, describe: "Undefine a symbol" },
  path: { alias: "p", group: program, describe: "Look for modules in this folder too" },
  int: { choices: ["number", "bigint"], group: program, describe: "How int is stored" },
  checks: { choices: ["on", "off"], group: program, describe: "Run-time checks; also --boundChecks and its kin" },
  skipParentCfg: { group: program, describe: "Read no config files from parent folders" },
  skipUserCfg: { group: program, describe: "Read no config files from the user's folder" },
} as const;

const ownNames = new Set([...Object.keys(flags), "o", "w", "no-format", "no-cache", "help", "h", "version", "v"]);

/** Applies Nim's flags, and gives the other arguments with `--name=value` for Nim's `--name:value`. */
function takeSwitches(args: readonly string[]): { options: BuildOptions; rest: string[] } {
  const [queue, rest] = [[...args], new Array<string>()];
  let options: BuildOptions = {};
  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    const [, dashes, written, value] = /^(--?)([^:=]+)(?:[:=](.*))?$/s.exec(arg) ?? [];
    const name = written?.replace(/^outdir$/i, "out-dir");
    if (name === undefined) rest.push(arg);
    else if (isNimSwitch(name)) {
      const takesNext = needsValue(name) ? !queue[0]?.startsWith("-") : /^(on|off)$/.test(queue[0] ?? "");
      const applied = applySwitch(options, { name, value: value ?? (takesNext ? queue.shift() : undefined) });
      if (typeof applied === "string") throw new UsageError(applied);
      options = applied;
    } else if (ownNames.has(name))
      rest.push(`${name.length > 1 ? "--" : "-"}${name}${value === undefined ? "" : `=${value}`}`);
    else throw new UsageError(usageErrors.unknownFlag(`${dashes}${written}`));
  }
  return { options, rest };
}

const outputFlags = ["out", "out-dir", "watch", "verify", "source-map", "depfile"];
const exclusive = [
  ["out", "out-dir"],
  ["watch", "verify"],
] as const;

function requireConsistent(given: Readonly<Record<string, unknown>>, command: string | undefined): void {
  for (const [first, second] of exclusive)
    if (given[first] && given[second]) throw new UsageError(usageErrors.conflict(`--${first}`, `--${second}`));
  for (const name of Object.keys(flags)) {
    const value = given[name];
    if (value === "") throw new UsageError(usageErrors.missingValue(`--${name}`));
    if (value && command && outputFlags.includes(name))
      throw new UsageError(usageErrors.conflict(`--${name}`, command));
    if (typeof value === "number" && !(value > 0))
      throw new UsageError(usageErrors.badValue(`--${name}`, String(value), "a positive number"));
  }
}

const usage = `Usage:
  nim2ts input.nim -o out.ts      write one file, and nim-runtime/ beside it
  nim2ts input.nim --out-dir gen  write one file a module
  nim2ts run input.nim -- ARGS    transpile and run, leaving nothing behind
  nim2ts check input.nim          report errors only
  nim2ts parse input.nim          print the syntax tree, as Nim's treeRepr does`;

const commands = ["run", "check", "parse"] as const;
const buildModes = ["watch", "verify"] as const;

function commandAndInput(words: readonly string[]): { command: (typeof commands)[number] | undefined; input: string } {
  const command = commands.find((name) => name === words[0]);
  const [input, ...extra] = words.slice(command ? 1 : 0);
  if (!input) throw new UsageError(usageErrors.noInput());
  if (extra[0] === undefined) return { command, input };
  if (command === "run") throw new UsageError(usageErrors.bareArguments(extra[0]));
  const isWord = !command && /^[a-z]+$/.test(input);
  throw new UsageError(isWord ? usageErrors.unknownCommand(input) : usageErrors.severalInputs([input, ...extra]));
}

/** What the arguments ask for, or the text that answers them. */
export async function parseArguments(args: readonly string[]): Promise<Invocation | string> {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const { options, rest } = takeSwitches(args.slice(0, end));
  const parser = yargs(rest)
    .scriptName("nim2ts")
    .detectLocale(false)
    .parserConfiguration({ "duplicate-arguments-array": false, "parse-positional-numbers": false })
    .help(false)
    .version(false)
    .options({ ...flags, ...nimFlags })
    .options({ help: { alias: "h", type: "boolean", describe: "Show this help" } })
    .options({ version: { alias: "v", type: "boolean", describe: "Show the version" } })
    .fail((message) => {
      throw new UsageError(message);
    });
  const given = parser.parseSync();
  if (given.help) return `${usage}\n\n${await parser.wrap(100).getHelp()}`;
  if (given.version)
    return (JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as { version: string }).version;
  const { command, input } = commandAndInput(given._.map(String));
  if (end < args.length && command !== "run") throw new UsageError(usageErrors.argumentsWithoutRun());
  requireConsistent(given, command);
  if (given.examples && command !== "run" && command !== "check")
    throw new UsageError(usageErrors.conflict("--examples", command ?? "a build"));
  const defines = given.examples ? [...(options.defines ?? []), "nim2tsExamples"] : options.defines;
  const { out, outDir, force, sourceMap, depfile, runtime, importExt, format, cache } = given;
  const { lib, allowExec, maxExpansions, maxEvalSeconds } = given;
  const written = { out, outDir, force, sourceMap, depfile, runtime, importExt, format, cache };
  return {
    command: command ?? buildModes.find((mode) => given[mode]) ?? "build",
    input,
    options: anchored(
      { ...options, ...written, defines, lib, allowExec, maxExpansions, maxEvalSeconds },
      process.cwd(),
    ),
    json: given.diagnostics === "json",
    programArguments: args.slice(end + 1),
  };
}
