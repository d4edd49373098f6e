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
