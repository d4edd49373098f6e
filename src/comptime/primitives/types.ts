import { createHash } from "node:crypto";
import { fail } from "../../diagnostics/diagnostic.js";
import { treeErrors } from "../../diagnostics/macro-messages.js";
import { typeOf } from "../../model/nodes.js";
import { objectBehind } from "../../model/objects.js";
import { footprint } from "../../model/sizes.js";
import { type NimSymbol, typeOfSymbol } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { structureName, typeName } from "../../model/type-names.js";
import { withoutTypedesc } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { lendTree } from "../../semantics/expansion/macro-trees.js";
import { typeTree, type TypeView } from "../../semantics/expansion/type-trees.js";
import { render } from "../../syntax/render/render.js";
import { child, newNode, type Node } from "../../syntax/tree.js";
import { constantFrom } from "../values.js";
import { present } from "./nodes.js";
import type { Primitives, Request, Tree } from "./request.js";
import { symbolIn } from "./symbols.js";

/** In the order of `NimTypeKind`, by our names for them. The rest are kinds that only Nim's own compiler has. */
const typeKinds = `none bool char empty alias nil untyped typed typedesc invocation generic instance param distinct enum
  ordinal array object tuple set range ptr ref var seq proc pointer openArray string cstring forward int int8 int16
  int32 int64 float float32 float64 float128 uint uint8 uint16 uint32 uint64 unused sink lent varargs uncheckedArray
  error class concept conceptInstance composite inferred and or not auto static deferred optional void`.split(/\s+/);

function knownType(node: Node): Type | undefined {
  const symbol = node.symbol?.placeholder ? node.symbol.placeholder.declared : node.symbol;
  const own =
    node.declares || node.type?.kind === "overloaded" || node.symbol?.kind === "param" ? undefined : node.type;
  return node.described ?? own ?? (symbol ? typeOfSymbol(symbol) : node.type);
}

const typeIn = (request: Request, tree: Tree): Type =>
  knownType(present(request, tree)) ?? fail(request.at, treeErrors.untyped());

const viewer =
  (view: TypeView) =>
  (request: Request, tree: Tree): Node => {
    const { program } = request.context;
    return lendTree(program, typeTree({ program, position: request.at.position }, typeIn(request, tree), view));
  };

function typeKind(request: Request, tree: Tree): number {
  const type = knownType(present(request, tree));
  if (!type) return 0;
  const plain = type.kind === "int" || type.kind === "float" ? structureName(type) : type.kind;
  const instance = type.instance && !(type.kind === "object" && type.reference);
  return Math.max(0, typeKinds.indexOf(instance ? "instance" : plain));
}

function pragmasOfType(type: Type): readonly Node[] {
  const named = withoutTypedesc(type);
  return named.symbol?.customPragmas ?? objectBehind(named)?.symbol.customPragmas ?? [];
}

/** The pragmas that templates define, on a field, a variable, a routine or a type. */
function customPragmas(node: Node): readonly Node[] {
  if (node.kind === "HiddenDeref" || node.kind === "HiddenStdConv") return customPragmas(child(node, -1));
  const { symbol } = node.kind === "DotExpr" ? child(node, 1) : node;
  if (symbol?.kind === "field" || symbol?.routine) return symbol.customPragmas ?? [];
  return symbol?.customPragmas ?? pragmasOfType(knownType(node) ?? typeOf(node));
}

const digest = (text: string): string => createHash("md5").update(text).digest("base64url");
const signature = ({ module, name, type }: NimSymbol): string => `${module.name}.${name}: ${typeName(type)}`;

export const typePrimitives: Primitives = {
  getType: viewer("outline"),
  getTypeInst: viewer("instance"),
  getTypeImpl: viewer("implementation"),
  typeKind,
  sameType(request, a: Tree, b: Tree) {
    const [first, second] = [knownType(present(request, a)), knownType(present(request, b))];
    return first && second ? sameType(first, second) : first === second;
  },
  getSize: (request, tree: Tree) => footprint(withoutTypedesc(typeIn(request, tree))).size,
  getAlign: (request, tree: Tree) => footprint(withoutTypedesc(typeIn(request, tree))).alignment,
  signatureHash: (request, tree: Tree) => digest(signature(symbolIn(request, tree))),
  symBodyHash(request, tree: Tree) {
    const symbol = symbolIn(request, tree);
    request.context.program.observed.routines.add(symbol);
    return digest(signature(symbol) + (symbol.definition ? render(symbol.definition) : ""));
  },
  customPragmas: (request, tree: Tree) =>
    lendTree(request.context.program, newNode("Pragma", request.at, [...customPragmas(present(request, tree))])),
  treeOfValue: (request, value: unknown, type: Node) =>
    lendTree(request.context.program, constantFrom(request, value, withoutTypedesc(typeIn(request, type)))),
};
