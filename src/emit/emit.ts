import type { Options as Style } from "prettier";
import { docComment, writeStatements } from "../codegen/typescript/print-statements.js";
import type { SourceModule, Statement } from "../codegen/typescript/tree.js";
import { printed } from "../codegen/typescript/writer.js";
import { fail } from "../diagnostics/diagnostic.js";
import { emitErrors } from "../diagnostics/driver-messages.js";
import { blame } from "../diagnostics/faults.js";
import { type Header, headerText } from "./header.js";
import { holdsForeignText } from "./modules/references.js";

export type { Style };

export interface Memo<T> {
  get(key: string): T | undefined;
  set(key: string, value: T): void;
}

export interface EmitOptions {
  readonly header: Header;
  /** prettier's settings; without them the text stays unformatted. */
  readonly style: Style | undefined;
  readonly specifierOf: (runtimeModule: string) => string;
  /** Finished text from earlier builds, so that a rebuild formats only the declarations that changed. */
  readonly texts: Memo<string>;
}

/** ts-morph and prettier are slow to load, so only a build that prints loads them. */
export const formatted = async (text: string, style: Style | undefined): Promise<string> =>
  style ? (await import("./format.js")).formatTypeScript(text, style) : text;

/** Top-level statements that are formatted together. */
interface Piece {
  readonly statements: readonly Statement[];
  readonly key: string;
}

/** A statement that stands between pieces while they are formatted. */
const divider = "$nim2ts_divider";
/** In characters. Much larger batches cost more memory and save no time. */
const batchSize = 50_000;

async function formatBatch(batch: readonly Piece[], style: Style | undefined, texts: Memo<string>): Promise<void> {
  const { printStatements } = await import("./source-file.js");
  try {
    const text = await formatted(
      printStatements(batch.flatMap(({ statements }) => [`\n${divider};\n`, ...statements])),
      style,
    );
    const parts = text.split(new RegExp(`^\\${divider};?$`, "m")).slice(1);
    if (parts.length !== batch.length) throw new SyntaxError("it does not end where its statement does");
    for (const [index, { key }] of batch.entries()) texts.set(key, parts[index]?.trim() ?? "");
  } catch (error) {
    if (batch.length === 1) return explain(error, batch[0]?.statements ?? []);
    for (const piece of batch) await formatBatch([piece], style, texts);
  }
}

/** Text that does not parse is the program's fault only if the program supplied some of it. */
function explain(error: unknown, statements: readonly Statement[]): never {
  const foreign = statements.find(holdsForeignText);
  const position = (foreign ?? statements[0])?.position;
  if (!position) throw error;
  if (!foreign || !(error instanceof SyntaxError)) throw blame(error, { position });
  return fail({ position }, emitErrors.badForeignText(error.message.replace(/ \(\d+:\d+\)[^]*/, "")));
}

async function formatPieces(pieces: readonly Piece[], style: Style | undefined, texts: Memo<string>): Promise<void> {
  let [batch, size] = [new Array<Piece>(), 0];
  for (const piece of pieces.filter(({ key }) => texts.get(key) === undefined)) {
    batch.push(piece);
    if ((size += piece.key.length) < batchSize) continue;
    await formatBatch(batch, style, texts);
    [batch, size] = [[], 0];
  }
  if (batch.length > 0) await formatBatch(batch, style, texts);
}

const standsApart = (statement: Statement | undefined): boolean =>
  !!statement && ["function", "class", "interface"].includes(statement.kind);

async function bodyText(
  statements: readonly Statement[],
  style: Style | undefined,
  texts: Memo<string>,
): Promise<string> {
  // Foreign text may open a brace in one statement and close it in another.
  const groups = statements.some(({ kind }) => kind === "verbatim") ? [statements] : statements.map((each) => [each]);
  const styleKey = JSON.stringify(style ?? null);
  const pieces = groups.map((group) => ({
    statements: group,
    key: styleKey + printed(true, (out) => writeStatements(out, group)),
  }));
  await formatPieces(pieces, style, texts);
  const lines = pieces.map(({ statements: [first], key }, index) => {
    const gap = index > 0 && (first?.spaced || standsApart(first) || standsApart(statements[index - 1]));
    return `${gap ? "\n" : ""}${texts.get(key)}`;
  });
  return lines
    .filter((line) => line.trim())
    .join("\n")
    .trimStart();
}

/** The text of an output file. */
export async function emit(module: SourceModule, { header, style, specifierOf, texts }: EmitOptions): Promise<string> {
  const { printImports } = await import("./source-file.js");
  const { doc, imports, statements, globals = [] } = module;
  const plainEnds: Style | undefined = style && { ...style, endOfLine: "lf" };
  const head = [
    doc ? docComment(doc) : "",
    printImports(imports, specifierOf),
    globals.map((name) => `declare const ${name}: any;\n`).join(""),
  ];
  // Without an import or an export, TypeScript would take the file for a script, whose names are global.
  const isModule = imports.length > 0 || statements.some(({ exported }) => exported);
  const sections = [
    headerText(header),
    await formatted(head.join("\n"), plainEnds),
    await bodyText(statements, plainEnds, texts),
    isModule ? "" : await formatted("export {};", plainEnds),
  ];
  const text = `${sections
    .map((section) => section.trim())
    .filter(Boolean)
    .join("\n\n")}\n`;
  return text.replaceAll("\n", lineEndOf(style));
}

export const lineEndOf = (style: Style | undefined): string =>
  style?.endOfLine === "crlf" ? "\r\n" : style?.endOfLine === "cr" ? "\r" : "\n";
