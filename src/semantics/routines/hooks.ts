import { fail } from "../../diagnostics/diagnostic.js";
import { lifetimeErrors } from "../../diagnostics/effect-messages.js";
import { type BoundHooks, type HookKind, hookKinds } from "../../model/hooks.js";
import { isGenericRoutine, magicOf, type NimSymbol, plainName, type RoutineSymbol } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { typeName } from "../../model/type-names.js";
import { valueType } from "../../model/type-queries.js";
import type { ProcType, Type } from "../../model/types.js";
import { sameName } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { Fit, newTrial } from "../overloads/fit.js";
import { relate } from "../overloads/relation.js";
import { instantiateRoutine } from "./instances.js";

const signatures: Readonly<Record<HookKind, string>> = {
  destroy: "proc (x: T) or proc (x: var T)",
  copy: "proc (dest: var T; source: T)",
  sink: "proc (dest: var T; source: T)",
  dup: "proc (x: T): T",
  wasMoved: "proc (x: var T)",
};

function kindOf({ name }: NimSymbol): HookKind | undefined {
  if (!name.startsWith("=")) return undefined;
  return plainName(name) === "=" ? "copy" : hookKinds.find((kind) => sameName(plainName(name), `=${kind}`));
}

/** The declaration of the object or distinct type that a hook's parameter names. */
function subjectOf(given: Type): NimSymbol | undefined {
  const type = valueType(given);
  if (type.kind === "param") return type.constraint && subjectOf(type.constraint);
  if (type.kind === "invocation") return type.generic.symbol;
  return type.kind === "object" || type.kind === "distinct" || type.kind === "generic" ? type.symbol : undefined;
}

function hasSignature(kind: HookKind, { params, result }: ProcType): boolean {
  const [first, second] = params;
  const binary = kind === "copy" || kind === "sink";
  if (!first || params.length !== (binary ? 2 : 1) || (result.kind !== "void") !== (kind === "dup")) return false;
  if (kind !== "destroy" && (first.type.kind === "var") === (kind === "dup")) return false;
  return !second || sameType(valueType(first.type), valueType(second.type)) || valueType(second.type).kind === "param";
}

function instanceFor(context: Context, hook: RoutineSymbol, type: Type): RoutineSymbol | undefined {
  if (!isGenericRoutine(hook)) return hook;
  const trial = newTrial(context);
  const fits = hook.type.params.every((param) => relate(trial, param.type, type) > Fit.none);
  return fits ? instantiateRoutine(context, hook, trial.bindings, hook.routine.source) : undefined;
}

/** Binds `=destroy`, `=copy` and their kin to the type of their first parameter. */
export function registerHook(context: Context, hook: RoutineSymbol): void {
  const kind = kindOf(hook);
  if (!kind || magicOf(hook) || (hook.kind !== "proc" && hook.kind !== "func")) return;
  const [first] = hook.type.params;
  const subject = first && subjectOf(first.type);
  if (!first || !subject || !hasSignature(kind, hook.type))
    return fail(hook, lifetimeErrors.badSignature(hook.name, signatures[kind]));
  const name = typeName(valueType(first.type));
  if (subject.module !== hook.module) fail(hook, lifetimeErrors.foreignType(hook.name, name));
  const hooks: BoundHooks = context.program.hooks.get(subject) ?? new Map();
  if (hooks.has(kind)) fail(hook, lifetimeErrors.boundTwice(hook.name, name));
  if (context.speculative) return;
  hooks.set(kind, (type) => instanceFor(context, hook, type));
  context.program.hooks.set(subject, hooks);
}
