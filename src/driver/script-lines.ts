import { writeStatements } from "../codegen/typescript/print-statements.js";
import { tracedPath } from "../codegen/tracing.js";
import type { Statement } from "../codegen/typescript/tree.js";
import type { Program } from "../model/program.js";

/** The routine, file and line of the Nim code that a line of the script comes from. */
type Origin = readonly [procname: string, filename: string, line: number];

export interface Script {
  readonly text: string;
  /** By line of the script; the library's lines have none. */
  readonly origins: Readonly<Record<number, Origin>>;
}

/** The imports take up the line before it. */
const firstLine = 2;

/** The statements as JavaScript, with what it takes to turn the engine's stack traces into Nim's. */
export function scriptOf(program: Program, statements: readonly Statement[]): Script {
  const origins: Record<number, Origin> = {};
  const paths = new Map<object, string>();
  let [text, line] = ["", firstLine];
  let origin: Origin | undefined;
  const write = (piece: string): void => {
    if (origin && piece !== "\n") origins[line] ??= origin;
    text += piece;
    for (let at = piece.indexOf("\n"); at >= 0; at = piece.indexOf("\n", at + 1)) line++;
  };
  const within = ({ kind, position, routineName }: Statement, work: () => void): void => {
    const outer = origin;
    if (position && routineName !== undefined) {
      if (!paths.has(position.file)) paths.set(position.file, tracedPath(program, position));
      origin = [routineName, paths.get(position.file) ?? "", position.line];
    } else if (kind === "function") origin = undefined;
    work();
    origin = outer;
  };
  const use = ({ name }: { name: string }): void => write(name);
  writeStatements({ typed: false, text: write, use, declare: use, scope: (work) => work(), within }, statements);
  return { text, origins };
}
