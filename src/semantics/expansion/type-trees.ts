import type { Located } from "../../diagnostics/diagnostic.js";
import { actualConvention } from "../../model/captures.js";
import { numberConstant } from "../../model/constants.js";
import { boundName, symbolNode } from "../../model/nodes.js";
import { type Program, systemModule } from "../../model/program.js";
import { type NimSymbol, plainName, type SymbolKind } from "../../model/symbols.js";
import { structureName } from "../../model/type-names.js";
import { isRecursive, typeParts } from "../../model/type-queries.js";
import {
  type Branch,
  type Member,
  type ObjectType,
  type ProcType,
  type RangeType,
  type TupleType,
  type Type,
  typedescOf,
} from "../../model/types.js";
import type { NodeKind } from "../../syntax/kinds.js";
import { child, emptyNode, identNode, newNode, type Node, normalizeName } from "../../syntax/tree.js";

declare module "../../syntax/tree.js" {
  interface Annotations {
    /** The type that a macro sees on a node that spells a type, where the checker sees a `typedesc`. */
    described?: Type;
  }
}

/** What `getType`, `getTypeInst` and `getTypeImpl` show. */
export type TypeView = "outline" | "instance" | "implementation";

export interface Describing extends Located {
  readonly program: Program;
}

/** Symbols for what has none of its own, kept so that they compare equal each time. */
const standIns = new WeakMap<Type, Map<string, NimSymbol>>();

export function standIn(at: Describing, kind: SymbolKind, name: string, type: Type, holder = type): NimSymbol {
  const { program, position } = at;
  const known = standIns.get(holder) ?? new Map<string, NimSymbol>();
  const module = holder.symbol?.module ?? systemModule(program);
  const fresh = { kind, name, position, module, type, owner: undefined, exported: true, depth: 0, pragmas: new Map() };
  const symbol = known.get(name) ?? { ...fresh, id: program.nextId++ };
  standIns.set(holder, known.set(name, symbol));
  return symbol;
}

const describing = (node: Node, type: Type): Node => Object.assign(node, { type: typedescOf(type), described: type });

function builtinName(at: Describing, name: string, type: Type): Node {
  const symbol = systemModule(at.program)
    .scope.symbols.get(normalizeName(name))
    ?.find(({ kind }) => kind === "type");
  return describing({ ...boundName(at, symbol ?? standIn(at, "type", name, type)), text: name }, type);
}

function ownName(at: Describing, type: Type, symbol: NimSymbol): Node {
  const suffix = type.kind === "object" && type.reference ? ":ObjectType" : "";
  if (!suffix && !type.instance) return describing(boundName(at, symbol), type);
  const hidden = standIn(at, "type", plainName(symbol.name) + suffix, type);
  hidden.definition ??= symbol.definition;
  return describing(boundName(at, hidden), type);
}

const applied = (at: Describing, head: string, type: Type, args: Node[]): Node =>
  newNode("BracketExpr", at, [builtinName(at, head, type), ...args]);

/** A type as a part of another: by its name, if it has one that this view shows. */
function partTree(at: Describing, type: Type, view: TypeView): Node {
  if (view !== "outline") return typeTree(at, type, "instance");
  const named = type.kind === "object" || type.kind === "distinct" || !!type.instance || isRecursive(type);
  return named && type.symbol ? ownName(at, type, type.symbol) : typeTree(at, type, view);
}

const definition = (at: Describing, symbol: NimSymbol): Node =>
  newNode("IdentDefs", at, [symbolNode(at, symbol), typeTree(at, symbol.type, "instance"), emptyNode(at)]);

function branchTree(at: Describing, tag: Type, { values, isElse, members }: Branch, view: TypeView): Node {
  const [only, ...others] = members.map((each) => memberTree(at, each, view));
  const body = only && others.length === 0 && sharesLine(members) ? only : recordTree(at, members, view);
  const labels = values.map(({ low, high }) => {
    const ends = [low, high].map((end) => numberConstant(at, end, tag));
    return high - low > 1n ? [newNode("Range", at, ends)] : ends.slice(0, Number(high - low) + 1);
  });
  return isElse ? newNode("Else", at, [body]) : newNode("OfBranch", at, [...labels.flat(), body]);
}

/** A field that is written on the line of its `of` has no list around it. */
function sharesLine([member]: readonly Member[]): boolean {
  const { file, line } = member?.field.position ?? {};
  return /^\s*(of|else)\b/.test(file?.text.split("\n", line).at(-1) ?? "");
}

function memberTree(at: Describing, { field, branches }: Member, view: TypeView): Node {
  const own = view === "outline" ? symbolNode(at, field) : definition(at, field);
  if (!branches) return own;
  return newNode("RecCase", at, [own, ...branches.map((each) => branchTree(at, field.type, each, view))]);
}

const recordTree = (at: Describing, members: readonly Member[], view: TypeView): Node =>
  newNode(
    "RecList",
    at,
    members.map((each) => memberTree(at, each, view)),
  );

function objectTree(at: Describing, type: ObjectType, view: TypeView): Node {
  const { base, members } = type.layout();
  const parent = base && partTree(at, base.reference ?? base, view);
  const inheritance = parent && view !== "outline" ? newNode("OfInherit", at, [parent]) : parent;
  const fields = members.length > 0 || view === "outline" ? recordTree(at, members, view) : emptyNode(at);
  return newNode("ObjectTy", at, [emptyNode(at), inheritance ?? emptyNode(at), fields]);
}

function tupleTree(at: Describing, type: TupleType, view: TypeView): Node {
  const { names, elements } = type;
  const parts = elements.map((each) => partTree(at, each, view));
  if (view === "outline") return applied(at, "tuple", type, parts);
  if (!names) return newNode("TupleConstr", at, parts);
  const fields = elements.map((each, index) => definition(at, standIn(at, "field", names[index] ?? "", each, type)));
  return newNode("TupleTy", at, fields);
}

function procTree(at: Describing, type: ProcType, view: TypeView): Node {
  const { params, result, pragmas } = type;
  if (view === "outline") {
    const parts = [result, ...params.map((each) => each.type)].map((each) => partTree(at, each, view));
    return applied(at, "proc", type, parts);
  }
  const returned = result.kind === "void" ? emptyNode(at) : partTree(at, result, view);
  const formals = newNode("FormalParams", at, [returned, ...params.map((each) => definition(at, each))]);
  const marks = [actualConvention(type), ...(pragmas.has("nosideeffect") ? ["noSideEffect"] : [])];
  const named = marks.map((each) => identNode(at, each));
  return newNode(type.iterator ? "IteratorTy" : "ProcTy", at, [formals, newNode("Pragma", at, named)]);
}

function spanTree(at: Describing, { low, high, base }: RangeType, view: TypeView): Node[] {
  const ends = [low, high].map((end) => numberConstant(at, end, base));
  return view === "outline" ? ends : [newNode("Infix", at, [identNode(at, ".."), ...ends])];
}

const keywordKinds: Readonly<Record<string, NodeKind>> = {
  ref: "RefTy",
  ptr: "PtrTy",
  var: "VarTy",
  distinct: "DistinctTy",
};
const headNames: Readonly<Record<string, string>> = { uncheckedArray: "UncheckedArray", typedesc: "typeDesc" };

function structureTree(at: Describing, type: Type, view: TypeView): Node {
  const part = (each: Type): Node => partTree(at, each, view);
  switch (type.kind) {
    case "object":
      return objectTree(at, type, view);
    case "enum":
      return newNode("EnumTy", at, [emptyNode(at), ...type.members.map(({ symbol }) => symbolNode(at, symbol))]);
    case "tuple":
      return tupleTree(at, type, view);
    case "proc":
      return procTree(at, type, view);
    case "range":
      return applied(at, "range", type, spanTree(at, type, view));
    case "array": {
      const { index, element } = type;
      const bare = index.kind === "range" && !index.symbol && view !== "outline";
      return applied(at, "array", type, [...(bare ? spanTree(at, index, view) : [part(index)]), part(element)]);
    }
    case "invocation":
      return newNode("BracketExpr", at, [type.generic, ...type.args].map(part));
    case "or":
    case "and":
    case "not":
      return applied(at, type.kind, type, type.members.map(part));
    case "deferred":
      return { ...type.node };
    case "param":
      return type.implicit && type.constraint ? part(type.constraint) : ownName(at, type, type.symbol);
    case "generic":
    case "concept":
      return ownName(at, type, type.symbol);
    default: {
      const [inner] = type.kind === "distinct" ? [type.base] : typeParts(type);
      const name = headNames[type.kind] ?? type.kind;
      if (!inner)
        return builtinName(at, type.kind === "nil" || type.kind === "typedesc" ? name : structureName(type), type);
      const keyword = view !== "outline" && keywordKinds[type.kind];
      return keyword ? newNode(keyword, at, [part(inner)]) : applied(at, name, type, [part(inner)]);
    }
  }
}

/** The name that the checker makes up for a `distinct`, `object` or `enum` outside a type section. */
export const isAnonymous = ({ kind, name, definition }: NimSymbol): boolean =>
  kind === "type" && name === "Anonymous" && !definition;

/** A type as a tree. Each part that is a type knows which, so that a macro can ask further or hand it back. */
export function typeTree(at: Describing, type: Type, view: TypeView): Node {
  if (type.kind === "static" && type.value) return type.value;
  const { symbol, instance } = type;
  if (view !== "instance" || !symbol || isAnonymous(symbol)) return describing(structureTree(at, type, view), type);
  if (!instance) return ownName(at, type, symbol);
  const parts = [instance.generic, ...instance.args].map((each) => typeTree(at, each, view));
  return describing(newNode("BracketExpr", at, parts), type);
}

/** The `object` in a definition such as `ref object`. */
export const objectSource = (body: Node): Node =>
  body.kind === "RefTy" || body.kind === "PtrTy" ? child(body, -1) : body;
