import { dirname, join } from "node:path";
import { usageErrors } from "../diagnostics/driver-messages.js";
import type { Printer, Style } from "../emit/printer.js";
import { reasonOf, UsageError } from "./failures.js";
import { foldersUpFrom, type Host } from "./host.js";
import { shownPath } from "./reporting.js";

const scripts = ["js", "cjs", "mjs", "ts", "cts", "mts"];
const configNames = [
  ".editorconfig",
  ".prettierrc",
  ...["json", "json5", "yaml", "yml", "toml", ...scripts].map((extension) => `.prettierrc.${extension}`),
  ...scripts.map((extension) => `prettier.config.${extension}`),
  "package.yaml",
  "package.json",
];

/** The settings that concern the layout of TypeScript. Plug-ins, pragmas and ranges do not apply. */
const layoutSettings = new Set(
  `printWidth tabWidth useTabs semi singleQuote quoteProps trailingComma bracketSpacing objectWrap arrowParens endOfLine
  experimentalTernaries experimentalOperatorPosition`.split(/\s+/),
);

function holdsSettings(host: Host, path: string): boolean {
  const bytes = host.readFile(path);
  // Settings that come from a script or a package depend on more than the host sees, so they are never cached.
  if (bytes && (/[jt]s$/.test(path) || /^\s*["']|"prettier"\s*:\s*"[.@a-z]/.test(Buffer.from(bytes).toString())))
    host.now();
  return (
    !!bytes && (!path.endsWith("package.json") || /"prettier"\s*:\s*(\{|"[.@a-z])/.test(Buffer.from(bytes).toString()))
  );
}

/** Gives the settings that prettier would use for a file, or undefined if its repository has none. */
export function createStyles(host: Host, print: Printer): (path: string) => Promise<Style | undefined> {
  const configured = new Map<string, boolean>();
  const isConfigured = (folder: string): boolean => {
    if (!configured.has(folder))
      configured.set(folder, configNames.filter((name) => holdsSettings(host, join(folder, name))).length > 0);
    return configured.get(folder) ?? false;
  };
  let loading: Promise<typeof import("prettier")> | undefined;
  const loadPrettier = async (): Promise<typeof import("prettier")> => {
    const prettier = await import("prettier");
    await prettier.clearConfigCache();
    return prettier;
  };
  return async (path) => {
    // Looking first spares most builds the whole of prettier, and tells the host which files matter.
    if (foldersUpFrom(dirname(path)).filter(isConfigured).length === 0) return undefined;
    try {
      const prettier = await (loading ??= loadPrettier());
      const found = await prettier.resolveConfig(path, { editorconfig: true });
      if (!found) return undefined;
      const style = Object.fromEntries(Object.entries(found).filter(([name]) => layoutSettings.has(name)));
      // This fails if a setting has a value that prettier does not take.
      await print({ source: ";", style });
      return style;
    } catch (error) {
      throw new UsageError(usageErrors.badPrettierConfig(shownPath(path), reasonOf(error)));
    }
  };
}
