import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import { isPlainData } from "../../model/sizes.js";
import type { NimSymbol } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { isPointer, underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import type { Expression } from "../tree.js";
import type { Lowering } from "./context.js";

/** The runtime modules that need a running program, and those that need the transpiler. */
const runTimeOnly = new Set(["clock", "files", "os"]);
const compileTimeOnly = new Set(["compiler"]);

/** The module and the export that `{.runtime: "module".}` or `{.runtime: "module.name".}` names. */
export function runtimeExport(symbol: NimSymbol): { module: string; name: string } | undefined {
  const [module, name = symbol.name] = symbol.pragmas.get("runtime")?.text.split(".") ?? [];
  return module === undefined ? undefined : { module, name };
}

const isNativeHeader = (header: string | undefined): boolean =>
  header !== undefined && /^[<#]|\.(h|hh|hpp)"?$/.test(header);

/** The type behind a `pointer` that is made on the spot, if it has no bytes to show. */
function opaqueTarget({ kind, type, operands: [source] }: Expression): Type | undefined {
  const made = (kind === "convert" || kind === "cast") && type.kind === "pointer";
  const pointer = made && source ? underlying(source.type) : type;
  return isPointer(pointer) && !(pointer.kind === "ptr" && isPlainData(pointer.base)) ? pointer.base : undefined;
}

/** A use of something that JavaScript provides; a call if there are `args`. */
export function foreignUse(
  { session }: Lowering,
  at: Node,
  symbol: NimSymbol,
  args: Expression[] | undefined,
  type: Type,
): Expression {
  const module = runtimeExport(symbol)?.module ?? "";
  if (!symbol.module.file.bundled || /^(js|async)/.test(symbol.module.name)) session.callsForeignCode = true;
  if (session.compileTime && (!symbol.module.file.bundled || runTimeOnly.has(module)))
    fail(at, loweringErrors.foreignAtCompileTime(symbol.name));
  if (!session.compileTime && compileTimeOnly.has(module)) fail(at, loweringErrors.compileTimeOnly(symbol.name));
  if (isNativeHeader(symbol.pragmas.get("header")?.text) || symbol.pragmas.has("dynlib"))
    fail(at, loweringErrors.nativeCode(symbol.name));
  const opaque = module === "memory" ? args?.map(opaqueTarget).find(Boolean) : undefined;
  if (opaque) fail(at, loweringErrors.unknownBytes(symbol.name, typeName(opaque)));
  return { kind: "foreign", type, operands: args ?? [], symbol, called: args !== undefined };
}
