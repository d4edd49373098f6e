import { callKinds } from "../syntax/kinds.js";
import { render } from "../syntax/render/render.js";
import { child, type Node, sameName } from "../syntax/tree.js";

/** The `runnableExamples` that stand directly in a list of statements, as written. */
export const examplesIn = ({ children }: Node): Node[] =>
  children.filter((each) => callKinds.has(each.kind) && sameName(child(each, 0).text, "runnableExamples"));

const indentOf = (line: string): number => line.search(/[^ ]/);

/** The code of an example as its author laid it out, with its comments. */
function exampleText(example: Node): string {
  const body = child(example, -1);
  const { file, line, column } = child(example, 0).position;
  if (body.position.line <= line || body.position.file !== file) return render(body).trim();
  const following = file.text.split(/\r\n?|\n/).slice(line);
  const end = following.findIndex((each) => each.trim() !== "" && indentOf(each) <= column);
  const lines = end < 0 ? following : following.slice(0, end);
  const margin = Math.min(...lines.filter((each) => each.trim() !== "").map(indentOf));
  return lines
    .map((each) => each.slice(margin))
    .join("\n")
    .trim();
}

/** The doc comments that open a routine's body, and then its examples, as TSDoc. */
export function routineDoc(own: string | undefined, body: Node): string | undefined {
  const examples = examplesIn(body);
  const end = body.children.findIndex((each) => each.kind !== "CommentStmt" && !examples.includes(each));
  const comments = body.children.slice(0, end < 0 ? undefined : end).filter(({ kind }) => kind === "CommentStmt");
  const parts = [
    ...(own === undefined ? [] : [own]),
    ...comments.map(({ text }) => text.trimEnd()),
    ...examples.map((each) => `@example\n\`\`\`nim\n${exampleText(each)}\n\`\`\``),
  ];
  return parts.length > 0 ? parts.join("\n\n") : undefined;
}
