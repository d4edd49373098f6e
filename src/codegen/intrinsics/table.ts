import type { Expression as Ir, ExpressionOf } from "../../ir/tree.js";
import { underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import type { Generator } from "../context.js";
import type { Expression } from "../typescript/tree.js";
import { arithmetic } from "./arithmetic.js";
import { logic } from "./logic.js";
import { maps } from "./maps.js";
import { objects } from "./objects.js";
import { sequences } from "./sequences.js";
import { sets } from "./sets.js";
import { text } from "./text.js";

export interface Use {
  readonly name: string;
  readonly g: Generator;
  readonly type: Type;
  readonly checked: boolean;
  readonly operands: readonly Ir[];
  readonly first: Ir;
  readonly second: Ir;
}

/** By the name in `{.magic.}`, or one that lowering gives. */
export type Intrinsics = Readonly<Record<string, (use: Use) => Expression>>;

export function generateIntrinsic(g: Generator, value: ExpressionOf<"intrinsic">): Expression {
  const { name, type, checked, operands } = value;
  const [first = value, second = first] = operands;
  const onSets = underlying(first.type).kind === "set" ? sets[name] : undefined;
  const write =
    onSets ?? arithmetic[name] ?? logic[name] ?? text[name] ?? sequences[name] ?? maps[name] ?? objects[name];
  if (!write) throw new Error(`there is no intrinsic '${name}'`);
  return write({ g, name, type, checked, operands, first, second });
}
