import type { Located } from "../../diagnostics/diagnostic.js";
import { declarationNode, symbolNode, typedNode, typeNode, typeOf } from "../../model/nodes.js";
import type { Program } from "../../model/program.js";
import type { Module, NimSymbol, RoutineSymbol, SymbolKind } from "../../model/symbols.js";
import { valueType } from "../../model/type-queries.js";
import { type ProcType, type Type, voidType } from "../../model/types.js";
import { emptyNode, type Node } from "../../syntax/tree.js";

// Builders for the checked trees that calls of lifetime hooks are written in.

/** Where made-up symbols belong. */
export interface Home extends Located {
  readonly program: Program;
  readonly module: Module;
  readonly owner: NimSymbol | undefined;
}

export function madeSymbol(home: Home, kind: SymbolKind, name: string, type: Type): NimSymbol {
  const { program, position, module, owner } = home;
  const id = program.nextId++;
  return { id, kind, name, position, module, owner, type, exported: false, depth: 1, pragmas: new Map() };
}

/** A routine without a body yet. */
export function madeRoutine(home: Home, name: string, params: Record<string, Type>, result: Type): RoutineSymbol {
  const plain = madeSymbol({ ...home, owner: undefined }, "proc", name, voidType);
  const { pragmas, id } = plain;
  const type: ProcType = { kind: "proc", params: [], result, iterator: false, convention: "nimcall", pragmas };
  const vantage = { scope: home.module.scope, horizon: id };
  const routine = { source: emptyNode(home), vantage, generics: [], forward: false, order: id };
  const symbol: RoutineSymbol = { ...plain, type, routine };
  const inner = { ...home, owner: symbol };
  type.params = Object.entries(params).map(([each, given]) => madeSymbol(inner, "param", each, given));
  if (result.kind !== "void") symbol.routine.result = madeSymbol(inner, "result", "result", result);
  return symbol;
}

export const callOf = (at: Located, callee: RoutineSymbol, ...args: Node[]): Node =>
  typedNode("Call", at, valueType(callee.type.result), [symbolNode(at, callee), ...args]);

/** A call of the intrinsic `magic`. One that `changes` its first argument takes it as `var`. */
export function intrinsicCall(home: Home, magic: string, result: Type, args: Node[], changes = false): Node {
  const types = args.map((each, index): Type => (changes && index === 0 ? varOf(typeOf(each)) : typeOf(each)));
  const callee = madeRoutine(home, magic, Object.fromEntries(types.entries()), result);
  callee.pragmas.set("magic", { ...emptyNode(home), text: magic });
  return callOf(home, callee, ...args);
}

export const varOf = (base: Type): Type => ({ kind: "var", base });
export const listOf = (at: Located, statements: Node[]): Node => typedNode("StmtList", at, voidType, statements);

export const valueAfter = (statements: Node[], value: Node): Node =>
  typedNode("StmtListExpr", value, typeOf(value), [...statements, value]);

/** An assignment that calls no hook. */
export const plainStore = (place: Node, value: Node): Node => typedNode("Asgn", place, voidType, [place, value]);

export function definitionOf(symbol: NimSymbol, value: Node = emptyNode(symbol)): Node {
  const definition = typedNode("IdentDefs", symbol, voidType, [
    declarationNode(symbol, symbol),
    emptyNode(symbol),
    value,
  ]);
  return typedNode("VarSection", symbol, voidType, [definition]);
}

export const viewedAs = (place: Node, type: Type): Node =>
  typedNode("Conv", place, type, [typeNode(place, type), place]);

export const partOf = (whole: Node, index: Node, type: Type): Node =>
  typedNode("BracketExpr", whole, type, [whole, index]);

export const fieldOf = (whole: Node, field: NimSymbol): Node =>
  typedNode("DotExpr", whole, field.type, [whole, symbolNode(whole, field)]);
