import { readFile } from "node:fs/promises";
import { grammar } from "ohm-js";

/** Compiles grammar.ohm while bundling, which spares every run Ohm's own parse of it. */
export const grammarPlugin = {
  name: "ohm",
  setup(build) {
    build.onLoad({ filter: /\.ohm$/ }, async ({ path }) => ({
      contents: grammar(await readFile(path, "utf8")).toRecipe(),
      loader: "text",
    }));
  },
};

/** yargs measures its help text with Unicode tables that take 60 ms to set up. That text is ASCII. */
export const asciiWidthPlugin = {
  name: "ascii-width",
  setup(build) {
    build.onResolve({ filter: /^string-width$/ }, ({ path }) => ({ path, namespace: "ascii-width" }));
    build.onLoad({ filter: /./, namespace: "ascii-width" }, () => ({
      contents: "export default (text) => text.length",
    }));
  },
};

/** ts-morph carries TypeScript's `lib` files as 3 MB of strings. Printing reads none of them. */
export const noLibFilesPlugin = {
  name: "no-lib-files",
  setup(build) {
    build.onLoad({ filter: /ts-morph-common\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(
        /^( +text: )"(\/\/\/ <reference |interface |declare ).*$/gm,
        '$1""',
      ),
    }));
  },
};

/** `src/emit/printing.ts` is a bundle of its own, which both threads load. */
export const separatePrintingPlugin = {
  name: "separate-printing",
  setup: (build) =>
    build.onResolve({ filter: /\/printing\.js$/ }, ({ kind }) =>
      kind === "dynamic-import" ? { path: "./printing.cjs", external: true } : undefined,
    ),
};
