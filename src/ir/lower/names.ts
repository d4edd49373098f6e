import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";
import { valueErrors } from "../../diagnostics/value-messages.js";
import { typeOf } from "../../model/nodes.js";
import {
  isForeign,
  isGlobal,
  isLambda,
  isRoutine,
  isSetUpOnUse,
  type NimSymbol,
  plainName,
} from "../../model/symbols.js";
import type { Node } from "../../syntax/tree.js";
import { initial, read } from "../build.js";
import { variablesIn } from "../queries.js";
import { isAggregate } from "../storage.js";
import type { Expression, Routine, Section } from "../tree.js";
import { find, type Lowering, moduleLevel, newVariable } from "./context.js";
import { lowerValue } from "./expressions.js";
import { foreignUse } from "./foreign.js";
import { owned } from "./operands.js";
import { routineValue } from "./routines.js";

/** Makes `symbol` stand for `value`. Module-level symbols are seen by routines that are lowered later, elsewhere. */
export function bind(at: Lowering, symbol: NimSymbol, value: Expression): void {
  if (symbol.pragmas.has("goto")) fail(symbol, loweringErrors.unsupported("a variable with {.goto.}"));
  (symbol.owner || at.routine ? at.environment : at.session.globals).values.set(symbol, value);
}

/** Declares a constant, or a variable that is set up on first use, in a module-level section of its own. */
export function defineGlobal({ session }: Pick<Lowering, "session">, symbol: NimSymbol): Expression {
  const section: Section = { order: symbol.id, origin: symbol.module, body: [] };
  const at = moduleLevel(session, section.body);
  const variable = newVariable(at, symbol.name, symbol.type, symbol);
  variable.exposed = session.compileTime;
  const value = symbol.value ? lowerValue(at, symbol.value) : initial(symbol.type);
  if (symbol.kind === "const") variable.borrows = [];
  const { doc, remarks }: Partial<Node> = (!symbol.module.file.bundled && symbol.definition) || {};
  section.body.push({
    kind: "declare",
    operands: [symbol.kind === "const" ? value : owned(value)],
    blocks: [],
    variable,
    doc,
    remarks,
  });
  (symbol.kind === "const" ? session.unit.constants : session.unit.sections).push(section);
  session.globals.values.set(symbol, read(variable));
  return read(variable);
}

/** A constant keeps its name if the program's author chose that name, or if writing it out would allocate. */
export function isNamedConstant({ session }: Lowering, symbol: NimSymbol): boolean {
  const authored = !symbol.position.file.bundled && !session.compileTime && symbol.name === plainName(symbol.name);
  return symbol.kind === "const" && (isAggregate(symbol.type) || (authored && !symbol.owner?.routine?.origin));
}

function lowerGlobal(at: Lowering, node: Node, symbol: NimSymbol): Expression {
  const { compileTime } = at.session;
  if (symbol.kind === "const") return defineGlobal(at, symbol);
  const early = symbol.pragmas.has("compiletime");

  const onDemand = symbol.module.file.bundled || early || isSetUpOnUse(symbol);
  if (isGlobal(symbol) && onDemand) return defineGlobal(at, symbol);
  return fail(
    node,
    compileTime
      ? valueErrors.notConstant(plainName(symbol.name))
      : loweringErrors.illegalCapture(plainName(symbol.name)),
  );
}

/** Nim refuses this only in a routine that is used. */
function requireClosure({ symbol }: Routine, use: Node): void {
  const convention = ["inline", "noinline"].find((name) => symbol.pragmas.has(name));
  if (convention && symbol.kind !== "iterator" && !isLambda(symbol) && !symbol.module.file.bundled)
    fail(use, restrictionErrors.captureByConvention(plainName(use.text), plainName(symbol.name), convention));
}

function noteUse(at: Lowering, node: Node, value: Expression): void {
  for (const variable of variablesIn(value)) {
    if (variable.owner === at.routine) continue;
    if (variable.owner && at.routine) requireClosure(at.routine, node);
    variable.captured = true;
    let user = at.routine;
    while (user?.parent) user = user.parent;
    // All rounds of a loop share one variable, as far as closures can tell.
    const outOfSight = !variable.owner && !variable.topLevel && user?.nested === false;
    if (variable.inLoop || outOfSight) variable.hoisted = true;
  }
}

/** What a checked name stands for; for a `var` parameter, that is the address. */
export function lowerName(at: Lowering, node: Node): Expression {
  const symbol = node.symbol as NimSymbol;
  if (isRoutine(symbol)) return routineValue(at, node, symbol);
  if (symbol.kind === "type" || symbol.kind === "module") fail(node, loweringErrors.notARuntimeValue(symbol.name));
  if (isForeign(symbol) || symbol.pragmas.has("runtime")) return foreignUse(at, node, symbol, undefined, typeOf(node));
  const inlined = (symbol.kind === "const" || symbol.kind === "enumField") && !isNamedConstant(at, symbol);
  if (inlined && symbol.value) return lowerValue(at, symbol.value);
  const value = find(at.environment, ({ values }) => values.get(symbol)) ?? lowerGlobal(at, node, symbol);
  noteUse(at, node, value);
  return value;
}
