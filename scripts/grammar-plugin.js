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
