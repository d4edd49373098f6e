import { fail } from "../../diagnostics/diagnostic.js";
import { loweringErrors } from "../../diagnostics/lowering-messages.js";
import type { NimSymbol } from "../../model/symbols.js";
import type { Type } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import type { Expression } from "../tree.js";
import type { Lowering } from "./context.js";

/** The runtime modules that need a running program, and those that need the transpiler. */
const runTimeOnly = new Set(["files", "os"]);
const compileTimeOnly = new Set(["compiler"]);

/** The module and the export that `{.runtime: "module".}` or `{.runtime: "module.name".}` names. */
export function runtimeExport(symbol: NimSymbol): { module: string; name: string } | undefined {
  const [module, name = symbol.name] = symbol.pragmas.get("runtime")?.text.split(".") ?? [];
  return module === undefined ? undefined : { module, name };
}

const isNativeHeader = (header: string | undefined): boolean =>
  header !== undefined && /^[<#]|\.(h|hh|hpp)"?$/.test(header);

/** A use of something that JavaScript provides; a call if there are `args`. */
export function foreignUse(
  { session }: Lowering,
  at: Node,
  symbol: NimSymbol,
  args: Expression[] | undefined,
  type: Type,
): Expression {
  const module = runtimeExport(symbol)?.module ?? "";
  if (session.compileTime && (!symbol.module.file.bundled || runTimeOnly.has(module)))
    fail(at, loweringErrors.foreignAtCompileTime(symbol.name));
  if (!session.compileTime && compileTimeOnly.has(module)) fail(at, loweringErrors.compileTimeOnly(symbol.name));
  if (isNativeHeader(symbol.pragmas.get("header")?.text) || symbol.pragmas.has("dynlib"))
    fail(at, loweringErrors.nativeCode(symbol.name));
  return { kind: "foreign", type, operands: args ?? [], symbol, called: args !== undefined };
}
