import { attempt, fail, nowhere } from "../../diagnostics/diagnostic.js";
import { effectErrors } from "../../diagnostics/effect-messages.js";
import { signatureOf, typeNode } from "../../model/nodes.js";
import { isDereference, rootOf } from "../../model/places.js";
import type { Program } from "../../model/program.js";
import { plainName, type RoutineSymbol } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import type { ProcType } from "../../model/types.js";
import { routineKinds } from "../../syntax/kinds.js";
import { render } from "../../syntax/render/render.js";
import { emptyNode, newNode, type Node } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { checkType } from "../types/type-expressions.js";
import { type Effect, isUnder, listed, promisesEffects, rulesOut, trailOf } from "./effects.js";
import { effectsOfType, inferredEffects } from "./inference.js";

/** The argument of `raises`, `tags` or `forbids`. An entry may be a generic parameter, which waits for the body. */
export function checkEffectList(context: Context, argument: Node): Node {
  const entries = argument.kind === "Bracket" || argument.kind === "Curly" ? argument.children : [argument];
  const types = entries.map((each) => attempt(() => typeNode(each, checkType(context, each))) ?? each);
  return newNode("Bracket", argument, types);
}

function completeLists(context: Context, symbol: RoutineSymbol): void {
  for (const list of ["raises", "tags", "forbids"] as const) {
    const written = symbol.pragmas.get(list);
    if (!written || listed(symbol.pragmas, list)) continue;
    const types = written.children.map((each) => typeNode(each, checkType(context, each)));
    // Instances share the pragmas of their generic until one differs.
    symbol.type.pragmas = symbol.pragmas = new Map(symbol.pragmas).set(list, newNode("Bracket", written, types));
  }
}

function failWith(symbol: RoutineSymbol, effect: Effect): never {
  const name = plainName(symbol.name);
  if (effect.method) fail(effect.method, effectErrors.baseNotGcSafe(plainName(effect.method.name), name));
  if (!effect.type) {
    const message = effect.kind === "state" ? effectErrors.sideEffect : effectErrors.notGcSafe;
    return fail(symbol, message(name, trailOf(effect)));
  }
  const forbidden = isUnder(effect.type, listed(symbol.pragmas, "forbids") ?? []);
  const tagged = forbidden ? effectErrors.forbiddenTag : effectErrors.unlistedTag;
  const message = effect.kind === "raises" ? effectErrors.unlistedException : tagged;
  return fail(effect.at, message(typeName(effect.type.reference ?? effect.type), name, trailOf(effect.cause)));
}

/** With `strictFuncs`, a store through a ref or ptr is a side effect too. */
function requireNoHeapWrites(node: Node): void {
  if (routineKinds.has(node.kind) || node.claimed?.has("nosideeffect")) return;
  const params = signatureOf(node)?.params ?? [];
  const changes = (index: number): boolean =>
    node.kind === "Asgn" ? index === 0 : params[index - 1]?.type.kind === "var";
  const place = node.children.find((each, index) => changes(index) && isDereference(rootOf(each)));
  if (place && !place.position.file.bundled) fail(place, effectErrors.strictMutation(render(place)));
  node.children.forEach(requireNoHeapWrites);
}

/** Holds a checked body to what its routine declares. `context` is the scope of the body. */
export function requireDeclaredEffects(context: Context, symbol: RoutineSymbol): void {
  const { body, baseMethod, source } = symbol.routine;
  const inherited = baseMethod && baseMethod !== symbol && promisesEffects(baseMethod.pragmas);
  if (!body || (!inherited && !promisesEffects(symbol.pragmas))) return;
  completeLists(context, symbol);
  if (symbol.module.file.bundled || source.position.file.bundled) return;
  if (symbol.pragmas.has("nosideeffect") && symbol.module.experimental.has("strictFuncs")) requireNoHeapWrites(body);
  const broken = inferredEffects(context.program, symbol).filter((effect) => rulesOut(symbol.pragmas, effect));
  const first = broken.find(({ type }) => type) ?? broken[0];
  if (first) failWith(symbol, first);
  if (!inherited) return;
  const effects = effectsOfType(context.program, symbol.type, source);
  const beyond = effects.find((effect) => effect.type && rulesOut(baseMethod.pragmas, effect));
  if (beyond) fail(beyond.at, effectErrors.overrideEffects(symbol.name));
}

/** A routine fits a proc type only if it keeps what that type promises. */
export function keepsPromises(program: Program, formal: ProcType, actual: ProcType): boolean {
  // The type of a routine, which a variable or a generic parameter has taken over, is no promise of the program's.
  if (formal.routine || !promisesEffects(formal.pragmas) || formal.params[0]?.position.file.bundled) return true;
  if (formal.symbol?.module.file.bundled) return true;
  const effects = effectsOfType(program, actual, emptyNode({ position: nowhere }));
  const forbidden = listed(actual.pragmas, "forbids") ?? [];
  // Nothing is known of the tags of a value, except those that its own type forbids.
  const unknown = !actual.routine && !actual.pragmas.has("tags");
  const unpromised = unknown && listed(formal.pragmas, "forbids")?.some((tag) => !isUnder(tag, forbidden));
  return !unpromised && !effects.some((effect) => rulesOut(formal.pragmas, effect));
}
