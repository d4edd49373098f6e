// ts-morph and prettier are slow to load, so this module is loaded only when something must be printed.
import babel from "prettier/plugins/babel";
import estree from "prettier/plugins/estree";
import { format } from "prettier/standalone";
import { IndentationText, Project, type StatementStructures, StructureKind } from "ts-morph";
import type { Job } from "./printer.js";
import type { Structure } from "./structures.js";

const withKind = (structure: Structure): StatementStructures | string =>
  typeof structure === "string"
    ? structure
    : ({ ...structure, kind: StructureKind[structure.kind] } as StatementStructures);

/** One call for all statements: adding declarations one at a time parses the file again for each. */
function textOf(structures: readonly Structure[]): string {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces },
  });
  return project.createSourceFile("output.ts", { statements: structures.map(withKind) }).getFullText();
}

const bodyMark = "$nim2ts_body;";

/** ts-morph would parse each body only to indent it, which prettier does anyway. So bodies go in afterwards. */
function unindentedTextOf(structures: readonly Structure[]): string {
  const bodies: string[] = [];
  const heads = structures.map((each) => {
    if (typeof each === "string" || each.kind !== "Function") return each;
    bodies.push((each.statements as string[]).join("\n"));
    return { ...each, statements: [bodyMark] };
  });
  return textOf(heads).replace(/^ *\$nim2ts_body;$/gm, () => bodies.shift() ?? "");
}

export async function printJob({ source, style }: Job): Promise<string> {
  const write = style ? unindentedTextOf : textOf;
  const text = typeof source === "string" ? source : write(source);
  // The `babel-ts` parser is faster than `typescript`, and the standalone build loads no other language.
  return style ? format(text, { ...style, parser: "babel-ts", plugins: [babel, estree] }) : text;
}

/** Prints the jobs that no other thread has taken yet. A job that is left out or fails has no text. */
export async function printShare(
  jobs: readonly Job[],
  taken: Int32Array,
  onStart: (index: number) => unknown,
): Promise<(string | undefined)[]> {
  const texts: (string | undefined)[] = [];
  for (let index = Atomics.add(taken, 0, 1); index < jobs.length; index = Atomics.add(taken, 0, 1)) {
    await onStart(index);
    texts[index] = await printJob(jobs[index] as Job).catch(() => undefined);
  }
  return texts;
}
