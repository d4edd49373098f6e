import { fail } from "../../diagnostics/diagnostic.js";
import { statementErrors } from "../../diagnostics/statement-messages.js";
import { intervalConstant, numberConstant } from "../../model/constants.js";
import { entryType, mapTypes } from "../../model/maps.js";
import { checkedNode, symbolNode, typedNode, typeNode, typeOf } from "../../model/nodes.js";
import { lineage } from "../../model/objects.js";
import { typeName } from "../../model/type-names.js";
import { type Member, type Type, voidType } from "../../model/types.js";
import { child, emptyNode, type Node, sameName, textNode } from "../../syntax/tree.js";
import { checkStatement } from "../check.js";
import { type Context, openScope } from "../context.js";
import { splitName } from "../declare.js";
import { nameOf } from "../lookup.js";

function replaceNames(node: Node, names: readonly string[], values: readonly Node[]): Node {
  if (node.type) return node;
  if (node.kind === "Ident" || node.symbol?.placeholder)
    return values[names.findIndex((name) => name !== "_" && sameName(name, node.text))] ?? node;
  if (node.children.length === 0) return node;
  const isLabel = (index: number): boolean =>
    (node.kind === "DotExpr" && index === 1) || (node.kind === "ExprEqExpr" && index === 0);
  return {
    ...node,
    children: node.children.map((each, index) => (isLabel(index) ? each : replaceNames(each, names, values))),
  };
}

/** What `$` puts before the value of a field. */
function labelOf(type: Type, name: string, position: number): string {
  const isNamed = type.kind !== "tuple" || type.names !== undefined;
  return (position > 0 ? ", " : "") + (isNamed ? `${name}: ` : "");
}

/** A loop over `fields` or `fieldPairs`: one copy of the body for each field, with the variables replaced. */
export function unrollFields(context: Context, loop: Node, call: Node, magic: string): Node {
  const named = magic !== "Fields";
  const owners = call.children.slice(1);
  const names = loop.children.slice(0, -2).map((each) => nameOf(splitName(each).name));
  const type = typeOf(child(call, 1));
  if (names.length !== owners.length + Number(named))
    fail(loop, statementErrors.wrongVariableCount(names.length, typeName(type)));
  const list = (statements: Node[]): Node => typedNode("StmtList", loop, voidType, statements);
  let count = 0;
  const copy = (name: string, places: Node[]): Node => {
    const text = magic === "FieldLabels" ? labelOf(type, name, count++) : name;
    const body = replaceNames(child(loop, -1), names, named ? [textNode("StrLit", loop, text), ...places] : places);
    return checkStatement({ ...openScope(context), breakable: "block" }, body);
  };
  const visit = ({ field, branches }: Member): Node[] => {
    const places = owners.map((owner) => typedNode("DotExpr", loop, field.type, [owner, symbolNode(loop, field)]));
    const own = copy(field.name, places);
    if (!branches) return [own];
    if (owners.length > 1) fail(loop, statementErrors.parallelVariant());
    const arms = branches.map((branch) => {
      const labels = branch.isElse ? [] : branch.values.map((each) => intervalConstant(loop, each, field.type));
      return typedNode(branch.isElse ? "Else" : "OfBranch", loop, voidType, [
        ...labels,
        list(branch.members.flatMap(visit)),
      ]);
    });
    return [own, typedNode("CaseStmt", loop, voidType, [...places, ...arms])];
  };
  const element = (part: Type, index: number): Node => {
    const places = owners.map((owner) => typedNode("BracketExpr", loop, part, [owner, numberConstant(loop, index)]));
    return copy((type.kind === "tuple" && type.names?.[index]) || `Field${index}`, places);
  };
  const members = type.kind === "object" ? lineage(type).flatMap((each) => each.layout().members) : [];
  const copies = type.kind === "tuple" ? type.elements.map(element) : members.flatMap(visit);
  // A `Map` has no fields, but whatever compares or shows values field by field must still see its contents.
  const map = mapTypes(type);
  if (map) {
    const entries: Type = { kind: "seq", element: entryType(map) };
    copies.push(
      copy(
        "data",
        owners.map((owner) => typedNode("Conv", loop, entries, [typeNode(loop, entries), owner])),
      ),
    );
  }
  return checkedNode(loop, [emptyNode(loop), list(copies)], voidType, "BlockStmt");
}
