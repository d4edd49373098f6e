import { relative } from "node:path";
import { fromUtf8 } from "../../runtime/utf8.js";
import type { Diagnostic, Position } from "../diagnostics/diagnostic.js";
import type * as Public from "./public-types.js";

/** A path as messages show it: short if it lies in the working folder. */
export function shownPath(path: string): string {
  const near = relative(process.cwd(), path);
  return near.startsWith("..") || !near ? path : near;
}

const placeOf = ({ file, line, column }: Position): string => `${shownPath(file.path)}(${line}, ${column + 1})`;

const excerptReach = 120;

function excerpt({ file, line, column: fullColumn }: Position): string[] {
  const column = Math.min(fullColumn, excerptReach);
  const text = file.text.split("\n")[line - 1]?.slice(fullColumn - column, fullColumn + excerptReach);
  return text
    ? [
        `  ${line} | ${fromUtf8(text)}`,
        `  ${" ".repeat(String(line).length)} | ${" ".repeat(fromUtf8(text.slice(0, column)).length)}^`,
      ]
    : [];
}

const longestChain = 10;

/** An error inside the bundled library is shown at the program's own line that leads to it. */
const ownPosition = ({ position, chain }: Diagnostic): Position =>
  [position, ...chain.map((step) => step.position)].find(({ file }) => !file.bundled) ?? position;

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { position, severity, text, details = [], hint, chain } = diagnostic;
  const own = ownPosition(diagnostic);
  const steps = chain.map((step) => `  from ${placeOf(step.position)}, where '${fromUtf8(step.name)}' is used`);
  const shown =
    steps.length > longestChain
      ? [...steps.slice(0, longestChain - 2), `  … ${steps.length - longestChain} more`, ...steps.slice(-2)]
      : steps;
  return [
    `${placeOf(own)} ${severity}: ${fromUtf8(text)}`,
    ...excerpt(own),
    ...details.map((detail) => `  ${fromUtf8(detail)}`),
    ...(own === position ? [] : [`  in ${placeOf(position)}`]),
    ...shown,
    ...(hint ? [`  hint: ${fromUtf8(hint)}`] : []),
  ].join("\n");
}

const publicPlace = ({ file, line, column }: Position): Public.Place => ({ file: file.path, line, column: column + 1 });
const severities = { Error: "error", Warning: "warning", Hint: "hint" } as const;

export function publicDiagnostic(diagnostic: Diagnostic): Public.Diagnostic {
  const { severity, text, details = [], hint, chain } = diagnostic;
  return {
    severity: severities[severity],
    ...publicPlace(ownPosition(diagnostic)),
    message: fromUtf8(text),
    details: details.map((detail) => fromUtf8(detail)),
    ...(hint && { hint: fromUtf8(hint) }),
    chain: chain.map(({ position, name }) => ({ ...publicPlace(position), name: fromUtf8(name) })),
    formatted: formatDiagnostic(diagnostic),
  };
}
