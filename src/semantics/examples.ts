import { examplesIn } from "../model/examples.js";
import { defineKey, type ParsedFile, type Program } from "../model/program.js";
import type { Module } from "../model/symbols.js";
import { RoutinePart } from "../syntax/kinds.js";
import { child, newNode, type Node, textNode } from "../syntax/tree.js";

/** `run --examples` defines this. */
export const runsExamples = ({ settings }: Program): boolean => settings.defines.has(defineKey("nim2tsExamples"));

export interface Example extends ParsedFile {
  /** Not so with `runnableExamples("-r:off")`, which is only compiled. */
  readonly runs: boolean;
}

/** Each example of `module` as a module of its own that imports it, which is how Nim runs them. */
export function exampleModules({ file, scope }: Module, tree: Node): Example[] {
  const routines = [...scope.symbols.values()].flat().flatMap(({ routine }) => (routine ? [routine.source] : []));
  const examples = [tree, ...routines.map((each) => child(each, RoutinePart.body))].flatMap(examplesIn);
  return [...new Set(examples)]
    .sort((a, b) => a.position.line - b.position.line)
    .map((example, index) => {
      const body = child(example, -1);
      const opening = newNode("ImportStmt", example, [textNode("StrLit", example, file.path)]);
      return {
        file: { ...file, path: file.path.replace(/(\.\w+)?$/, `_example${index + 1}.nim`) },
        tree: newNode("StmtList", body, [opening, ...body.children]),
        runs: !/-r:off|--run:off/.test(child(example, 1).text),
      };
    });
}
