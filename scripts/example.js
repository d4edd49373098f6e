// Runs the TypeScript that `npm run example` has written. Node 20 cannot strip types, so esbuild does.
import { build } from "esbuild";

const { outputFiles } = await build({
  entryPoints: ["examples/out/maze.ts"],
  bundle: true,
  format: "esm",
  write: false,
});
await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
console.log("\nexamples/maze.nim became examples/out/maze.ts.");
