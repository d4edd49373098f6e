import { IndentationText, Project } from "ts-morph";
import { docComment } from "../codegen/typescript/print-statements.js";
import type { SourceModule } from "../codegen/typescript/tree.js";
import { importOf, structureOf } from "./structures.js";

/** The text of a module, before formatting. */
export function printModule(
  { doc, imports, statements, globals = [] }: SourceModule,
  specifierOf: (runtimeModule: string) => string,
): string {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces },
  });
  const head = imports.map((each) => importOf(each, each.foreign ? each.module : specifierOf(each.module)));
  // Without an import or an export, TypeScript would take the file for a script, whose names are global.
  const isModule = head.length > 0 || statements.some(({ exported }) => exported);
  const parts = [
    ...head,
    ...(head.length > 0 ? ["\n"] : []),
    ...(globals.length > 0 ? [`${globals.map((name) => `declare const ${name}: any;\n`).join("")}\n`] : []),
    ...statements.map(structureOf),
    ...(isModule ? [] : ["\nexport {};"]),
  ];
  // One call for the whole file: adding declarations one at a time parses the file again for each.
  const text = project.createSourceFile("output.ts", { statements: parts }).getFullText();
  return (doc ? `${docComment(doc)}\n` : "") + text;
}
