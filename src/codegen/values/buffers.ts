import { type Holder, holderOf } from "../../ir/passes/buffers.js";
import type { Expression as Ir } from "../../ir/tree.js";
import { type Generator, imported, runtime } from "../context.js";
import { construct, member, method, name } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { generatePlace } from "./places.js";

export const isBuffer = (g: Generator, holder: Holder): boolean =>
  g.unit.buffers.has(holder) && holder.type.kind !== "var";

/** What `holder` stores for the string `text`. */
export const stored = (g: Generator, holder: Holder, text: Expression): Expression =>
  isBuffer(g, holder) ? construct(name(imported(g, "ByteBuffer", true)), text) : text;

const helpers = {
  length: "lengthOfText",
  at: "readByte",
  set: "writeByte",
  append: "appendText",
  resize: "resizeText",
};

/** An operation on a string that is, or may be, in a buffer; undefined for any other string. */
export function onBuffer(
  g: Generator,
  text: Ir,
  operation: keyof typeof helpers,
  args: () => Expression[],
): Expression | undefined {
  const holder = holderOf(text);
  const place = holder && g.unit.buffers.has(holder) ? generatePlace(g, text) : undefined;
  if (!holder || place?.kind !== "member") return undefined;
  if (!isBuffer(g, holder)) return runtime(g, helpers[operation], place.target, ...args());
  return operation === "length" ? member(place.target, operation) : method(place.target, operation, ...args());
}
