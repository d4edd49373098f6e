import { IndentationText, Project, type StatementStructures } from "ts-morph";
import type { ImportList, Statement } from "../codegen/typescript/tree.js";
import { importOf, structureOf } from "./structures.js";

/** One call for all statements: adding declarations one at a time parses the file again for each. */
function printStructures(statements: (StatementStructures | string)[]): string {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces },
  });
  return project.createSourceFile("output.ts", { statements }).getFullText();
}

/** The text of top-level statements, before formatting. */
export const printStatements = (statements: readonly (Statement | string)[]): string =>
  printStructures(statements.map((each) => (typeof each === "string" ? each : structureOf(each))));

export const printImports = (imports: readonly ImportList[], specifierOf: (runtimeModule: string) => string): string =>
  printStructures(imports.map((each) => importOf(each, each.foreign ? each.module : specifierOf(each.module))));
