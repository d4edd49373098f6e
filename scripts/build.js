import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { grammarPlugin } from "./grammar-plugin.js";

const { metafile } = await build({
  entryPoints: { main: "src/cli/main.ts", library: "src/driver/library.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  external: ["ts-morph", "prettier"],
  metafile: true,
  plugins: [grammarPlugin],
});

await build({ entryPoints: ["runtime/*.ts"], outdir: "dist/runtime", format: "esm" });

for (const name of readdirSync("dist")) {
  if (name.endsWith(".js") && !(`dist/${name}` in metafile.outputs)) rmSync(`dist/${name}`);
}

const { storeLibraryTrees } = await import("../dist/library.js");
storeLibraryTrees();
