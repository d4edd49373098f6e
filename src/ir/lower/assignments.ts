import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { typeOf, unlabelled } from "../../model/nodes.js";
import { isTagIn } from "../../model/objects.js";
import { isForeign, isSetUpOnUse, type NimSymbol, plainName } from "../../model/symbols.js";
import { sameShape } from "../../model/type-identity.js";
import { underlying } from "../../model/type-queries.js";
import { type Type, voidType } from "../../model/types.js";
import { child, isEmpty, type Node } from "../../syntax/tree.js";
import { convert, declare, evaluate, initial, intrinsic, item, read } from "../build.js";
import { hasEffects } from "../queries.js";
import { isText } from "../storage.js";
import type { Expression, Variable } from "../tree.js";
import { checking, inBlock, type Lowering, newVariable, withPrelude } from "./context.js";
import { asChoice, lowerOwned, lowerPlace, lowerValue } from "./expressions.js";
import { bind, lowerName } from "./names.js";
import { addressOf, barePlace, noteChange, owned, reusablePlace, settledPlace, spill } from "./operands.js";
import { hasBranches, lowerInto } from "./statements.js";

function noteAssignment(at: Lowering, variable: Variable): void {
  variable.reassigned = true;
  variable.assignments = (variable.assignments ?? 0) + 1;
  if (variable.owner !== at.routine) variable.reassignedElsewhere = true;
}

/** `value` as the place behind `target`, a cast or a conversion, holds it. */
const convertedBack = (target: Expression, value: Expression, type: Type): Expression =>
  target.kind === "cast" ? { ...target, type, operands: [value] } : convert(value, type);

/** Writes `value`, which the place may keep, into `place`. */
export function store(at: Lowering, target: Expression, given: Expression, update = false): void {
  const bare = barePlace(target);
  // The check of an index reads the container again, unless its type tells the length.
  const readsTwice = bare.kind === "index" && underlying(bare.operands[0].type).kind !== "array";
  const place = readsTwice ? reusablePlace(at, bare) : bare;
  const retyped = sameShape(underlying(place.type), underlying(given.type), underlying) || target === bare;
  const value = retyped ? given : convertedBack(target, given, place.type);
  noteChange(at, place);
  if (place.kind === "index" && isText(place.operands[0].type)) {
    const [text, index] = place.operands;
    const byte = hasEffects(value) ? spill(at, value) : value;
    store(at, text, intrinsic("WithByte", text.type, [text, index, byte], place.checked));
  } else if (place.kind === "field" && isTagIn(place.operands[0].type, place.field)) {
    // Nim's own evaluator lets a tag change its branch.
    const checked = checking(at, "field") && !at.uncheckedAssign && !at.session.compileTime;
    at.out.push(evaluate(intrinsic("SetTag", voidType, [addressOf(at, place), value], checked)));
  } else {
    if (place.kind === "variable") noteAssignment(at, place.variable);
    at.out.push({ kind: "assign", operands: [place, value], blocks: [], update });
  }
}

/** The value that a routine with result `type` hands out: an address, a loan, or something to keep. */
export function lowerResult(at: Lowering, node: Node, type: Type): Expression {
  if (type.kind === "var") return addressOf(at, lowerValue(at, node));
  return type.kind === "lent" ? lowerValue(at, node) : lowerOwned(at, node);
}

export function lowerAssignment(at: Lowering, node: Node): void {
  const [target, source] = [child(node, 0), child(node, 1)];
  const result = target.symbol?.kind === "result" ? target.symbol.type : undefined;
  if (target.kind === "Sym") {
    const place = result ? lowerName(at, target) : lowerValue(at, target);
    lowerInto(at, source, (inner, value) => store(inner, place, lowerResult(inner, value, result ?? place.type)));
    return;
  }
  const place = lowerPlace(at, target);
  const { prelude, value } = withPrelude(at, (inner) => lowerOwned(inner, source));
  const settled = prelude.length > 0 ? settledPlace(at, place) : place;
  at.out.push(...prelude);
  store(at, settled, value);
}

export function variableFor(at: Lowering, name: Node, type: Type = typeOf(name)): Variable {
  const symbol = name.symbol as NimSymbol;
  const variable = newVariable(at, symbol.pragmas.get("exportc")?.text ?? symbol.name, type, symbol);
  variable.exposed = symbol.exported && symbol.module.file === at.session.program.entry;
  return variable;
}

function declareName(at: Lowering, name: Node, value: Expression, doc?: string): void {
  if (plainName(name.text) === "_") {
    if (hasEffects(value)) at.out.push(evaluate(value));
    return;
  }
  const variable = variableFor(at, name);
  at.out.push({ kind: "declare", operands: [value], blocks: [], variable, doc });
  bind(at, name.symbol as NimSymbol, read(variable));
}

function unpack(at: Lowering, pattern: Node, value: Expression): void {
  if (pattern.kind !== "VarTuple")
    return declareName(at, pattern, value.kind === "item" && value.fresh ? value : owned(value));
  const type = underlying(value.type);
  const fresh = value.kind === "call" ? !value.lent : value.kind === "item" && value.fresh;
  const tuple = spill(at, value, "parts");
  for (const [index, part] of pattern.children.slice(0, -2).entries()) {
    unpack(
      at,
      part,
      Object.assign(item(tuple, index, (type.kind === "tuple" && type.elements[index]) || voidType), { fresh }),
    );
  }
}

function lowerPattern(at: Lowering, pattern: Node, source: Node): void {
  if (pattern.kind !== "VarTuple") return declareName(at, pattern, lowerOwned(at, source));
  if (source.kind !== "TupleConstr") return unpack(at, pattern, lowerValue(at, source));
  for (const [index, part] of source.children.entries()) lowerPattern(at, child(pattern, index), unlabelled(part));
}

export function lowerDefinition(at: Lowering, definition: Node): void {
  const [name, source] = [child(definition, 0), child(definition, -1)];
  if (definition.kind === "VarTuple") return lowerPattern(at, definition, source);
  const symbol = name.symbol as NimSymbol;
  const { pragmas } = symbol;
  // While transpiling, Nim sets a routine's global afresh in each call.
  const lasts = isSetUpOnUse(symbol) && !at.session.compileTime;
  // These are set up on first use.
  if (isForeign(symbol) || pragmas.has("runtime") || pragmas.has("compiletime") || lasts) return;
  if (underlying(symbol.type).kind === "uncheckedArray") fail(name, loweringErrors.rawMemory("UncheckedArray"));
  const simple = source.kind === "IfExpr" ? asChoice(at, source) : undefined;
  if (simple || !hasBranches(source))
    return declareName(
      at,
      name,
      isEmpty(source) ? initial(typeOf(name)) : owned(simple ?? lowerValue(at, source)),
      definition.doc,
    );
  const variable = { ...variableFor(at, name), reassigned: true };
  at.out.push(
    declare(variable),
    ...inBlock(at, (outer) =>
      lowerInto(outer, source, (inner, value) => store(inner, read(variable), lowerOwned(inner, value))),
    ),
  );
  bind(at, symbol, read(variable));
}
