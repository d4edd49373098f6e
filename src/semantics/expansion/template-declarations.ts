import { isOverloadable } from "../../model/symbols.js";
import { routineKinds, RoutinePart } from "../../syntax/kinds.js";
import { child, type Node, normalizeName, rebuild } from "../../syntax/tree.js";
import { isName, isNamed, lookupAll, nameOf } from "../lookup.js";
import { splitPragma } from "../pragmas.js";
import { bind, bindPragmas } from "./hygiene.js";
import { asParameter, type Binder, bindLabel, bindName, mapChildren, nested } from "./template-names.js";

const hasPragma = (pragmas: Node, key: string): boolean =>
  pragmas.children.some((item) => splitPragma(item).key === key);

function declare(binder: Binder, node: Node, hygienic: boolean): Node {
  if (node.type || node.symbol || node.kind === "Empty") return asParameter(binder, node) ?? node;
  switch (node.kind) {
    case "PragmaExpr": {
      const pragmas = child(node, 1);
      const chosen = hasPragma(pragmas, "gensym") || (hygienic && !hasPragma(pragmas, "inject"));
      return rebuild(node, [declare(binder, child(node, 0), chosen), bindPragmas(binder, pragmas)]);
    }
    case "Postfix":
      return rebuild(node, [child(node, 0), declare(binder, child(node, 1), false)]);
    case "VarTuple":
      return mapChildren(node, (each) => declare(binder, each, hygienic));
    default: {
      const constructed = !isName(node) || node.children.length > 1 || asParameter(binder, node);
      if (constructed || isNamed(node, "_")) return bindLabel(binder, node);
      binder.locals.set(normalizeName(nameOf(node)), hygienic && !binder.dirty);
      return bindName(binder, node);
    }
  }
}

/** `names: Type = value`, where the value cannot see the names. */
function bindDefinition(binder: Binder, node: Node, hygienic = true): Node {
  if (node.children.length < 3 || node.type) return bind(binder, node);
  const rest = node.children.slice(-2).map((each) => bind(binder, each));
  return rebuild(node, [...node.children.slice(0, -2).map((each) => declare(binder, each, hygienic)), ...rest]);
}

function bindFormals(binder: Binder, formals: Node): Node {
  const params = formals.children.slice(1).map((each) => bindDefinition(binder, each));
  return formals.children.length === 0 ? formals : rebuild(formals, [bind(binder, child(formals, 0)), ...params]);
}

const bindGenerics = (binder: Binder, generics: Node): Node =>
  mapChildren(generics, (each) => bindDefinition(binder, each, false));

function bindRoutine(binder: Binder, node: Node): Node {
  const pragmas = child(node, RoutinePart.pragmas);
  const written = child(node, RoutinePart.name);
  const hygienic = hasPragma(pragmas, "gensym");
  const known =
    !hygienic &&
    written.kind === "Ident" &&
    !asParameter(binder, written) &&
    lookupAll(binder.scope, written.text).some(isOverloadable);
  const name = known ? written : declare(binder, written, hygienic);
  if (known) binder.mixins.add(normalizeName(written.text));
  const inner = nested(binder);
  inner.locals.set("result", false);
  const generics = bindGenerics(inner, child(node, RoutinePart.generics));
  const formals = bindFormals(inner, child(node, RoutinePart.params));
  // The parameters of a template are replaced after a dot too, so their names must agree there.
  for (const { children } of node.kind === "TemplateDef" ? formals.children.slice(1) : [])
    for (const each of children.slice(0, -2))
      if (each.hygienic) inner.locals.set(normalizeName(each.text), "everywhere");
  const body = bind(inner, child(node, RoutinePart.body));
  return rebuild(node, [
    name,
    child(node, RoutinePart.pattern),
    generics,
    formals,
    bindPragmas(inner, pragmas),
    child(node, 5),
    body,
  ]);
}

function bindTypes(binder: Binder, section: Node): Node {
  const names = section.children.map((each) =>
    each.kind === "TypeDef" ? declare(binder, child(each, 0), true) : each,
  );
  const definitions = section.children.map((each, index) => {
    if (each.kind !== "TypeDef") return each;
    const inner = child(each, 2).kind === "EnumTy" ? binder : nested(binder);
    return rebuild(each, [names[index] ?? each, bindGenerics(inner, child(each, 1)), bind(inner, child(each, 2))]);
  });
  return rebuild(section, definitions);
}

function bindMember(binder: Binder, member: Node): Node {
  if (member.kind !== "EnumFieldDef") return declare(binder, member, false);
  return rebuild(member, [bindMember(binder, child(member, 0)), bind(binder, child(member, 1))]);
}

function bindLoop(binder: Binder, loop: Node): Node {
  const source = bind(binder, child(loop, -2));
  const inner = nested(binder);
  const variables = loop.children.slice(0, -2).map((each) => declare(inner, each, true));
  return rebuild(loop, [...variables, source, bind(inner, child(loop, -1))]);
}

function bindHandler(binder: Binder, handler: Node): Node {
  return mapChildren(handler, (each) => {
    if (each.kind !== "Infix" || !isNamed(child(each, 0), "as")) return bind(binder, each);
    return rebuild(each, [child(each, 0), bind(binder, child(each, 1)), declare(binder, child(each, 2), true)]);
  });
}

/** Undefined for a construct that declares nothing. */
export function bindDeclaring(binder: Binder, node: Node): Node | undefined {
  switch (node.kind) {
    case "VarSection":
    case "LetSection":
    case "ConstSection":
      return mapChildren(node, (each) => bindDefinition(binder, each));
    case "TypeSection":
      return bindTypes(binder, node);
    case "EnumTy":
      return mapChildren(node, (each) => bindMember(binder, each));
    case "ForStmt":
      return bindLoop(binder, node);
    case "BlockStmt":
    case "BlockExpr": {
      const inner = nested(binder);
      return rebuild(node, [declare(inner, child(node, 0), true), bind(inner, child(node, 1))]);
    }
    case "ExceptBranch":
      return bindHandler(nested(binder), node);
    case "FormalParams":
      return bindFormals(nested(binder), node);
    default:
      return routineKinds.has(node.kind) ? bindRoutine(binder, node) : undefined;
  }
}
