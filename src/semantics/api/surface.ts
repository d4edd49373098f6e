import { boundaryMessages } from "../../diagnostics/boundary-messages.js";
import {
  convertedParts,
  counterpartOf,
  differs,
  type Direction,
  exportedFields,
  isClass,
  isWrittenBack,
  opposite,
} from "../../model/boundary.js";
import { calleeOf, symbolChoice, typedNode, typeNode } from "../../model/nodes.js";
import { lineage, objectBehind } from "../../model/objects.js";
import {
  isExpander,
  isForeign,
  isGenericRoutine,
  isRoutine,
  type Module,
  type NimSymbol,
  ownExports,
  plainName,
  type RoutineSymbol,
  withHeader,
} from "../../model/symbols.js";
import { typeKey } from "../../model/type-identity.js";
import { typeName } from "../../model/type-names.js";
import { isConcrete, someType, typeParts, underlying, valueType } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { callNode, type Node } from "../../syntax/tree.js";
import { checkValue } from "../check.js";
import { type Context, report } from "../context.js";
import { newGeneraliser, opaqueInstance, type Opaques, opaqueType } from "./generics.js";

/** A type that crosses, and the declaration that makes it do so. */
interface Crossing {
  readonly type: Type;
  readonly direction: Direction;
  readonly at: NimSymbol;
}

const bothWays = (type: Type, at: NimSymbol): Crossing[] => [
  { type, at, direction: "in" },
  { type, at, direction: "out" },
];

function partsOf({ type: given, direction, at }: Crossing): Crossing[] {
  const type = underlying(given);
  if (type.kind === "proc") {
    const params = type.params.flatMap((param) =>
      isWrittenBack(param.type) ? bothWays(param.type, at) : { type: param.type, at, direction: opposite(direction) },
    );
    return [...params, { type: type.result, direction, at }];
  }
  const object = counterpartOf(type) ? undefined : objectBehind(type);
  if (object && !counterpartOf(object) && !isForeign(object.symbol) && (type.kind === "ref" || isClass(object))) {
    const family = lineage(object).flatMap((each) => bothWays(each.reference ?? each, at));
    return [...family, ...exportedFields(object).flatMap((field) => bothWays(field.type, at))];
  }
  return convertedParts(type).flatMap((part) =>
    type.kind === "ref" ? bothWays(part, at) : { type: part, direction, at },
  );
}

function allCrossings(roots: readonly Crossing[]): Crossing[] {
  const seen = new Set<string>();
  const found: Crossing[] = [];
  const visit = (crossing: Crossing): void => {
    const type = valueType(crossing.type);
    const key = `${crossing.direction} ${type.symbol?.id} ${typeKey(type)}`;
    if (seen.has(key) || type.kind === "typedesc") return;
    seen.add(key);
    found.push({ ...crossing, type });
    partsOf(crossing).forEach(visit);
  };
  roots.forEach(visit);
  return found;
}

/** Objects that are shared cannot be converted as a whole, so their fields are, one by one. */
function bridgeClasses({ program: { surface } }: Context, crossings: readonly Crossing[]): void {
  const types = crossings.map(({ type }) => underlying(type));
  for (const type of types) {
    const object = type.kind === "ref" ? objectBehind(type) : undefined;
    if (object && !counterpartOf(object) && differs(object)) object.symbol.bridged = true;
  }
  for (const object of types.flatMap((type) => objectBehind(type) ?? [])) {
    if (!isClass(object) || object.symbol.pragmas.has("runtime")) continue;
    surface.classes.add(object);
    for (const field of exportedFields(object)) {
      const provided = field.module.file.bundled && field.module.name === "system";
      if (!provided && differs(field.type)) field.bridged = true;
    }
  }
}

function prepareLister(context: Context, { type: given, direction, at }: Crossing, library: () => Module): void {
  const type = underlying(given);
  const counterpart = counterpartOf(type);
  if (!counterpart || counterpart.native || counterpart.kind === "option") return;
  const overloads =
    library()
      .exports.get(direction === "out" ? "listed" : "gathered")
      ?.map(withHeader) ?? [];
  const callee = symbolChoice(at, overloads, true);
  const sample = (each: Type): Node => typedNode("Conv", at, each);
  const args =
    direction === "out" ? [sample(type)] : [typeNode(at, type), sample({ kind: "seq", element: counterpart.item })];
  const lister = calleeOf(checkValue(context, callNode(at, callee, ...args)));
  if (lister) context.program.surface.listers.set(`${direction} ${typeKey(type)}`, lister);
}

function isCallable(symbol: RoutineSymbol): boolean {
  const lendsPlaces = symbol.type.iterator && someType(symbol.type.result, ({ kind }) => kind === "var");
  const internal = ["compiletime", "nimnode", "error", "magic"].some((name) => symbol.pragmas.has(name));
  const isHook = /^=[a-z]*$/i.test(symbol.name);
  return !isExpander(symbol) && !isForeign(symbol) && !lendsPlaces && !internal && !isHook;
}

function exportRoutine(context: Context, opaques: Opaques, symbol: RoutineSymbol): Crossing[] {
  const { surface } = context.program;
  const whole = isGenericRoutine(symbol) ? opaqueInstance(context, opaques, symbol) : symbol;
  if (whole) surface.routines.push(whole);
  else {
    surface.instantiated.add(symbol);
    report(context, "Hint", symbol, boundaryMessages.onlyInstances(plainName(symbol.name)));
  }
  const instances = whole ? [whole] : [...(symbol.routine.instances?.values() ?? [])];
  const base = symbol.routine.baseMethod;
  if (base && differs(symbol.type)) base.bridged = true;
  return instances.map(({ type }) => ({ type, at: symbol, direction: "out" }));
}

function rootsOf(context: Context, opaques: Opaques, symbol: NimSymbol): Crossing[] {
  if (isRoutine(symbol)) return isCallable(symbol) ? exportRoutine(context, opaques, symbol) : [];
  if (isForeign(symbol) || symbol.pragmas.has("compiletime") || symbol.kind === "enumField") return [];
  const type = symbol.type.kind === "generic" ? opaqueType(context, opaques, symbol.type) : symbol.type;
  if (!type || !isConcrete(type)) return [];
  return symbol.kind === "var" ? bothWays(type, symbol) : [{ type, at: symbol, direction: "out" }];
}

/** Works out what TypeScript sees of the entry module, whose `context` this is. `library` loads the listers. */
export function prepareSurface(context: Context, library: () => Module): void {
  const { module, program } = context;
  const pinned = [...module.scope.symbols.values()].flat().filter(({ pragmas }) => pragmas.has("exportc"));
  const opaques: Opaques = new Map();
  const exported = [...new Set([...ownExports(module), ...pinned])].sort((a, b) => a.id - b.id);
  const crossings = allCrossings(exported.flatMap((symbol) => rootsOf(context, opaques, symbol)));
  for (const crossing of crossings) {
    const { type, at } = crossing;
    if (type.symbol) program.surface.types.add(type);
    const resumable = type.kind === "proc" && type.iterator && type.convention === "closure";
    if (resumable && typeParts(type).some(differs))
      report(context, "Warning", at, boundaryMessages.unconverted(typeName(type)));
    prepareLister(context, crossing, library);
  }
  bridgeClasses(context, crossings);
  program.generaliser = newGeneraliser(context, opaques);
}
