import type { Context } from "../../semantics/context.js";
import type { Node } from "../../syntax/tree.js";
import type { Reading } from "../values.js";

/** The evaluation that is running. */
export interface Request extends Reading {
  readonly context: Context;
}

/** A `NimNode` as compile-time code holds it. */
export type Tree = Node | null;

/** Functions by the names that the library declares. Each gets the request, then the arguments of the Nim call. */
export type Primitives = Readonly<Record<string, (request: Request, ...args: never[]) => unknown>>;
