import { boundaryMessages } from "../../diagnostics/boundary-messages.js";
import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { isPlainData } from "../../model/sizes.js";
import { counterpartOf, differs, isWrittenBack, someConverted } from "../../model/boundary.js";
import { isNativeCode, patternParts } from "../../model/patterns.js";
import { foreignPattern, type NimSymbol } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { isPointer, underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import type { Expression } from "../tree.js";
import type { Lowering } from "./context.js";

/** The runtime modules that need a running program, and those that need the transpiler. */
const runTimeOnly = new Set(["clock", "files", "os", "profiler", "traces"]);
const compileTimeOnly = new Set(["compiler"]);

/** The module and the export that `{.runtime: "module".}` or `{.runtime: "module.name".}` names. */
export function runtimeExport(symbol: NimSymbol): { module: string; name: string } | undefined {
  const [module, name = symbol.name] = symbol.pragmas.get("runtime")?.text.split(".") ?? [];
  return module === undefined ? undefined : { module, name };
}

/** The program's own foreign routines see what callers of the exported API see. Generic ones pass values through. */
export const convertsArguments = ({ module, routine }: NimSymbol): boolean =>
  !module.file.bundled && routine !== undefined && !routine.origin;

function requireCallable({ routine }: Lowering, at: Node, symbol: NimSymbol, args: readonly Expression[]): void {
  if (symbol.pragmas.has("awaits") && routine && !routine.symbol.pragmas.has("asyncbody"))
    fail(at, boundaryMessages.strayAwait());
  if (symbol.module.file.bundled || symbol.type.kind !== "proc") return;
  const marks = patternParts(symbol, true).filter((part) => typeof part !== "string" && part.mark === "#");
  if (marks.length > args.length) fail(at, boundaryMessages.missingOperand(foreignPattern(symbol)));
  if (!convertsArguments(symbol)) return;
  const types = [...symbol.type.params.map(({ type }) => type), symbol.type.result];
  const needsLister = (type: Type): boolean =>
    counterpartOf(type)?.native === false && counterpartOf(type)?.kind !== "option";
  const stuck = types.find((type) => differs(type) && (isWrittenBack(type) || someConverted(type, needsLister)));
  if (stuck) fail(at, boundaryMessages.cannotCross(typeName(stuck)));
}

/** The type behind a `pointer` that is made on the spot, if it has no bytes to show. */
function opaqueTarget({ kind, type, operands: [source] }: Expression): Type | undefined {
  const made = (kind === "convert" || kind === "cast") && type.kind === "pointer";
  const pointer = made && source ? underlying(source.type) : type;
  return isPointer(pointer) && !(pointer.kind === "ptr" && isPlainData(pointer.base)) ? pointer.base : undefined;
}

/** A use of something that JavaScript provides; a call if there are `args`. */
export function foreignUse(
  lowering: Lowering,
  at: Node,
  symbol: NimSymbol,
  args: Expression[] | undefined,
  type: Type,
): Expression {
  const { session } = lowering;
  const module = runtimeExport(symbol)?.module ?? "";
  if (!symbol.module.file.bundled || /^(js|async)/.test(symbol.module.name)) session.callsForeignCode = true;
  if (session.compileTime && (!symbol.module.file.bundled || runTimeOnly.has(module)))
    fail(at, loweringErrors.foreignAtCompileTime(symbol.name));
  if (!session.compileTime && compileTimeOnly.has(module)) fail(at, loweringErrors.compileTimeOnly(symbol.name));
  if (module === "traces") session.unit.asksForTraces = true;
  if (isNativeCode(symbol)) fail(at, loweringErrors.nativeCode(symbol.name));
  if (args) requireCallable(lowering, at, symbol, args);
  else if (!symbol.module.file.bundled && differs(type)) fail(at, boundaryMessages.cannotCross(typeName(type)));
  const opaque = module === "memory" ? args?.map(opaqueTarget).find(Boolean) : undefined;
  if (opaque) fail(at, loweringErrors.unknownBytes(symbol.name, typeName(opaque)));
  return { kind: "foreign", type, operands: args ?? [], symbol, called: args !== undefined };
}
