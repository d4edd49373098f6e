import { fromUtf8 } from "../../../runtime/utf8.js";
import { convertsArguments, runtimeExport } from "../../ir/lower/foreign.js";
import { isAggregate } from "../../ir/storage.js";
import type { Expression as Ir, ExpressionOf } from "../../ir/tree.js";
import { differs } from "../../model/boundary.js";
import { allFields, objectBehind } from "../../model/objects.js";
import { isPlainCall, javaScriptPattern, patternParts } from "../../model/patterns.js";
import { isRoutine, type NimSymbol } from "../../model/symbols.js";
import { isNativeInt, underlying, valueType } from "../../model/type-queries.js";
import type { ObjectType, Type } from "../../model/types.js";
import { convert } from "../api/conversions.js";
import { outerText } from "../api/outer-types.js";
import { type Generator, imported } from "../context.js";
import { needsAnnotation, typeText } from "../types.js";
import { call, cast, name } from "../typescript/build.js";
import type { Expression, Statement } from "../typescript/tree.js";
import { generate } from "./expressions.js";
import { leadingParts, noteEmitted, noteGlobals } from "./foreign-names.js";

type Use = ExpressionOf<"foreign">;

/** JavaScript has numbers where a program built with wide integers has bigints. */
const narrows = (g: Generator, type: Type): boolean =>
  g.program.settings.wideInt && type.kind !== "var" && isNativeInt(underlying(type));

/** An item or key that the library stores in a container, or looks up there, keeps the form that it has inside. */
function isItemOfContainer({ symbol, operands: [container] }: Use, index: number): boolean {
  const declared = isRoutine(symbol) && symbol.module.file.bundled ? symbol.routine.origin?.generic.type : undefined;
  const param = declared?.kind === "proc" ? declared.params[index] : undefined;
  return !!container && !!param && isAggregate(container.type) && valueType(param.type).kind === "param";
}

const isAny = (g: Generator, type: Type): boolean => typeText(g, type)[0] === "any";

/** The class that `instanceof` tests for. */
export function foreignClass(g: Generator, type: ObjectType): Expression {
  const value: Expression = { kind: "pattern", parts: leadingParts(g, type.symbol, javaScriptPattern(type.symbol)) };
  // Narrowed to TypeScript's idea of the class, a value could not be taken for the program's own.
  return allFields(type).length > 0 && !type.symbol.module.file.bundled ? cast(value, ["any"]) : value;
}

function placeBehind(operand: Ir): Ir {
  if (operand.type.kind !== "var") return operand;
  return operand.kind === "address"
    ? operand.operands[0]
    : { kind: "dereference", type: operand.type.base, operands: [operand] };
}

function argumentOf(g: Generator, use: Use, operand: Ir, index: number): Expression {
  const { symbol } = use;
  // A pattern works on the variable itself, as in `#++`; a function is handed a `Ref`.
  const inPlace =
    operand.type.kind === "var" && !runtimeExport(symbol) && !symbol.module.file.bundled && !isPlainCall(symbol);
  const given = inPlace ? placeBehind(operand) : operand;
  const value = generate(g, given);
  if (narrows(g, operand.type) && !isItemOfContainer(use, index)) return call("Number", value);
  const extra = symbol.type.kind === "proc" && index >= symbol.type.params.length;
  return extra || convertsArguments(symbol) ? convert(g, value, given.type, "out") : value;
}

function fillPattern(g: Generator, use: Use, args: readonly Expression[]): Expression {
  const { symbol, called, operands } = use;
  const pattern = patternParts(symbol, called);
  let next = 0;
  const parts = pattern.flatMap((part, index): (string | Expression)[] => {
    if (typeof part === "string") {
      if (index === 0) return leadingParts(g, symbol, fromUtf8(part));
      noteGlobals(g, symbol, part);
      return [fromUtf8(part)];
    }
    if (part.mark === "@")
      return args.slice(next, (next = args.length)).flatMap((arg, at) => (at > 0 ? [", ", arg] : [arg]));
    const [value, operand, following] = [args[next], operands[next++], pattern[index + 1]];
    if (!value || !operand) return [];
    // The program's declarations say what a value can do, whatever TypeScript knows of its type.
    const isReceiver = typeof following === "string" && /^[.[(]/.test(following) && !symbol.module.file.bundled;
    return [isReceiver && !isAny(g, operand.type) ? cast(value, ["any"]) : value];
  });
  return { kind: "pattern", parts };
}

/** TypeScript already takes the result for `any`: a host's global, or a member of an untyped value. */
function staysUntyped(g: Generator, { symbol, called, operands: [receiver] }: Use): boolean {
  if (!called) return g.hostGlobals.has(javaScriptPattern(symbol));
  return receiver !== undefined && isAny(g, receiver.type) && /^#[.[]/.test(javaScriptPattern(symbol));
}

function typedResult(g: Generator, use: Use, value: Expression): Expression {
  const { symbol, type, called } = use;
  if (narrows(g, type)) return call("BigInt", value);
  const ownTypes = !symbol.module.file.bundled || /^(js|asyncjs)/.test(symbol.module.name);
  if (called && convertsArguments(symbol) && differs(type))
    return convert(g, cast(value, outerText(g, type)), type, "in");
  const simple = ["void", "int", "float", "bool", "char", "cstring", "string"].includes(underlying(type).kind);
  if (ownTypes && isAny(g, type) && !staysUntyped(g, use)) return cast(value, ["any"]);
  if (!called || simple || symbol.pragmas.has("awaits") || !ownTypes || isAny(g, type))
    return needsAnnotation(type) ? cast(value, typeText(g, type)) : value;
  const unrelated = objectBehind(underlying(type)) !== undefined && !symbol.module.file.bundled;
  return cast(unrelated ? cast(value, ["unknown"]) : value, typeText(g, type));
}

export function generateForeign(g: Generator, use: Use): Expression {
  const args = use.operands.map((operand, index) => argumentOf(g, use, operand, index));
  const provided = runtimeExport(use.symbol);
  const target = provided && name(imported(g, provided.name, true, provided.module));
  if (!target) return typedResult(g, use, fillPattern(g, use, args));
  return typedResult(g, use, use.called ? call(target, ...args) : target);
}

export const isEmitted = (value: Ir): value is Use => value.kind === "foreign" && value.symbol.pragmas.has("emit");

/** The text of `emit` or `asm`, in which a NUL stands for each operand. */
export function generateEmitted(
  g: Generator,
  { symbol, operands }: { symbol: NimSymbol; operands: readonly Ir[] },
): Statement {
  const text = fromUtf8(symbol.pragmas.get("emit")?.text ?? "").trim();
  noteEmitted(g, symbol, text);
  const parts = text.split("\0").flatMap((piece, index) => {
    const operand = operands[index];
    return operand ? [piece, generate(g, operand)] : [piece];
  });
  return { kind: "verbatim", parts };
}
