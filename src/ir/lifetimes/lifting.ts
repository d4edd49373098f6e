import { fail } from "../../diagnostics/diagnostic.js";
import { lifetimeErrors } from "../../diagnostics/effect-messages.js";
import { numberConstant } from "../../model/constants.js";
import { heldTypes, hookedPart, type HookKind, ownHook } from "../../model/hooks.js";
import { declarationNode, symbolNode, typedNode, typeOf } from "../../model/nodes.js";
import { isVariant } from "../../model/objects.js";
import { isPath } from "../../model/places.js";
import type { Program } from "../../model/program.js";
import type { NimSymbol, RoutineSymbol } from "../../model/symbols.js";
import { typeKey } from "../../model/type-identity.js";
import { typeName } from "../../model/type-names.js";
import { bounds, valueType } from "../../model/type-queries.js";
import { intType, type Member, type ObjectType, type Type, voidType } from "../../model/types.js";
import { render } from "../../syntax/render/render.js";
import type { Node } from "../../syntax/tree.js";
import { callOf, definitionOf, fieldOf, type Home, intrinsicCall, listOf, madeRoutine, madeSymbol } from "./trees.js";
import { partOf, plainStore, valueAfter, varOf, viewedAs } from "./trees.js";

interface Lifted {
  readonly hooked: Map<string, boolean>;
  readonly routines: Map<string, RoutineSymbol>;
}

const liftedByProgram = new WeakMap<Program, Lifted>();

function liftedIn(program: Program): Lifted {
  const lifted = liftedByProgram.get(program) ?? { hooked: new Map(), routines: new Map() };
  liftedByProgram.set(program, lifted);
  return lifted;
}

/** The type, or something that it holds by value, has a lifetime hook. */
export function isManaged(program: Program, type: Type | undefined): boolean {
  if (!type || !["object", "distinct", "tuple", "array", "seq"].includes(valueType(type).kind)) return false;
  const { hooked } = liftedIn(program);
  const verdict = hooked.get(typeKey(type)) ?? hookedPart(program.hooks, type) !== undefined;
  hooked.set(typeKey(type), verdict);
  return verdict;
}

const reaches = ({ program }: Home, type: Type, ...kinds: HookKind[]): boolean =>
  hookedPart(program.hooks, type, kinds) !== undefined;

export const needsDestroy = (home: Home, type: Type): boolean => reaches(home, type, "destroy");

/** The type or a part of it refuses copies with `{.error.}`. */
export function isUncopyable(program: Program, type: Type, seen = new Set<Type>()): boolean {
  if (seen.has(type)) return false;
  const own = ownHook(program.hooks, "copy", type);
  return own ? own.pragmas.has("error") : heldTypes(type).some((part) => isUncopyable(program, part, seen.add(type)));
}

/** Statements for one part of the values in hand, given how to get from a value to that part. */
type Visit = (select: (whole: Node) => Node) => Node[];

/** Runs `body` with each number from `from` to `to`, which is an intrinsic iterator's call. */
function counting(home: Home, magic: string, from: Node, to: Node, body: (index: Node) => Node[]): Node {
  const index = madeSymbol(home, "forVar", "index", intType);
  const steps = intrinsicCall(home, magic, intType, [from, to]);
  const statements = listOf(home, body(symbolNode(home, index)));
  return typedNode("ForStmt", home, voidType, [declarationNode(home, index), steps, statements]);
}

const lengthCall = (home: Home, sequence: Node): Node => intrinsicCall(home, "Length", intType, [sequence]);

function overMembers(home: Home, subject: Node, members: readonly Member[], visit: Visit): Node[] {
  return members.flatMap(({ field, branches }) => {
    if (!branches) return visit((whole) => fieldOf(whole, field));
    const bodies = branches.map((branch) => overMembers(home, subject, branch.members, visit));
    const arms = branches.map(({ values, isElse }, index) => {
      const labels = values.map(({ low, high }) => {
        const ends = [numberConstant(home, low, field.type), numberConstant(home, high, field.type)];
        return low === high ? numberConstant(home, low, field.type) : typedNode("Range", home, field.type, ends);
      });
      const body = listOf(home, bodies[index] ?? []);
      return typedNode(isElse ? "Else" : "OfBranch", home, voidType, isElse ? [body] : [...labels, body]);
    });
    return bodies.flat().length > 0 ? [typedNode("CaseStmt", home, voidType, [fieldOf(subject, field), ...arms])] : [];
  });
}

function overFields(home: Home, subject: Node, type: ObjectType, visit: Visit): Node[] {
  const { base, members } = type.layout();
  const inherited = (parent: ObjectType): Node[] =>
    hookedPart(home.program.hooks, parent) === parent
      ? visit((whole) => viewedAs(whole, parent))
      : overFields(home, subject, parent, visit);
  return [...(base ? inherited(base) : []), ...overMembers(home, subject, members, visit)];
}

/** Visits the parts that `subject` has at run time, in the order of their declaration. */
function overParts(home: Home, subject: Node, visit: Visit): Node[] {
  const type = typeOf(subject);
  const elements = (element: Type) => (index: Node) => visit((whole) => partOf(whole, index, element));
  switch (type.kind) {
    case "object":
      return overFields(home, subject, type, visit);
    case "tuple":
      return type.elements.flatMap((element, index) => elements(element)(numberConstant(home, index)));
    case "distinct":
      return visit((whole) => viewedAs(whole, type.base));
    case "seq":
      return [counting(home, "CountBelow", numberConstant(home, 0), lengthCall(home, subject), elements(type.element))];
    case "array": {
      const { low, high } = bounds(type);
      return [counting(home, "CountUp", numberConstant(home, low), numberConstant(home, high), elements(type.element))];
    }
    default:
      return [];
  }
}

const isOwnedPart = ({ program }: Home, part: Node): boolean =>
  isManaged(program, typeOf(part)) && !(part.kind === "DotExpr" && part.children[1]?.symbol?.pragmas.has("cursor"));

/** The routine that applies a hook to each part of a type which has no such hook of its own. */
function lifted(
  at: Home,
  kind: HookKind | "shrink" | "reset" | "take",
  type: Type,
  params: Record<string, Type>,
  write: (home: Home, first: Node, second: Node) => Node[],
): RoutineSymbol {
  const { routines } = liftedIn(at.program);
  const key = `${kind} ${typeKey(type)}`;
  const known = routines.get(key);
  if (known) return known;
  const module = hookedPart(at.program.hooks, type)?.symbol?.module ?? at.module;
  const symbol = madeRoutine({ ...at, module }, kind, params, kind === "dup" || kind === "take" ? type : voidType);
  // As an instance, it is named after its type.
  symbol.routine.origin = { generic: symbol, args: [type] };
  routines.set(key, symbol);
  const [first, second = first] = symbol.type.params.map((param) => symbolNode(at, param)) as [Node, Node?];
  symbol.routine.body = listOf(at, write({ ...at, module, owner: symbol }, first, second));
  symbol.pragmas.set("managed", undefined);
  return symbol;
}

const resultOf = (home: Home): Node => symbolNode(home, home.owner?.routine?.result as NimSymbol);

function written(home: Home, kind: HookKind, value: Node): RoutineSymbol | undefined {
  const hook = ownHook(home.program.hooks, kind, typeOf(value));
  if (hook?.pragmas.has("error"))
    fail(home, lifetimeErrors.unavailable(hook.name, typeName(typeOf(value)), render(value)));
  return hook;
}

export function destroyed(at: Home, place: Node): Node[] {
  const type = typeOf(place);
  if (!needsDestroy(at, type)) return [];
  const hook =
    written(at, "destroy", place) ??
    lifted(at, "destroy", type, { value: type }, (home, value) =>
      overParts(home, value, (select) => (isOwnedPart(home, select(value)) ? destroyed(home, select(value)) : [])),
    );
  return [callOf(at, hook, place)];
}

/** Leaves `place` as a value that has been moved from. */
export function cleared(at: Home, place: Node): Node {
  const type = typeOf(place);
  const zero = (home: Home, target: Node): Node => intrinsicCall(home, "Reset", voidType, [target], true);
  if (type.kind === "seq" || !reaches(at, type, "wasMoved")) return zero(at, place);
  const hook =
    written(at, "wasMoved", place) ??
    lifted(at, "wasMoved", type, { value: varOf(type) }, (home, value) =>
      overParts(home, value, (select) => [(isOwnedPart(home, select(value)) ? cleared : zero)(home, select(value))]),
    );
  return callOf(at, hook, place);
}

// The next two name a place twice, so one that takes work to find goes through a `var` parameter.

/** Destroys the value in `place`, and leaves that as if it had been moved from. */
export function emptied(at: Home, place: Node): Node {
  const type = typeOf(place);
  if (isPath(place)) return listOf(at, [...destroyed(at, place), cleared(at, place)]);
  const reset = lifted(at, "reset", type, { value: varOf(type) }, (home, value) => [emptied(home, value)]);
  return callOf(at, reset, place);
}

/** The value in `place`, which gives it up. */
export function moved(home: Home, place: Node): Node {
  const type = typeOf(place);
  if (!reaches(home, type, "wasMoved")) return intrinsicCall(home, "Move", type, [place], true);
  if (!isPath(place)) {
    const take = lifted(home, "take", type, { value: varOf(type) }, (inner, value) => [
      plainStore(resultOf(inner), moved(inner, value)),
    ]);
    return callOf(home, take, place);
  }
  const taken = madeSymbol(home, "let", "taken", type);
  return valueAfter([definitionOf(taken, place), cleared(home, place)], symbolNode(home, taken));
}

/** `setLen`, which first destroys the elements that it drops. */
export function resized(at: Home, sequence: Node, length: Node): Node {
  const type = typeOf(sequence);
  const hook = lifted(at, "shrink", type, { items: varOf(type), length: typeOf(length) }, (home, items, wanted) => {
    const [element = voidType] = heldTypes(type);
    const last = intrinsicCall(home, "High", intType, [items]);
    const drop = (index: Node): Node[] => destroyed(home, partOf(items, index, element));
    return [
      counting(home, "CountDown", last, wanted, drop),
      intrinsicCall(home, "SetLength", voidType, [items, wanted], true),
    ];
  });
  return callOf(at, hook, sequence, length);
}

/** Makes the parts of `copy`, which so far shares them with `source`, its own. */
const separated = (home: Home, copy: Node, source: Node): Node[] =>
  overParts(home, copy, (select) =>
    isOwnedPart(home, select(copy)) ? [plainStore(select(copy), duplicated(home, select(source)))] : [],
  );

/** A new value that is a copy of `source`. */
export function duplicated(at: Home, source: Node): Node {
  const type = typeOf(source);
  if (!reaches(at, type, "copy", "dup")) return source;
  const own = written(at, "dup", source);
  const assigns = !own && written(at, "copy", source);
  const hook =
    own ??
    lifted(at, "dup", type, { source: type }, (home, given) => {
      const result = resultOf(home);
      return assigns
        ? [callOf(home, assigns, result, given)]
        : [plainStore(result, given), ...separated(home, result, given)];
    });
  return callOf(at, hook, source);
}

const hasVariantForm = (type: Type): boolean => type.kind === "object" && isVariant(type);

function assignParts(home: Home, dest: Node, source: Node, assign: typeof copied): Node[] {
  return overParts(home, dest, (select) => [
    isOwnedPart(home, select(dest))
      ? assign(home, select(dest), select(source))
      : plainStore(select(dest), select(source)),
  ]);
}

/** `dest = source`, where `source` keeps its value. */
export function copied(at: Home, dest: Node, source: Node): Node {
  const type = typeOf(dest);
  const hook =
    written(at, "copy", source) ??
    lifted(at, "copy", type, { dest: varOf(type), source: type }, (home, target, given) => {
      if (hasVariantForm(type)) return [sunk(home, target, duplicated(home, given))];
      const resizing = type.kind === "seq" ? [resized(home, target, lengthCall(home, given))] : [];
      return [...resizing, ...assignParts(home, target, given, copied)];
    });
  return callOf(at, hook, dest, source);
}

/** `dest = value`, where nobody else has `value`. */
export function sunk(at: Home, dest: Node, value: Node): Node {
  const type = typeOf(dest);
  if (!reaches(at, type, "sink", "destroy")) return plainStore(dest, value);
  const byParts = reaches(at, type, "sink") && type.kind !== "seq" && !hasVariantForm(type);
  const hook =
    written(at, "sink", dest) ??
    lifted(at, "sink", type, { dest: varOf(type), source: { kind: "sink", base: type } }, (home, target, given) =>
      byParts && !ownHook(home.program.hooks, "destroy", type)
        ? assignParts(home, target, given, sunk)
        : [...destroyed(home, target), plainStore(target, given)],
    );
  return callOf(at, hook, dest, value);
}
