import { readFileSync } from "node:fs";
import { join } from "node:path";
import yargs from "yargs";
import { build, loadEntry, reporting, translate } from "../driver/build.js";
import { diskHost } from "../driver/host.js";
import { packageRoot } from "../driver/installation.js";
import type { Options } from "../driver/options.js";
import { runModule } from "../driver/running.js";
import { writeOutput } from "../driver/writing.js";
import { treeRepr } from "../syntax/tree-repr.js";
import { report } from "./report.js";

const checkFlags = ["checks", "assertions", "overflowChecks", "boundChecks", "rangeChecks", "fieldChecks", "objChecks"];

/** Nim writes `--name:value` and `-d:value`. */
function inCommonSpelling(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.map((arg, index) => (index < end ? arg.replace(/^(--?\w+):/, "$1=") : arg));
}

function parseArguments(args: readonly string[]): Promise<Record<string, unknown> & { _: (string | number)[] }> {
  const { version } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as { version: string };
  return yargs(inCommonSpelling(args))
    .scriptName("nim2ts")
    .parserConfiguration({ "populate--": true, "greedy-arrays": false })
    .command("$0 <input>", "Transpile a Nim program to TypeScript")
    .command("run <input>", "Transpile and run, leaving nothing behind")
    .command("check <input>", "Report errors only")
    .command("parse <input>", "Print the syntax tree, as Nim's treeRepr does")
    .options({
      out: { alias: "o", type: "string", describe: "The TypeScript file to write" },
      define: { alias: "d", type: "string", array: true, describe: "Define a symbol: -d:name or -d:name=value" },
      path: { alias: "p", type: "string", array: true, describe: "Look for modules in this folder too" },
      int: { choices: ["number", "bigint"], describe: "How int is stored" },
      format: { type: "boolean", default: true, describe: "Format with prettier; --no-format skips that" },
      "max-expansions": { type: "number", describe: "How deep templates and macros may nest" },
      "max-eval-seconds": { type: "number", describe: "How long one compile-time evaluation may run" },
      skipParentCfg: { type: "boolean", describe: "Read no configuration from parent folders" },
      skipUserCfg: { type: "boolean", describe: "Read no configuration from the user's folder" },
      ...Object.fromEntries(
        checkFlags.map((name) => [
          name,
          { choices: ["on", "off"], hidden: name !== "checks", describe: "Run-time checks" },
        ]),
      ),
    })
    .example("$0 app.nim -o app.ts", "write app.ts, and nim-runtime/ beside it")
    .example("$0 run app.nim -- a b", "run with the arguments a and b")
    .version(version)
    .strict()
    .fail((message) => {
      process.stderr.write(`nim2ts: ${message}\nRun nim2ts --help for usage.\n`);
      process.exit(2);
    })
    .parseAsync();
}

/** Runs the command, and gives its exit code. */
async function main(args: readonly string[]): Promise<number> {
  const flags = await parseArguments(args);
  const input = String(flags["input"]);
  const checks = Object.fromEntries(checkFlags.flatMap((name) => (flags[name] ? [[name, flags[name] === "on"]] : [])));
  const options = { ...flags, defines: flags["define"], paths: flags["path"], checks } as Options;
  const [command] = flags._;
  if (command === "parse") {
    const { value, diagnostics } = reporting(() => treeRepr(loadEntry(diskHost, input).tree));
    report(diagnostics);
    if (value) process.stdout.write(Buffer.from(`${value}\n`, "latin1"));
    return value ? 0 : 1;
  }
  if (command === "check" || command === "run") {
    const { value, diagnostics } = translate(diskHost, input, options);
    report(diagnostics);
    return !value ? 1 : command === "run" ? runModule(value, ((flags["--"] ?? []) as unknown[]).map(String)) : 0;
  }
  const { value, diagnostics } = await build(diskHost, input, options);
  report(diagnostics);
  if (!value) return 1;
  writeOutput(typeof flags["out"] === "string" ? flags["out"] : input.replace(/(\.nim)?$/, ".ts"), value);
  return 0;
}

process.exitCode = await main(process.argv.slice(2));
