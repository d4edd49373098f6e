import { typeOf } from "../../model/nodes.js";
import type { NimSymbol } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { valueType } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import type { Context } from "../context.js";
import { type Argument, checkArgument } from "./arguments.js";
import { isStaticParam } from "./type-classes.js";

const scalarKinds: ReadonlySet<Type["kind"]> = new Set(["int", "float", "bool", "char", "string", "enum"]);

const paramType = ({ type }: NimSymbol, index: number): Type | undefined =>
  type.kind === "proc" ? type.params[index]?.type : undefined;

const isScalar = (type: Type | undefined): boolean => type !== undefined && scalarKinds.has(type.kind);

function mayFitExactly(formal: Type | undefined, actual: Type): boolean {
  if (!formal) return false;
  const value = valueType(formal);
  if (value.kind === actual.kind) return sameType(value, actual);
  return isStaticParam(value) || formal.kind === "static" || value.kind === "deferred";
}

/** Being an iterator, or having a constraint on an argument's tree, weighs in the ranking too. */
const isSpecial = ({ kind, type }: NimSymbol): boolean =>
  kind === "iterator" || (type.kind === "proc" && type.params.some(({ shape }) => shape));

/**
 * The candidates that might fit every argument exactly, if the arguments are scalars. One that does beats all the
 * others, so `a + b` need not try the operators of a dozen number types.
 */
export function exactCandidates(
  context: Context,
  candidates: readonly NimSymbol[],
  args: readonly Argument[],
): readonly NimSymbol[] {
  if (candidates.some(isSpecial)) return [];
  let pool = candidates.filter((each) => paramType(each, args.length - 1));
  for (const [index, argument] of args.entries()) {
    // An argument is checked only if trying the candidates in turn would check it too.
    const isNeeded = argument.name === undefined && pool.some((each) => isScalar(paramType(each, index)));
    const checked = isNeeded && argument.source.kind !== "StmtList" ? checkArgument(context, argument) : undefined;
    if (!checked || !isScalar(checked.type)) return [];
    const actual = typeOf(checked);
    pool = pool.filter((each) => mayFitExactly(paramType(each, index), actual));
  }
  return pool;
}
