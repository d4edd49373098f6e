import { fail } from "../../diagnostics/diagnostic.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { numberConstant, ordinalOf } from "../../model/constants.js";
import { typeOf, unlabelled } from "../../model/nodes.js";
import { type NimSymbol, plainName } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { isOrdinal } from "../../model/type-queries.js";
import type { EnumType } from "../../model/types.js";
import { child, type Node, normalizeName } from "../../syntax/tree.js";
import { checkConstant } from "../constants.js";
import type { Context } from "../context.js";
import { enter, splitName, symbolFor } from "../declare.js";
import { applyPragmas } from "../pragmas.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";

/** `name = 3`, `name = "text"` or `name = (3, "text")` */
function givenValue(context: Context, source: Node): { ordinal?: bigint; text?: string } {
  const value = checkConstant(context, source);
  const given: { ordinal?: bigint; text?: string } = {};
  const parts = value.kind === "TupleConstr" ? value.children.map(unlabelled) : [value];
  for (const part of parts) {
    if (isOrdinal(typeOf(part))) given.ordinal = ordinalOf(part);
    else if (typeOf(part).kind.endsWith("string") && part === parts.at(-1)) given.text = part.text;
    else fail(source, typeErrors.ordinalExpected(typeName(typeOf(part))));
  }
  return given;
}

export function defineEnum(context: Context, symbol: NimSymbol, body: Node): EnumType {
  const type: EnumType = { kind: "enum", symbol, members: [] };
  symbol.type = type;
  const [names, ordinals] = [new Set<string>(), new Set<bigint>()];
  for (const entry of body.children.slice(1).filter(({ kind }) => kind !== "CommentStmt")) {
    const valued = entry.kind === "EnumFieldDef";
    const declared = splitName(valued ? child(entry, 0) : entry);
    const member = symbolFor(context, "enumField", declared, type);
    let next = (type.members.at(-1)?.ordinal ?? -1n) + 1n;
    while (ordinals.has(next)) next++;
    const { ordinal = next, text = plainName(member.name) } = valued ? givenValue(context, child(entry, 1)) : {};
    if (ordinals.has(ordinal)) fail(entry, typeErrors.enumValueTwice(member.name));
    ordinals.add(ordinal);
    if (names.has(normalizeName(member.name))) fail(entry, typeErrors.fieldRedefined(member.name));
    names.add(normalizeName(member.name));
    applyPragmas(context, member, declared.pragmas);
    if (member.pragmas.get("deprecated") && !entry.position.file.bundled)
      fail(entry, restrictionErrors.annotatedDeprecation());
    Object.assign(member, {
      exported: symbol.exported,
      value: numberConstant(entry, ordinal, type),
      definition: entry,
    });
    type.members.push({ symbol: member, ordinal, text });
    enter(context, member);
  }
  const sorted = [...ordinals].sort((a, b) => Number(a - b));
  if (type.members.some(({ ordinal }, index) => ordinal !== sorted[index]))
    type.unordered = { low: sorted[0] ?? 0n, high: sorted.at(-1) ?? 0n };
  return type;
}
