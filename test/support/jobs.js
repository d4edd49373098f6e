// Runs in a thread of its own: the compiler needs a large stack, and is several times slower inside jest's sandbox.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parentPort } from "node:worker_threads";

const require = createRequire(import.meta.url);

/** The command, without the cost of starting it. */
async function command(args) {
  const printed = { stdout: "", stderr: "" };
  const code = await require("../../dist/compiler.cjs").main(args, {
    out: (data) => (printed.stdout += Buffer.from(data).toString()),
    error: (text) => (printed.stderr += text),
  });
  return { code, ...printed };
}

/** Writes each `[path, text]` in turn, and builds after it both as watch mode does and afresh. */
async function rebuilds(entry, edits, options) {
  const { build, diskHost, newMemory } = require("../../dist/compiler.cjs");
  const shown = ({ value, diagnostics }) => ({
    files: value?.files,
    messages: diagnostics.map(({ text, position }) => `${position.line}: ${text}`),
  });
  const memory = newMemory();
  await build(diskHost, entry, options, memory);
  const outcomes = [];
  for (const [path, text] of edits) {
    writeFileSync(path, text);
    const [watched, fresh] = [await build(diskHost, entry, options, memory), await build(diskHost, entry, options)];
    outcomes.push({ isRevision: watched.isRevision, watched: shown(watched), fresh: shown(fresh) });
  }
  return outcomes;
}

/** Strips the types and joins a file with its imports. */
async function bundle(entry, options) {
  const outfile = entry.replace(/\.ts$/, ".bundle.mjs");
  const settings = { bundle: true, format: "esm", platform: "node", logLevel: "silent", ...options };
  await require("esbuild").build({ entryPoints: [entry], outfile, ...settings });
  return outfile;
}

/** The errors under the options that generated code promises to pass, from one program for all files. */
function typeErrors(files, extraOptions) {
  const ts = require("typescript");
  const program = ts.createProgram(files, {
    strict: true,
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
    noImplicitOverride: true,
    noImplicitReturns: true,
    erasableSyntaxOnly: true,
    verbatimModuleSyntax: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
    skipLibCheck: true,
    noEmit: true,
    ...extraOptions,
  });
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, " ");
    if (!file) return message;
    const { line } = file.getLineAndCharacterOfPosition(start);
    return `${file.fileName}:${line + 1}: ${message} | ${file.text.split("\n")[line].trim()}`;
  });
}

/** The files that get past the type checker with `any` or a directive. */
function escapingTypes(files) {
  const ts = require("typescript");
  const hasAny = (node) => node.kind === ts.SyntaxKind.AnyKeyword || ts.forEachChild(node, hasAny);
  return files.filter((path) => {
    const text = readFileSync(path, "utf8");
    if (/@ts-(nocheck|ignore|expect-error)/.test(text)) return true;
    return /\bany\b/.test(text) && hasAny(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
  });
}

const jobs = { command, rebuilds, bundle, typeErrors, escapingTypes };

parentPort.on("message", async ({ job, args }) => {
  try {
    parentPort.postMessage({ value: await jobs[job](...args) });
  } catch (error) {
    parentPort.postMessage({ failure: error.message });
  }
});
