import { nearness } from "../../model/symbols.js";
import { isDependent, typeParts } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { isConcept } from "../types/generics.js";
import { Fit, newTrial } from "./fit.js";
import type { Match } from "./match.js";
import { relate } from "./relation.js";

/** The tallies that rank a candidate, most significant first. */
function tallies({ fits, symbol }: Match): number[] {
  const count = (fit: Fit): number => fits.filter((each) => each === fit).length;
  // Iterators are candidates only where one is wanted, and then come before everything else.
  const iterator = symbol?.kind === "iterator" ? 1 : 0;
  const widened = count(Fit.literal) * 256 + count(Fit.widening);
  return [iterator, count(Fit.exact), count(Fit.generic), count(Fit.subtype), widened, count(Fit.conversion)];
}

const isImpliedFreely = (type: Type): boolean => type.kind === "param" && !!type.implicit && !type.constraint;

/** How much a parameter's type says about the argument. */
function detail(type: Type): number {
  if (type.instance && isDependent(type)) return 1 + detail({ ...type, instance: undefined });
  const sum = (parts: readonly Type[]): number => parts.reduce((total, part) => total + detail(part), 0);
  switch (type.kind) {
    case "untyped":
    case "typed":
    case "auto":
      return 0;
    case "param":
      return (type.implicit ? 0 : 1) + (type.constraint ? detail(type.constraint) : Number(type.implicit ?? 0));
    case "or":
      return Math.max(2, ...type.members.filter(isDependent).map((each) => 1 + detail(each)));
    case "and":
    case "not":
    case "class":
    case "concept":
      return 2;
    case "generic":
      return type.body.kind === "BracketExpr" ? 6 : 2;
    case "sink":
    case "lent":
      return detail(type.base);
    case "typedesc":
      // A bare `typedesc` says less than `typedesc[T]`.
      return !type.base || isImpliedFreely(type.base) ? 1 : 1 + detail(type.base);
    case "varargs":
      return detail(type.element);
    case "var":
      return 1 + detail(type.base);
    default:
      return (isDependent(type) || type.kind === "invocation" ? 2 : 3) + sum(typeParts(type));
  }
}

/** The set of types that a parameter accepts, with its generic parameters replaced by their constraints. */
function accepted(type: Type): Type {
  if (type.kind === "param") return type.constraint ? accepted(type.constraint) : type;
  return type.kind === "var" || type.kind === "sink" || (type.kind === "typedesc" && type.base)
    ? accepted(type.base ?? type)
    : type;
}

/** `Option[T]` or `Table[K, V] | OrderedTable[K, V]`, which say more than a class such as `object`. */
const namesGenerics = (type: Type): boolean =>
  type.kind === "invocation" || type.kind === "generic" || (type.kind === "or" && type.members.every(namesGenerics));

function beatsClass(narrow: Type, wide: Type): number {
  if (isConcept(wide) && "element" in narrow) return 1;
  return Number(namesGenerics(narrow) && /^(class|or|and|not|concept)$/.test(wide.kind));
}

/** Positive if whatever `a` accepts is accepted by `b` too, but not the other way round. */
function narrowness(match: Match, a: Type, b: Type): number {
  const includes = (wide: Type, narrow: Type): number =>
    Number(relate(newTrial(match.context), wide, narrow) >= Fit.subtype);
  const [first, second] = [accepted(a), accepted(b)];
  if ([first, second].some(({ kind }) => kind === "param"))
    return Number(second.kind === "param") - Number(first.kind === "param");
  const isComparable = !isConcept(first) && !isConcept(second);
  const order = isComparable ? includes(second, first) - includes(first, second) : 0;
  return order || beatsClass(first, second) - beatsClass(second, first);
}

function compareParams(a: Match, b: Match, compare: (first: Type, second: Type) => number): number {
  const given = ({ signature, passed }: Match): Type[] =>
    signature.params.filter((_, index) => passed[index]).map(({ type }) => type);
  const [first, second] = [given(a), given(b)];
  const signs = first.map((type, index) => Math.sign(compare(type, second[index] ?? type)));
  return signs.includes(1) && signs.includes(-1) ? 0 : (signs.find((sign) => sign !== 0) ?? 0);
}

function totalDetail({ signature, passed }: Match): number {
  return signature.params.reduce((total, { type }, index) => total + (passed[index] ? detail(type) : 0), 0);
}

/** In a generic, what its own module imports comes before what only the caller's does. */
const isKnownToGeneric = ({ symbol, context: { module, home } }: Match): boolean =>
  module !== home && (symbol?.module === module || module.imports.some((each) => each.module === symbol?.module));

/** A candidate that takes any type at all is further from an object than any of its bases. */
function compareDistances(a: Match, b: Match): number {
  const takesAnything = ({ signature }: Match): boolean =>
    signature.params.every(({ type }) => accepted(type).kind === "param");
  const order = b.distance - a.distance;
  return order !== 0 && takesAnything(order > 0 ? a : b) ? -order : order;
}

/** In a concept, a type that is taken as a type fits better than one that stands for a value. */
const typesAsValues = ({ passed }: Match): number =>
  passed.flat().filter((each) => each?.kind === "DerefExpr" && each.children.length === 0).length;

/** Positive if `a` is the better candidate, and zero if the call is ambiguous. */
export function compareMatches(a: Match, b: Match): number {
  const other = tallies(b);
  for (const [index, tally] of tallies(a).entries()) if (tally !== other[index]) return tally - (other[index] ?? 0);
  return (
    typesAsValues(b) - typesAsValues(a) ||
    compareDistances(a, b) ||
    compareParams(a, b, (first, second) => narrowness(a, first, second)) ||
    compareParams(a, b, (first, second) => detail(first) - detail(second)) ||
    totalDetail(a) - totalDetail(b) ||
    nearness(a.symbol, a.context.home) - nearness(b.symbol, b.context.home) ||
    Number(isKnownToGeneric(a)) - Number(isKnownToGeneric(b)) ||
    Number(b.symbol?.module.file.bundled) - Number(a.symbol?.module.file.bundled)
  );
}
