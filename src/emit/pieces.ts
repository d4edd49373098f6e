import { hash } from "node:crypto";
import type { Statement } from "../codegen/typescript/tree.js";
import { fail } from "../diagnostics/diagnostic.js";
import { emitErrors } from "../diagnostics/driver-messages.js";
import { blame } from "../diagnostics/faults.js";
import type { Memo } from "../syntax/memo.js";
import { holdsForeignText } from "./modules/references.js";
import type { Printer, Style } from "./printer.js";
import { type Structure, structureOf } from "./structures.js";

export interface Press {
  readonly print: Printer;
  readonly style: Style | undefined;
  /** Finished text from earlier builds, so that a rebuild formats only the declarations that changed. */
  readonly texts: Memo<string>;
}

/** Top-level statements that are formatted together. */
interface Piece {
  readonly statements: readonly Statement[];
  readonly structures: readonly Structure[];
  readonly size: number;
  readonly key: string;
}

/** A statement that stands between pieces while they are formatted. */
const divider = "$nim2ts_divider";
/** In characters. Much larger batches cost more memory and save no time. */
const batchSize = 25_000;

/** Text that does not parse is the program's fault only if the program supplied some of it. */
function explain(error: unknown, statements: readonly Statement[]): never {
  const foreign = statements.find(holdsForeignText);
  const position = (foreign ?? statements[0])?.position;
  if (!position) throw error;
  if (!foreign || !(error instanceof SyntaxError)) throw blame(error, { position });
  return fail({ position }, emitErrors.badForeignText(error.message.replace(/ \(\d+:\d+\)[^]*/, "")));
}

async function printBatch(press: Press, batch: readonly Piece[]): Promise<void> {
  try {
    const source = batch.flatMap(({ structures }) => [`\n${divider};\n`, ...structures]);
    const text = await press.print({ source, style: press.style });
    const parts = text.split(new RegExp(`^\\${divider};?$`, "m")).slice(1);
    if (parts.length !== batch.length) throw new SyntaxError("it does not end where its statement does");
    for (const [index, { key }] of batch.entries()) press.texts.set(key, parts[index]?.trim() ?? "");
  } catch (error) {
    if (batch.length === 1) return explain(error, batch[0]?.statements ?? []);
    for (const piece of batch) await printBatch(press, [piece]);
  }
}

function batchesOf(pieces: readonly Piece[]): Piece[][] {
  const batches: Piece[][] = [];
  let size = batchSize;
  for (const piece of pieces) {
    if (size >= batchSize) {
      batches.push([]);
      size = 0;
    }
    batches.at(-1)?.push(piece);
    size += piece.size;
  }
  return batches;
}

/** The finished text of each group of top-level statements. */
export async function printPieces(press: Press, groups: readonly (readonly Statement[])[]): Promise<string[]> {
  const styleKey = JSON.stringify(press.style ?? null);
  const pieces = groups.map((statements) => {
    const structures = statements.map(structureOf);
    const source = JSON.stringify(structures);
    return { statements, structures, size: source.length, key: hash("sha1", styleKey + source) };
  });
  const batches = batchesOf(pieces.filter(({ key }) => press.texts.get(key) === undefined));
  await allInOrder(batches.map((batch) => printBatch(press, batch)));
  return pieces.map(({ key }) => press.texts.get(key) ?? "");
}

/** Like `Promise.all`, but of several errors it gives the first in the list, not the first in time. */
export async function allInOrder<T>(promises: readonly Promise<T>[]): Promise<T[]> {
  return (await Promise.allSettled(promises)).map((outcome) => {
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  });
}
