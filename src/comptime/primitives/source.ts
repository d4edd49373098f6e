import { CompileError, fail, type Position } from "../../diagnostics/diagnostic.js";
import { report } from "../../semantics/context.js";
import { parse } from "../../syntax/parser.js";
import type { Node } from "../../syntax/tree.js";
import { present } from "./nodes.js";
import type { Primitives, Request, Tree } from "./request.js";

const placeOf = ({ at }: Request, tree: Tree): Node => (tree && !tree.position.file.bundled ? tree : at);

/** Text that is in no file cannot be shown in a diagnostic, so its nodes stand where they were asked for. */
function relocate(node: Node, position: Position): Node {
  node.position = position;
  for (const each of node.children) relocate(each, position);
  return node;
}

function parseInto({ context, at }: Request, statements: Node, text: string, filename: string): string {
  try {
    const tree = parse({ path: filename, text, bundled: false });
    statements.children = (filename ? tree : relocate(tree, at.position)).children;
    return "";
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const { line, column } = error.diagnostic.position;
    const path = filename || context.sources.displayPath(at.position.file);
    return `${path}(${line}, ${column + 1}) Error: ${error.message}`;
  }
}

/** Places in the source, messages about them, and parsing. */
export const sourcePrimitives: Primitives = {
  fileOf: (request, tree: Tree) => request.context.sources.displayPath(present(request, tree).position.file),
  lineOf(request, tree: Tree) {
    const { position } = present(request, tree);
    request.context.program.observed.places.add(position);
    return position.line;
  },
  columnOf: (request, tree: Tree) => present(request, tree).position.column,
  copyLineInfo(request, tree: Tree, from: Tree) {
    present(request, tree).position = present(request, from).position;
  },
  setLineInfo(request, tree: Tree, path: string, line: number, column: number) {
    const { program, sources } = request.context;
    const known = [...program.modules.values()].find(({ file }) => sources.displayPath(file) === path);
    present(request, tree).position = { file: known?.file ?? { path, text: "", bundled: false }, line, column };
  },
  reportError: (request, text: string, tree: Tree) => fail(placeOf(request, tree), { text }),
  reportWarning: (request, text: string, tree: Tree) =>
    report(request.context, "Warning", placeOf(request, tree), { text }),
  reportHint: (request, text: string, tree: Tree) => report(request.context, "Hint", placeOf(request, tree), { text }),
  parseInto,
};
