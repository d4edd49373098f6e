import { docComment } from "../codegen/typescript/print-statements.js";
import type { SourceModule, Statement } from "../codegen/typescript/tree.js";
import { type Header, headerText } from "./header.js";
import { allInOrder, type Press, printPieces } from "./pieces.js";
import type { Style } from "./printer.js";
import { importOf } from "./structures.js";

export interface EmitOptions extends Press {
  readonly header: Header;
  readonly specifierOf: (runtimeModule: string) => string;
}

export const lineEndOf = (style: Style | undefined): string =>
  ({ crlf: "\r\n", cr: "\r", lf: "\n", auto: "\n" })[style?.endOfLine ?? "lf"];

const standsApart = (statement: Statement | undefined): boolean =>
  !!statement && ["function", "class", "interface"].includes(statement.kind);

async function bodyText(press: Press, statements: readonly Statement[]): Promise<string> {
  // Foreign text may open a brace in one statement and close it in another.
  const groups = statements.some(({ kind }) => kind === "verbatim") ? [statements] : statements.map((each) => [each]);
  const lines = (await printPieces(press, groups)).map((text, index) => {
    const first = statements[index];
    const gap = index > 0 && (first?.spaced || standsApart(first) || standsApart(statements[index - 1]));
    return gap ? `\n${text}` : text;
  });
  return lines.filter((line) => line.trim()).join("\n");
}

/** The text of an output file. */
export async function emit(module: SourceModule, options: EmitOptions): Promise<string> {
  const { doc, imports, statements, globals = [] } = module;
  const { header, print, specifierOf } = options;
  const style: Style | undefined = options.style && { ...options.style, endOfLine: "lf" };
  // Without an import or an export, TypeScript would take the file for a script, whose names are global.
  const isModule = imports.length > 0 || statements.some(({ exported }) => exported);
  const sections = await allInOrder([
    print({ source: doc ? docComment(doc) : "", style }),
    print({
      source: imports.map((each) => importOf(each, each.foreign ? each.module : specifierOf(each.module))),
      style,
    }),
    print({ source: globals.map((name) => `declare const ${name}: any;\n`).join(""), style }),
    bodyText({ ...options, style }, statements),
    print({ source: isModule ? "" : "export {};", style }),
  ]);
  const filled = [headerText(header), ...sections].map((section) => section.trim()).filter(Boolean);
  const [text, lineEnd] = [`${filled.join("\n\n")}\n`, lineEndOf(options.style)];
  return lineEnd === "\n" ? text : text.replaceAll("\n", lineEnd);
}
