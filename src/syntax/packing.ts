import type { SourceFile } from "../diagnostics/diagnostic.js";
import { nodeKinds } from "./kinds.js";
import { blankNode, type Node } from "./tree.js";

type Extras = Pick<Node, "radix" | "doc"> & { integer?: string; float?: string };

/** Kind, line, column, then the text or the children, then anything rarer. Comments with `#` are dropped. */
export type PackedNode = [number, number, number, (string | PackedNode[])?, Extras?];

export function pack({ kind, position, text, children, value, radix, doc }: Node): PackedNode {
  const number =
    typeof value === "bigint"
      ? { integer: String(value) }
      : value === undefined
        ? undefined
        : { float: Object.is(value, -0) ? "-0" : String(value) };
  const head: [number, number, number] = [nodeKinds.indexOf(kind), position.line, position.column];
  const content = children.length > 0 ? children.map(pack) : text;
  return number || doc ? [...head, content, { ...number, radix, doc }] : content ? [...head, content] : head;
}

export function unpack([kind, line, column, content = "", extras]: PackedNode, file: SourceFile): Node {
  const leaf = typeof content === "string";
  const value = extras?.integer ? BigInt(extras.integer) : extras?.float ? Number(extras.float) : undefined;
  const children = leaf ? [] : content.map((each) => unpack(each, file));
  const node = blankNode(nodeKinds[kind] ?? "None", { file, line, column }, children, leaf ? content : "", value);
  if (extras?.radix) node.radix = extras.radix;
  if (extras?.doc) node.doc = extras.doc;
  return node;
}
