import { fail } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { numberConstant } from "../../model/constants.js";
import { boundName } from "../../model/nodes.js";
import type { Scope } from "../../model/scopes.js";
import { offsetOf } from "../../model/sizes.js";
import { isVariable, type NimSymbol } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { isOpenArray, valueType, withoutDistinct } from "../../model/type-queries.js";
import { identNode, newNode, type Node } from "../../syntax/tree.js";
import { checkValue } from "../check.js";
import { nameOf } from "../lookup.js";
import type { IntrinsicCall, Intrinsics } from "./table.js";
import { subjectOf } from "./type-traits.js";

/** The variables that are in scope, innermost first, as a named tuple. */
function locals({ context, at }: IntrinsicCall): Node {
  const found = new Map<string, NimSymbol>();
  const isLocal = (symbol: NimSymbol): boolean =>
    isVariable(symbol) && symbol.owner === context.routine && !isOpenArray(valueType(symbol.type));
  for (let scope: Scope | undefined = context.scope; scope && !scope.module; scope = scope.parent)
    for (const [name, symbols] of scope.symbols) {
      const symbol = symbols.find(isLocal);
      if (symbol && !found.has(name) && !name.includes("`")) found.set(name, symbol);
    }
  const fields = [...found.values()].map((symbol) =>
    newNode("ExprColonExpr", at, [identNode(at, symbol.name), boundName(at, symbol)]),
  );
  return checkValue(context, newNode("TupleConstr", at, fields));
}

function fieldOffset({ at, first, args: [, member = at] }: IntrinsicCall): Node {
  const offset = offsetOf(withoutDistinct(subjectOf(first)), nameOf(member));
  return offset === undefined
    ? fail(member, nameErrors.unknownMember(nameOf(member), typeName(subjectOf(first))))
    : numberConstant(at, offset);
}

/** Questions about where values are kept. */
export const placeIntrinsics: Intrinsics = {
  Locals: locals,
  OffsetOf: fieldOffset,
  VarargsLen: ({ at, args }) => numberConstant(at, args.filter(Boolean).length),
};
