import { fail } from "../../diagnostics/diagnostic.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { numberConstant } from "../../model/constants.js";
import { bounds, holds, isNillable } from "../../model/type-queries.js";
import { charType, floatType, integerType, intType, nilType, stringType, type Type } from "../../model/types.js";
import { type NodeKind, stringLiteralKinds } from "../../syntax/kinds.js";
import { altered, type Node } from "../../syntax/tree.js";
import { type Context, systemType } from "../context.js";

const literalTypes: Partial<Record<NodeKind, Type>> = {
  CharLit: charType,
  IntLit: intType,
  UIntLit: integerType(false, 64, true),
  FloatLit: floatType,
  Float32Lit: { kind: "float", bits: 32 },
  Float64Lit: floatType,
  Float128Lit: floatType,
  NilLit: nilType,
};
for (const bits of [8, 16, 32, 64] as const) {
  literalTypes[`Int${bits}Lit`] = integerType(true, bits);
  literalTypes[`UInt${bits}Lit`] = integerType(false, bits);
}

/** A literal without a suffix takes the expected type if it can. */
function adopts({ kind, value }: Node, expected: Type): boolean {
  if (kind === "NilLit") return isNillable(expected);
  if (expected.kind === "float") return kind === "IntLit" || kind === "FloatLit";
  return kind === "IntLit" && expected.kind === "int" && holds(bounds(expected), BigInt(value ?? 0));
}

export function checkLiteral(context: Context, node: Node, expected?: Type): Node {
  const plain = stringLiteralKinds.has(node.kind) ? stringType : (literalTypes[node.kind] ?? intType);
  // The same type, but `$` spells it as Nim does for a literal.
  const own = plain === floatType ? systemType(context, "float64") : plain;
  const type = expected && adopts(node, expected) ? expected : own;
  if (node.value === undefined) return altered(node, { type });
  const inexact = type === intType && !context.program.settings.wideInt && !Number.isSafeInteger(Number(node.value));
  if (inexact) fail(node, valueErrors.inexactInt(String(node.value)));
  return Object.assign(numberConstant(node, node.value, type), node.radix && { radix: node.radix });
}
