// A type that has matched a concept offers that concept's parameters, types and constants as members: `x.T`.
import { fail } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { argumentNode, typeOf } from "../../model/nodes.js";
import type { Program } from "../../model/program.js";
import type { Scope } from "../../model/scopes.js";
import { isRoutine, type NimSymbol } from "../../model/symbols.js";
import { sameType, typeKey } from "../../model/type-identity.js";
import { isDependent, someType, withoutTypedesc } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { type Node, normalizeName } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { nameOf, symbolsOf } from "../lookup.js";
import type { Trial } from "../overloads/fit.js";
import { isConcept, substituteKnown } from "./generics.js";

/** By the key of the type and the name of the member, what each concept says that it is. */
const members = new WeakMap<Program, Map<string, Map<NimSymbol, Type>>>();

const keyOf = (subject: Type, name: string): string => `${typeKey(subject)} ${normalizeName(name)}`;

function meaningOf({ context, bindings }: Trial, { kind, type, value }: NimSymbol): Type | undefined {
  if (kind === "const") return { kind: "static", base: type, value };
  return kind === "type" || kind === "genericParam" ? substituteKnown(context, type, bindings) : undefined;
}

function isConceptParam({ symbol }: Node): boolean {
  const generic = symbol?.kind === "param" ? symbol.owner?.routine?.origin?.generic : undefined;
  const type = isRoutine(generic) && generic.type.params.find(({ name }) => name === symbol?.name)?.type;
  return !!type && someType(type, (part) => part.kind === "param" && !!part.constraint && isConcept(part.constraint));
}

/** Notes what the `scopes` of `concept` declare, now that `subject` has matched it. */
export function noteMembers(trial: Trial, concept: NimSymbol, subject: Type, scopes: readonly Scope[]): void {
  const { program } = trial.context;
  const known = members.get(program) ?? new Map<string, Map<NimSymbol, Type>>();
  members.set(program, known);
  for (const symbol of scopes.flatMap(({ symbols }) => [...symbols.values()].flat())) {
    const [key, meaning] = [keyOf(subject, symbol.name), meaningOf(trial, symbol)];
    if (meaning && !isDependent(meaning)) known.set(key, new Map(known.get(key)).set(concept, meaning));
  }
}

/** The member of `owner` that `at` names, unless that is a call, or the conversion of a plain value. */
export function conceptMember(context: Context, at: Node, owner: Node): Node | undefined {
  const [name, subject] = [nameOf(at), withoutTypedesc(typeOf(owner))];
  const offers = [...(members.get(context.program)?.get(keyOf(subject, name)) ?? [])];
  const [, meaning] = offers[0] ?? [];
  if (!meaning) return undefined;
  const mayConvert = subject === typeOf(owner) && !isConceptParam(owner);
  if (symbolsOf(context, at, true).some((each) => isRoutine(each) || (mayConvert && each.kind === "type")))
    return undefined;
  if (offers.every(([, other]) => sameType(other, meaning))) return argumentNode(at, meaning);
  const places = offers.map(([concept]) => `${concept.name}.${name}`);
  return fail(at, nameErrors.ambiguous(name, places));
}
