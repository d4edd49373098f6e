import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { objectBehind } from "../../model/objects.js";
import { isForeign, type NimSymbol } from "../../model/symbols.js";
import { underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import type { Lowering } from "./context.js";

/** The field that `label` names in `owner`. Each field is a property of its own, so it cannot share or lack bits. */
export function fieldOf({ session }: Lowering, owner: Type, label: Node): NimSymbol {
  const field = label.symbol as NimSymbol;
  if (field.pragmas.has("bitsize")) fail(label, loweringErrors.bitField(field.name));
  const holder = objectBehind(underlying(owner))?.symbol;
  if (!holder?.pragmas.has("union") || isForeign(holder)) return field;
  const first = session.unionFields.get(holder) ?? field;
  session.unionFields.set(holder, first);
  return first.name === field.name ? field : fail(label, loweringErrors.unionFields(first.name, field.name));
}
