import { relative } from "node:path";
import { fromUtf8 } from "../../runtime/utf8.js";
import type { Diagnostic, Position } from "../diagnostics/diagnostic.js";

function placeOf({ file, line, column }: Position): string {
  const near = relative(process.cwd(), file.path);
  return `${near.startsWith("..") ? file.path : near}(${line}, ${column + 1})`;
}

function excerpt({ file, line, column }: Position): string[] {
  const text = file.text.split("\n")[line - 1];
  return text
    ? [
        `  ${line} | ${fromUtf8(text)}`,
        `  ${" ".repeat(String(line).length)} | ${" ".repeat(fromUtf8(text.slice(0, column)).length)}^`,
      ]
    : [];
}

const longestChain = 10;

/** An error inside the bundled library is shown at the program's own line that leads to it. */
export function formatDiagnostic({ position, severity, text, details = [], hint, chain }: Diagnostic): string {
  const own = [position, ...chain.map((step) => step.position)].find(({ file }) => !file.bundled) ?? position;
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

export function report(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) process.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
}
