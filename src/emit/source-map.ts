import { parsers } from "prettier/plugins/babel";
import { writeStatements } from "../codegen/typescript/print-statements.js";
import type { Statement } from "../codegen/typescript/tree.js";
import type { Position, SourceFile } from "../diagnostics/diagnostic.js";

interface SyntaxNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly declare?: boolean;
}

async function topLevelOf(text: string): Promise<SyntaxNode[]> {
  const parser = parsers["babel-ts"];
  const file = (await parser.parse(text, {} as Parameters<typeof parser.parse>[1])) as {
    program: { body: SyntaxNode[] };
  };
  return file.program.body.filter(
    ({ type, declare }) => !declare && type !== "ImportDeclaration" && type !== "EmptyStatement",
  );
}

/** The statements in and including `node`, outer ones first. Formatting keeps these, and their order. */
function statementsIn(node: SyntaxNode): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    if (/(?<!Block|Empty)Statement$|Declaration$/.test((value as Partial<SyntaxNode>).type ?? ""))
      found.push(value as SyntaxNode);
    for (const [key, part] of Object.entries(value)) if (key !== "loc" && key !== "extra") visit(part);
  };
  visit(node);
  return found.sort((a, b) => a.start - b.start);
}

/** The statements as text, with the Nim position for the offset at which each starts. */
function printWithPositions(statements: readonly Statement[]): { text: string; positions: Map<number, Position> } {
  const positions = new Map<number, Position>();
  let text = "";
  const use = ({ name }: { name: string }): void => void (text += name);
  const mark = (position: Position): void => void positions.set(text.length, position);
  writeStatements(
    { typed: true, text: (more) => void (text += more), use, declare: use, scope: (work) => work(), mark },
    statements,
  );
  return { text, positions };
}

/** For each line of `output`, the position of the innermost Nim statement that it comes from. */
async function originsOf(statements: readonly Statement[], output: string): Promise<(Position | undefined)[]> {
  const { text, positions } = printWithPositions(statements);
  const lineAt = new Uint32Array(output.length + 1);
  for (let offset = 0; offset < output.length; offset++)
    lineAt[offset + 1] = (lineAt[offset] ?? 0) + Number(output[offset] === "\n");
  const origins = new Array<Position | undefined>((lineAt.at(-1) ?? 0) + 1).fill(undefined);
  const written = await topLevelOf(output);
  for (const [index, top] of (await topLevelOf(text)).entries()) {
    const after = written[index] ? statementsIn(written[index]) : [];
    for (const [inner, { start }] of statementsIn(top).entries()) {
      const [position, twin] = [positions.get(start), after[inner]];
      if (position && twin && !position.file.bundled)
        origins.fill(position, lineAt[twin.start], (lineAt[twin.end] ?? 0) + 1);
    }
  }
  return origins;
}

const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** Base64 VLQ: the sign in the lowest bit, five bits a digit, and the sixth set on all but the last. */
function quantity(value: number): string {
  const digitsOf = (rest: number): string =>
    rest < 32 ? digits.charAt(rest) : digits.charAt(32 + (rest % 32)) + digitsOf(rest >> 5);
  return digitsOf(Math.abs(value) * 2 + Number(value < 0));
}

/** A source map from each line of `output`, which holds `statements`, to a Nim line. */
export async function sourceMapOf(
  statements: readonly Statement[],
  output: string,
  file: string,
  urlOf: (source: SourceFile) => string,
): Promise<string> {
  const sources: string[] = [];
  let previous = [0, 0, 0];
  const lines = (await originsOf(statements, output)).map((position) => {
    // A segment without a source ends the one before it.
    if (!position) return quantity(0);
    const url = urlOf(position.file);
    const fields = [
      sources.includes(url) ? sources.indexOf(url) : sources.push(url) - 1,
      position.line - 1,
      position.column,
    ];
    const steps = fields.map((field, index) => field - (previous[index] ?? 0));
    previous = fields;
    return [0, ...steps].map(quantity).join("");
  });
  const mappings = lines.join(";");
  return `${JSON.stringify({ version: 3, x_generator: "nim2ts", file, sources, names: [], mappings })}\n`;
}
