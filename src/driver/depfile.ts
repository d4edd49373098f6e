import { isInside, portablePath } from "./paths.js";

const escaped = (path: string): string =>
  (isInside(process.cwd(), path) ? portablePath(process.cwd(), path) : path)
    .replace(/[ #]/g, "\\$&")
    .replaceAll("$", () => "$$");

/** A rule in the syntax that Make and Ninja share. The empty rules let Make carry on when an input is gone. */
export function depfileText(target: string, inputs: readonly string[]): string {
  const emptyRules = inputs.slice(1).map((path) => `\n${escaped(path)}:\n`);
  return `${escaped(target)}: ${inputs.map(escaped).join(" \\\n  ")}\n${emptyRules.join("")}`;
}
