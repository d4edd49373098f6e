import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { build } from "esbuild";
import { asciiWidthPlugin, grammarPlugin, noLibFilesPlugin, separatePrintingPlugin } from "./plugins.js";

const common = { outdir: "dist", bundle: true, platform: "node", target: "node20" };

// V8's code cache works for scripts only, so the compiler is CommonJS. Its `import()`s still load on first use.
const script = {
  format: "cjs",
  outExtension: { ".js": ".cjs" },

  external: ["prettier"],
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "importMetaUrl", "import.meta.resolve": "undefined" },
  banner: { js: '"use strict";\nconst importMetaUrl = require("node:url").pathToFileURL(__filename).href;' },
  plugins: [grammarPlugin, asciiWidthPlugin, separatePrintingPlugin],
};

rmSync("dist/parts", { recursive: true, force: true });
await Promise.all([
  build({
    ...common,
    ...script,
    entryPoints: { compiler: "src/cli/compiler.ts", worker: "src/cli/worker.ts" },
  }),
  build({
    ...common,
    format: "esm",
    splitting: true,
    chunkNames: "parts/[name]-[hash]",
    entryPoints: { index: "src/index.ts", launch: "src/cli/launch.ts" },
  }),
  build({ entryPoints: ["runtime/*.ts"], outdir: "dist/runtime", format: "esm" }),
]);

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// ts-morph and prettier load in half the time as one minified file.
const printing = "src/emit/printing.ts";
if (
  [printing, "package-lock.json", "scripts/plugins.js"].some(
    (path) => changedAt(path) >= changedAt("dist/printing.cjs"),
  )
)
  await build({
    ...common,
    outExtension: script.outExtension,
    entryPoints: [printing],
    minify: true,
    plugins: [noLibFilesPlugin],
  });

for (const name of ["index", "driver/public-types"]) {
  const [source, target] = [`src/${name}.ts`, `dist/${name}.d.ts`];
  if (changedAt(target) > changedAt(source)) continue;
  const { default: ts } = await import("typescript");
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, ts.transpileDeclaration(readFileSync(source, "utf8"), {}).outputText);
}

createRequire(import.meta.url)("../dist/compiler.cjs").storeLibraryTrees();
