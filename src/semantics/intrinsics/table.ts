import type { Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import type { Match } from "../overloads/match.js";
import { accessIntrinsics } from "./access.js";
import { placeIntrinsics } from "./places.js";
import { queryIntrinsics } from "./queries.js";
import { quotingIntrinsics } from "./quoting.js";
import { structureIntrinsics } from "./type-structure.js";
import { typeIntrinsics } from "./type-traits.js";

export interface IntrinsicCall {
  readonly context: Context;
  readonly at: Node;
  /** As they were passed, before implicit conversions; absent where the default applies. */
  readonly args: readonly (Node | undefined)[];
  readonly first: Node;
  readonly match: Match;
  readonly expected: Type | undefined;
}

/** Intrinsics that the checker answers itself. One that returns undefined stays a call, for `ir` to lower. */
export type Intrinsics = Readonly<Record<string, (call: IntrinsicCall) => Node | undefined>>;

export function checkedIntrinsic(magic: string | undefined, match: Match, at: Node, expected?: Type): Node | undefined {
  const check =
    magic &&
    (accessIntrinsics[magic] ??
      queryIntrinsics[magic] ??
      placeIntrinsics[magic] ??
      typeIntrinsics[magic] ??
      structureIntrinsics[magic] ??
      quotingIntrinsics[magic]);
  if (!check) return undefined;
  const args = [...match.passed].flatMap((each) => each ?? [undefined]);
  return check({ context: match.context, at, args, first: args[0] ?? at, match, expected });
}
