import type { SourceFile } from "../diagnostics/diagnostic.js";
import { type NodeKind, nodeKinds, routineKinds, RoutinePart } from "./kinds.js";
import { blankNode, type Node } from "./tree.js";

type Extras = Pick<Node, "radix" | "doc"> & { integer?: string; float?: string; later?: string };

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

const isBody = (parent: NodeKind, { kind }: Node, index: number): boolean =>
  index === RoutinePart.body && kind === "StmtList" && routineKinds.has(parent);

/** Few bodies of a library are ever needed, so each stays text until then. */
function packForLater(body: Node): PackedNode {
  const [kind, line, column, children = []] = pack(body);
  return [kind, line, column, "", { later: JSON.stringify(children) }];
}

function unpackOnUse(node: Node, packed: string): void {
  const get = (): Node[] => {
    const value = (JSON.parse(packed) as PackedNode[]).map((each) => unpack(each, node.position.file));
    return Object.defineProperty(node, "children", { value, writable: true }).children;
  };
  Object.defineProperty(node, "children", { get });
}

export function pack({ kind, position, text, children, value, radix, doc }: Node): PackedNode {
  const number = value === undefined ? undefined : packNumber(value);
  const head: [number, number, number] = [nodeKinds.indexOf(kind), position.line, position.column];
  const content =
    children.length > 0
      ? children.map((each, index) => (isBody(kind, each, index) ? packForLater(each) : pack(each)))
      : text;
  if (number || doc) return [...head, content, { ...number, radix, doc }];
  return content ? [...head, content] : head;
}

export function unpack([kind, line, column, content = "", extras]: PackedNode, file: SourceFile): Node {
  const leaf = typeof content === "string";
  const value = extras && unpackNumber(extras);
  const children = leaf ? [] : content.map((each) => unpack(each, file));
  const node = blankNode(nodeKinds[kind] ?? "None", { file, line, column }, children, leaf ? content : "", value);
  if (extras?.later) unpackOnUse(node, extras.later);
  if (extras?.radix) node.radix = extras.radix;
  if (extras?.doc) node.doc = extras.doc;
  return node;
}
