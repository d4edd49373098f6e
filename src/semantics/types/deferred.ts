import { addSymbol, scopeAt } from "../../model/scopes.js";
import type { NimSymbol } from "../../model/symbols.js";
import { isDependent, withoutTypedesc } from "../../model/type-queries.js";
import type { DeferredType, Type } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import { type Bindings, type Context, vantageOf } from "../context.js";
import { newSymbol } from "../declare.js";
import { isName, symbolsOf } from "../lookup.js";
import { contextIn, declareBound, substitute } from "./generics.js";
import { checkTypeArgument } from "./type-expressions.js";

function collectUnbound(context: Context, node: Node, found: Set<NimSymbol>): void {
  const symbol = isName(node) && !node.type ? symbolsOf(context, node)[0] : undefined;
  const abstract = symbol && (symbol.kind === "type" || symbol.kind === "genericParam" || symbol.kind === "param");
  const inferred = symbol?.type.kind === "param" && context.inferred?.has(symbol.type);
  if (abstract && !inferred && !symbol.resolve && isDependent(symbol.type)) found.add(symbol);
  // `Name.T` in a signature reads the type that the class `Name` is bound to.
  if (node.kind === "DotExpr") collectUnbound(context, child(node, 0), found);
  else if (node.kind === "ExprEqExpr") collectUnbound(context, child(node, 1), found);
  else if (!isName(node)) for (const each of node.children) collectUnbound(context, each, found);
}

/** A stand-in for `node` if it mentions generic parameters, which have no values yet. */
export function deferIfDependent(context: Context, node: Node): Type | undefined {
  const uses = new Set<NimSymbol>();
  collectUnbound(context, node, uses);
  return uses.size > 0 ? { kind: "deferred", node, scope: context.scope, uses: [...uses] } : undefined;
}

export function evaluateDeferred(context: Context, { node, scope, uses }: DeferredType, bindings: Bindings): Type {
  const inner = contextIn(context, scopeAt({ scope, horizon: Infinity }, vantageOf(context)));
  for (const symbol of uses) {
    const type = substitute(context, symbol.type, bindings);
    if (symbol.kind === "param" && type.kind !== "static")
      addSymbol(inner.scope.symbols, newSymbol(inner, "param", symbol.name, symbol, type));
    else declareBound(inner, symbol.name, symbol, withoutTypedesc(type));
  }
  return checkTypeArgument(inner, node);
}
