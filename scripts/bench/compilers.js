import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { time } from "./timing.js";

const launcher = fileURLToPath(new URL("../../bin/nim2ts.js", import.meta.url));
const ownConfigOnly = ["--skipParentCfg", "--skipUserCfg"];
const nim = process.env.NIM ?? "nim";

/** Without a Nim compiler, the comparisons with `nim js` are left out. */
export const hasNim = spawnSync(nim, ["--version"]).status === 0;

export const scratch = mkdtempSync(join(tmpdir(), "nim2ts-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const nodeCommand = (script, ...args) => [process.execPath, script, ...args];

export const nim2tsCommand = (source, output, ...flags) =>
  nodeCommand(launcher, source, "-o", output, ...ownConfigOnly, ...flags);

export function nimJsCommand(source, output, ...flags) {
  const settings = ["-d:nodejs", "-d:nimPreviewFloatRoundtrip", "--hints:off", "--warnings:off", ...ownConfigOnly];
  return [nim, "js", ...settings, ...flags, `--nimcache:${output}.cache`, `--out:${output}`, source];
}

const outputFor = (source, extension) => join(mkdtempSync(join(scratch, "out-")), basename(source, ".nim") + extension);

/** Transpiles a program, and gives the path of a script that Node can run. */
export function buildWithNim2ts(source, ...flags) {
  const output = outputFor(source, ".ts");
  time(nim2tsCommand(source, output, ...flags));
  const outfile = output.replace(/ts$/, "mjs");
  buildSync({ entryPoints: [output], outfile, bundle: true, format: "esm", platform: "node" });
  return outfile;
}

export function buildWithNimJs(source, ...flags) {
  const output = outputFor(source, ".cjs");
  time(nimJsCommand(source, output, ...flags));
  return output;
}
