import { isErased, passedType } from "../../ir/storage.js";
import type { Expression as Ir, Routine } from "../../ir/tree.js";
import { isOpaque } from "../../model/boundary.js";
import { isVariant, objectBehind } from "../../model/objects.js";
import { underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { type Generator, scratchGenerator } from "../context.js";
import { callableOf } from "../declarations/routines.js";
import { routineBinding } from "../names.js";
import { typeText } from "../types.js";
import { writeExpression } from "../typescript/print-expressions.js";
import type { Binding, TypeText } from "../typescript/tree.js";
import { areTypeArguments, generalType, instanceOf, readsAs } from "./types.js";

// An instance of a generic routine gives way to the one over opaque types if the two are the same JavaScript. Whatever
// depends on the type, such as a copy, a zero or an overload, shows in the code, so nothing need be known of it here.

const argumentsOf = ({ symbol }: Routine): readonly Type[] => symbol.routine.origin?.args ?? [];

/** The routine's JavaScript, with its own variables numbered in order of declaration. */
function tokensOf(g: Generator, routine: Routine): (string | Binding)[] {
  const [tokens, locals] = [new Array<string | Binding>(), new Map<Binding, string>()];
  const use = (binding: Binding): void => void tokens.push(binding);
  const declare = (binding: Binding): void => use((locals.set(binding, `#${locals.size}`), binding));
  const text = (piece: string): void => void tokens.push(piece);
  const callable = callableOf(g, routine);
  writeExpression({ typed: false, text, use, declare, scope: (work) => work() }, { kind: "function", callable });
  return tokens.map((token) => (typeof token === "string" ? token : (locals.get(token) ?? token)));
}

function signatureText(g: Generator, { symbol: { type } }: Routine): TypeText {
  const types = [...type.params.map((param) => param.type).filter((each) => !isErased(each)), type.result];
  return types.flatMap((each) => [...typeText(g, passedType(each)), ", "]);
}

/** Leaves in `g.generics.routines` the instances that are the same as their general one, given that all others are. */
function dropDifferent(g: Generator): boolean {
  const { routines } = g.generics;
  const scratch = scratchGenerator(g);
  const tokens = new Map([...new Set(routines.values())].map((each) => [each, tokensOf(scratch, each)]));
  const isSame = ([instance, general]: [Routine, Routine]): boolean => {
    if (instance === general) return true;
    const signatures = [signatureText(scratch, general), signatureText(scratch, instance)] as const;
    if (!readsAs(scratch, signatures, argumentsOf(general), argumentsOf(instance))) return false;
    const [own, expected = []] = [tokensOf(scratch, instance), tokens.get(general)];
    return own.length === expected.length && own.every((token, index) => token === expected[index]);
  };
  const different = [...routines].filter((pair) => !isSame(pair));
  for (const [instance] of different) routines.delete(instance);
  return different.length > 0;
}

/** The general routines that replace some of the program's own instances, and those of the library that they call. */
function generalsInUse(g: Generator): Set<Routine> {
  const { routines } = g.generics;
  const isWanted = (instance: Routine): boolean => !g.unit.trials.has(instance) && !instance.symbol.module.file.bundled;
  const used = new Set([...routines].flatMap(([instance, general]) => (isWanted(instance) ? [general] : [])));
  const scratch = scratchGenerator(g);
  const byBinding = new Map([...routines.values()].map((general) => [routineBinding(scratch, general), general]));
  for (const general of used) {
    for (const token of tokensOf(scratch, general)) {
      const callee = typeof token === "object" && byBinding.get(token);
      if (callee) used.add(callee);
    }
  }
  return used;
}

/** An engine boxes the floats of an array that passes through the same code as other arrays. */
const isFloat = (type: Type): boolean => underlying(type).kind === "float";

/** Decides which instances share one generic function, and leaves in the unit only the routines to write. */
export function mergeInstances(g: Generator): void {
  const { unit } = g;
  const { routines } = g.generics;
  for (const routine of unit.routines) {
    const { origin } = routine.symbol.routine;
    const general =
      origin && areTypeArguments(origin.args) && !origin.args.some(isFloat)
        ? unit.generals.get(origin.generic)
        : undefined;
    if (general) routines.set(routine, general);
  }
  while (dropDifferent(g));
  const used = generalsInUse(g);
  for (const [instance, general] of routines) if (!used.has(general)) routines.delete(instance);
  const isWritten = (routine: Routine): boolean =>
    used.has(routine) || !(routines.has(routine) || unit.trials.has(routine));
  unit.routines.splice(0, unit.routines.length, ...unit.routines.filter(isWritten));
}

/** The opaque types that TypeScript reads off an argument for a parameter of this type, without narrowing them. */
function settledBy(g: Generator, given: Type): readonly Type[] {
  const type = underlying(given);
  if (type.kind === "seq" || type.kind === "openArray") return [type.element].filter(isOpaque);
  const object = objectBehind(type);
  return object && !isVariant(object) && generalType(g, object) ? (instanceOf(object)?.args ?? []) : [];
}

/** The type arguments for a call of `routine`, unless TypeScript infers just those from `args`. */
export function typeArgumentsOf(g: Generator, routine: Routine, args: readonly Ir[]): TypeText[] | undefined {
  const general = g.generics.routines.get(routine);
  if (!general) return undefined;
  const isDeclared = (arg: Ir | undefined): boolean =>
    arg?.kind === "convert" || arg?.kind === "address" || arg?.kind === "dereference"
      ? isDeclared(arg.operands[0])
      : /^(variable|field|call)$/.test(arg?.kind ?? "");
  const settled = general.params.flatMap(({ variable }, index) =>
    isDeclared(args[index]) ? settledBy(g, variable.type) : [],
  );
  const widens = args.some(({ kind }) => /^(list|record|initial|choice)$/.test(kind));
  const isInferred = !widens && argumentsOf(general).every((param) => settled.includes(param));
  return isInferred ? undefined : argumentsOf(routine).map((each) => typeText(g, each));
}
