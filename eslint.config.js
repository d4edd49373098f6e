import javascript from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Data flows one way: a folder may import those before it, and none after it. */
const layers = ["diagnostics", "syntax", "model", "semantics", "ir", "codegen", "emit", "comptime", "driver", "cli"];

function layerRule(layer, index) {
  const later = layers.slice(index + 1);
  const patterns = later.length > 0 ? [{ regex: `^(\\.\\./)+(${later.join("|")})/`, message: "It comes later." }] : [];
  if (layer !== "driver" && layer !== "cli") {
    patterns.push({ regex: "^node:(fs|child_process|os)", message: "Only driver/ and cli/ reach the outside." });
  }
  return { files: [`src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const nodeGlobals = Object.fromEntries(
  ["process", "console", "Buffer", "URL", "setTimeout", "clearTimeout", "performance"].map((name) => [
    name,
    "readonly",
  ]),
);

export default defineConfig(
  { ignores: ["dist", "coverage", "examples/out", "fixtures"] },
  javascript.configs.recommended,
  typescript.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: nodeGlobals } },
  {
    files: ["src/**", "runtime/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "max-lines-per-function": ["error", 60],
    },
  },
  { rules: { "no-nested-ternary": "error", "max-lines": ["error", 499] } },
  layers.map(layerRule),
);
