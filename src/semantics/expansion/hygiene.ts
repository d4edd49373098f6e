import { boundName, symbolChoice } from "../../model/nodes.js";
import { type Scope, scopeAt, type Vantage } from "../../model/scopes.js";
import { isOverloadable, isVariable, plainName, type RoutineSymbol, withHeader } from "../../model/symbols.js";
import { kindSet, routineKinds, RoutinePart, symbolChoiceKinds } from "../../syntax/kinds.js";
import { child, type Node, normalizeName, rebuild } from "../../syntax/tree.js";
import { isName, isNamed, lookupAll, nameOf } from "../lookup.js";
import { splitPragma } from "../pragmas.js";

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

/** The names that the template itself declares, and whether each is hygienic, or so even after a dot. */
type Locals = Map<string, boolean | "everywhere">;

interface Binder {
  readonly template: RoutineSymbol;
  readonly scope: Scope;
  readonly parameters: readonly string[];
  readonly dirty: boolean;
  readonly mixins: Set<string>;
  readonly binds: Set<string>;
  readonly locals: Locals;
}

const nested = (binder: Binder): Binder => ({ ...binder, locals: new Map(binder.locals) });
const bindAll = (binder: Binder, node: Node): Node =>
  node.children.length === 0
    ? node
    : rebuild(
        node,
        node.children.map((each) => bind(binder, each)),
      );

function asParameter({ parameters }: Binder, node: Node): Node | undefined {
  const name = node.kind === "AccQuoted" && node.children.length === 1 ? child(node, 0) : node;
  const parameter = isName(name) && name.kind !== "AccQuoted" ? parameters.indexOf(normalizeName(nameOf(name))) : -1;
  return parameter < 0 || name.type ? undefined : { ...name, parameter };
}

/** Where a name is not looked up, as after a dot or before a colon, only parameters are replaced. */
function bindLabel(binder: Binder, node: Node): Node {
  return (
    asParameter(binder, node) ??
    (node.children.length === 0 || node.type
      ? node
      : rebuild(
          node,
          node.children.map((each) => bindLabel(binder, each)),
        ))
  );
}

function bindName(binder: Binder, node: Node, afterDot = false): Node {
  const name = nameOf(node);
  const key = normalizeName(name);
  const local = binder.locals.get(key);
  if (local !== undefined)
    return local === "everywhere" || (local && !afterDot)
      ? { ...node, kind: "Ident", text: name, children: [], hygienic: true }
      : node;
  const bound = binder.binds.has(key);
  if (binder.dirty && !bound) return node;
  const symbols = lookupAll(binder.scope, name, afterDot);
  const [first] = symbols;
  const overloads = symbols.filter(isOverloadable);
  const quoting = binder.template.pragmas.has("quoted");
  if (!first || (quoting && isVariable(first) && first.owner)) return node;
  if (binder.mixins.has(key) || (afterDot && !bound))
    return overloads.length > 0
      ? symbolChoice(node, overloads, false)
      : afterDot && first.kind === "type"
        ? boundName(node, first)
        : node;
  if (!isOverloadable(first) || (first.depth === 0 && symbols.some(({ kind }) => kind === "type"))) {
    const shared = first.depth === 0 && overloads.length > 0 && symbols.some(({ kind }) => kind === "type");
    return shared || (first.kind === "module" && symbols.length > 1)
      ? symbolChoice(node, symbols, true)
      : boundName(node, symbols.find((each) => !isOverloadable(each)) ?? first);
  }
  return symbolChoice(node, overloads, bound || (overloads.length === 1 && !first.module.file.bundled));
}

/** With `openSym`, a name in a template still means whatever is injected around it, unless `bind` lists it. */
function bindUse(binder: Binder, node: Node): Node {
  const { module, routine } = binder.template;
  const name = bindName(binder, node);
  const yields =
    name.kind !== "Ident" && module.experimental.has("openSym") && !binder.binds.has(normalizeName(node.text));
  return yields ? { ...name, yieldsAfter: routine.vantage.horizon } : name;
}

const hasPragma = (pragmas: Node, key: string): boolean =>
  pragmas.children.some((item) => splitPragma(item).key === key);

function bindPragmas(binder: Binder, pragmas: Node): Node {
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
  return pragmas.children.length === 0 ? pragmas : rebuild(pragmas, pragmas.children.map(bindItem));
}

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
      return rebuild(
        node,
        node.children.map((each) => declare(binder, each, hygienic)),
      );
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

function bindGenerics(binder: Binder, generics: Node): Node {
  return generics.children.length === 0
    ? generics
    : rebuild(
        generics,
        generics.children.map((each) => bindDefinition(binder, each, false)),
      );
}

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

function bindDeclaring(binder: Binder, node: Node): Node | undefined {
  const { children } = node;
  switch (node.kind) {
    case "VarSection":
    case "LetSection":
    case "ConstSection":
      return rebuild(
        node,
        children.map((each) => bindDefinition(binder, each)),
      );
    case "TypeSection":
      return bindTypes(binder, node);
    case "EnumTy": {
      const member = (each: Node): Node =>
        each.kind === "EnumFieldDef"
          ? rebuild(each, [member(child(each, 0)), bind(binder, child(each, 1))])
          : declare(binder, each, false);
      return rebuild(node, children.map(member));
    }
    case "ForStmt": {
      const source = bind(binder, child(node, -2));
      const inner = nested(binder);
      return rebuild(node, [
        ...children.slice(0, -2).map((each) => declare(inner, each, true)),
        source,
        bind(inner, child(node, -1)),
      ]);
    }
    case "BlockStmt":
    case "BlockExpr": {
      const inner = nested(binder);
      return rebuild(node, [declare(inner, child(node, 0), true), bind(inner, child(node, 1))]);
    }
    case "ExceptBranch": {
      const inner = nested(binder);
      const named = (each: Node): Node =>
        rebuild(each, [child(each, 0), bind(inner, child(each, 1)), declare(inner, child(each, 2), true)]);
      return rebuild(
        node,
        children.map((each) =>
          each.kind === "Infix" && isNamed(child(each, 0), "as") ? named(each) : bind(inner, each),
        ),
      );
    }
    case "FormalParams":
      return bindFormals(nested(binder), node);
    default:
      return routineKinds.has(node.kind) ? bindRoutine(binder, node) : undefined;
  }
}

function bindDot(binder: Binder, node: Node): Node {
  const [owner, label] = [bind(binder, child(node, 0)), child(node, 1)];
  const module = owner.symbol?.target;
  const listed = module && label.kind === "Ident" && binder.binds.has(normalizeName(label.text));
  const members = listed ? (module.scope.symbols.get(normalizeName(label.text))?.map(withHeader) ?? []) : [];
  if (members.length > 0) return symbolChoice(node, members, true);
  const plain = owner.symbol?.kind === "module" || label.kind === "Sym" || !isName(label) || label.children.length > 1;
  return rebuild(node, [
    owner,
    asParameter(binder, label) ?? (plain ? bindLabel(binder, label) : bindName(binder, label, true)),
  ]);
}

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

function bind(binder: Binder, node: Node): Node {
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
      return rebuild(node, [bindLabel(binder, child(node, 0)), bind(binder, child(node, 1))]);
    case "ObjConstr":
    case "TupleConstr":
    case "Par":
      return rebuild(
        node,
        node.children.map((each) =>
          each.kind === "ExprColonExpr"
            ? rebuild(each, [bindLabel(binder, child(each, 0)), bind(binder, child(each, 1))])
            : bind(binder, each),
        ),
      );
    case "IdentDefs":
      return rebuild(
        node,
        node.children.map((each, index) => (index < node.children.length - 2 ? bindLabel : bind)(binder, each)),
      );
    case "Pragma":
      return bindPragmas(binder, node);
    case "MixinStmt":
    case "BindStmt":
      for (const name of node.children)
        (node.kind === "MixinStmt" ? binder.mixins : binder.binds).add(
          normalizeName(nameOf(name.kind === "DotExpr" ? child(name, 1) : name)),
        );
      return node.kind === "MixinStmt" ? bindLabel(binder, node) : rebuild(node, [], "StmtList");
    case "WhenStmt":
      return rebuild(
        node,
        node.children.map((branch) => bindAll(binder, branch)),
      );
    default:
      if (importKinds.has(node.kind)) return bindLabel(binder, node);
      return bindDeclaring(binder, node) ?? bindAll(scopeKinds.has(node.kind) ? nested(binder) : binder, node);
  }
}

/** The names that arguments replace: the parameters, then the generic parameters. */
export const parameterNames = ({ type, routine }: RoutineSymbol): string[] =>
  [...type.params, ...routine.generics.map((each) => (each.implicit ? { name: "" } : each.symbol))].map(({ name }) =>
    plainName(name) === "_" ? "" : normalizeName(name),
  );

/** Binds the names in a piece of a template to what they mean where it is defined, and marks the rest. */
export function prepareTemplate(template: RoutineSymbol, source: Node): Node {
  const scope = scopeAt(template.routine.vantage);
  const dirty = template.pragmas.has("dirty");
  return bind(
    {
      template,
      scope,
      dirty,
      parameters: parameterNames(template),
      mixins: new Set(),
      binds: new Set(),
      locals: new Map(),
    },
    source,
  );
}
