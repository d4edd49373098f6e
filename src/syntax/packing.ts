import type { SourceFile } from "../diagnostics/diagnostic.js";
import { nodeKinds } from "./kinds.js";
import { blankNode, type Node } from "./tree.js";

type Extras = Pick<Node, "radix" | "doc"> & { integer?: string; float?: string };

/** Kind, line, column, then the text or the children, then anything rarer. Comments with `#` are dropped. */
export type PackedNode = [number, number, number, (string | PackedNode[])?, Extras?];

function packNumber(value: bigint | number): Extras {
  if (typeof value === "bigint") return { integer: String(value) };
  return { float: Object.is(value, -0) ? "-0" : String(value) };
}

function unpackNumber({ integer, float }: Extras): bigint | number | undefined {
  if (integer) return BigInt(integer);
  return float ? Number(float) : undefined;
}

export function pack({ kind, position, text, children, value, radix, doc }: Node): PackedNode {
  const number = value === undefined ? undefined : packNumber(value);
  const head: [number, number, number] = [nodeKinds.indexOf(kind), position.line, position.column];
  const content = children.length > 0 ? children.map(pack) : text;
  if (number || doc) return [...head, content, { ...number, radix, doc }];
  return content ? [...head, content] : head;
}

export function unpack([kind, line, column, content = "", extras]: PackedNode, file: SourceFile): Node {
  const leaf = typeof content === "string";
  const value = extras && unpackNumber(extras);
  const children = leaf ? [] : content.map((each) => unpack(each, file));
  const node = blankNode(nodeKinds[kind] ?? "None", { file, line, column }, children, leaf ? content : "", value);
  if (extras?.radix) node.radix = extras.radix;
  if (extras?.doc) node.doc = extras.doc;
  return node;
}
