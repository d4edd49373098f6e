import { symbolChoice } from "../../model/nodes.js";
import type { Vantage } from "../../model/scopes.js";
import { type RoutineSymbol, withHeader } from "../../model/symbols.js";
import { kindSet, symbolChoiceKinds } from "../../syntax/kinds.js";
import { child, type Node, normalizeName, rebuild } from "../../syntax/tree.js";
import { isName, lookupAll } from "../lookup.js";
import { splitPragma } from "../pragmas.js";
import { noteBinding } from "../statements/directives.js";
import { bindDeclaring } from "./template-declarations.js";
import {
  asParameter,
  type Binder,
  bindLabel,
  bindName,
  bindUse,
  mapChildren,
  nested,
  newBinder,
} from "./template-names.js";

declare module "../../syntax/tree.js" {
  interface Annotations {
    /** In a prepared template: the position of the parameter that replaces this name. */
    parameter?: number;
    /** In a prepared template: a name that each expansion makes its own. */
    hygienic?: boolean;
    /** On indexing that a template wrote: the place whose `[]` and `[]=` it also sees. */
    writtenAt?: Vantage;
  }
}

const bindAll = (binder: Binder, node: Node): Node => mapChildren(node, (each) => bind(binder, each));

export function bindPragmas(binder: Binder, pragmas: Node): Node {
  const bindItem = (item: Node): Node => {
    if (item.kind === "Cast") return item;
    const { name, args } = splitPragma(item);
    const [symbol] = name.kind === "Ident" ? lookupAll(binder.scope, name.text) : [];
    const head =
      asParameter(binder, name) ??
      (symbol?.pragmas.has("pragma") || symbol?.kind === "macro" ? bindName(binder, name) : undefined);
    return args.length === 0
      ? (head ?? item)
      : rebuild(item, [head ?? child(item, 0), ...args.map((each) => bind(binder, each))]);
  };
  return mapChildren(pragmas, bindItem);
}

/** `module.name` under `bind` is that module's symbol, even where a parameter has the same name. */
function listedMember(binder: Binder, owner: Node, label: Node): Node | undefined {
  const key = normalizeName(label.text);
  const members = label.kind === "Ident" && binder.binds.has(key) && owner.symbol?.target?.scope.symbols.get(key);
  return members ? symbolChoice(owner, members.map(withHeader), true) : undefined;
}

function bindDot(binder: Binder, node: Node): Node {
  const [owner, label] = [bind(binder, child(node, 0)), child(node, 1)];
  const plain = owner.symbol?.kind === "module" || label.kind === "Sym" || !isName(label) || label.children.length > 1;
  const bound = asParameter(binder, label) ?? (plain ? bindLabel(binder, label) : bindName(binder, label, true));
  return listedMember(binder, owner, label) ?? rebuild(node, [owner, bound]);
}

const bindLabelled = (binder: Binder, node: Node): Node =>
  rebuild(node, [bindLabel(binder, child(node, 0)), bind(binder, child(node, 1))]);

const scopeKinds = kindSet("ElifBranch", "ElifExpr", "Else", "ElseExpr", "OfBranch", "WhileStmt", "Finally", "Defer");
const importKinds = kindSet(
  "ImportStmt",
  "ImportExceptStmt",
  "FromStmt",
  "IncludeStmt",
  "ExportStmt",
  "ExportExceptStmt",
  "UsingStmt",
);

export function bind(binder: Binder, node: Node): Node {
  const parameter = asParameter(binder, node);
  if (parameter || node.type || node.symbol || symbolChoiceKinds.has(node.kind)) return parameter ?? node;
  switch (node.kind) {
    case "Ident":
      return bindUse(binder, node);
    case "AccQuoted":
      return node.children.length === 1 || node.children.every((each) => /^\W/.test(each.text))
        ? bindName(binder, node)
        : bindLabel(binder, node);
    case "BracketExpr":
    case "CurlyExpr":
      return { ...bindAll(binder, node), writtenAt: binder.dirty ? undefined : binder.template.routine.vantage };
    case "DotExpr":
      return bindDot(binder, node);
    case "ExprEqExpr":
      return bindLabelled(binder, node);
    case "ObjConstr":
    case "TupleConstr":
    case "Par":
      return mapChildren(node, (each) => (each.kind === "ExprColonExpr" ? bindLabelled : bind)(binder, each));
    case "IdentDefs":
      return mapChildren(node, (each, index) => (index < node.children.length - 2 ? bindLabel : bind)(binder, each));
    case "Pragma":
      return bindPragmas(binder, node);
    case "MixinStmt":
      noteBinding(binder, node);
      return bindLabel(binder, node);
    case "BindStmt":
      noteBinding(binder, node);
      return rebuild(node, [], "StmtList");
    case "WhenStmt":
      return mapChildren(node, (branch) => bindAll(binder, branch));
    default:
      if (importKinds.has(node.kind)) return bindLabel(binder, node);
      return bindDeclaring(binder, node) ?? bindAll(scopeKinds.has(node.kind) ? nested(binder) : binder, node);
  }
}

/** Binds the names in a piece of a template to what they mean where it is defined, and marks the rest. */
export const prepareTemplate = (template: RoutineSymbol, source: Node): Node => bind(newBinder(template), source);
