import { fromUtf8 } from "../../runtime/utf8.js";
import type { Node } from "../syntax/tree.js";
import type { Notes } from "./typescript/tree.js";

/** The comments of a piece of Nim, for the statement that it becomes. */
export function notesOf({ doc, remarks, position }: Partial<Pick<Node, "doc" | "remarks" | "position">>): Notes {
  const after = remarks?.after;
  return {
    doc: doc && fromUtf8(doc),
    before: remarks?.before.map(fromUtf8),
    after: after && fromUtf8(after),
    spaced: remarks?.spaced,
    position,
  };
}
