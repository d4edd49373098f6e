import { fromUtf8 } from "../../../runtime/utf8.js";
import { isResumable } from "../../ir/lower/routines.js";
import { isBoxed } from "../../ir/passes/hoisting.js";
import type { Routine, Variable } from "../../ir/tree.js";
import { differs } from "../../model/boundary.js";
import { isException, receiverType } from "../../model/objects.js";
import { isForeign, type NimSymbol } from "../../model/symbols.js";
import { underlying } from "../../model/type-queries.js";
import type { ObjectType } from "../../model/types.js";
import { type Generator, imported, localBinding, newBinding, Rank, runtime } from "../context.js";
import { methodKey } from "../declarations/classes.js";
import { objectBinding } from "../declarations/objects.js";
import { identifier, isOverloaded, routineBinding, variableBinding } from "../names.js";
import { arrow, binary, call, member, method, name, quoted } from "../typescript/build.js";
import type { Binding, Expression, MethodMember, Statement } from "../typescript/tree.js";
import { isAscii } from "../values/literals.js";
import { bridgedCallable, needsBridge } from "./calls.js";
import { bridgingInitializers, bridgingMembers } from "./classes.js";
import { convert } from "./conversions.js";
import { declaredBinding, hide, publicTypeName, publish } from "./naming.js";
import { outerText } from "./outer-types.js";
import { declareTypeParameters } from "./type-parameters.js";

/** What the exported API adds to the declarations that the program needs for itself, by their bindings. */
export interface Api {
  readonly wrappers: Map<Binding, Statement>;
  readonly classes: Map<Binding, { readonly type: ObjectType; readonly members: MethodMember[] }>;
}

function exportRoutine(g: Generator, api: Api, routine: Routine): void {
  const { symbol } = routine;
  const { surface } = g.program;
  const generic = symbol.routine.origin?.generic;
  const whole = surface.routines.includes(symbol);
  if (!whole && !(generic && surface.instantiated.has(generic))) return;
  const inner = routineBinding(g, routine);
  const plain = whole && generic && !isOverloaded(generic) && !symbol.pragmas.has("exportc");
  const wish = plain ? identifier(symbol.name) : (inner.wishes[0] ?? "");
  const dispatched = g.unit.methods.find(({ implementations }) => implementations.includes(routine));
  const virtual = dispatched && dispatched.implementations.length > 1 && receiverType(symbol) ? dispatched : undefined;
  if (isResumable(symbol) || !(virtual || needsBridge(symbol.type))) return publish(inner, wish);
  hide(inner, wish);
  const invoke = ([first, ...rest]: Expression[]): Expression =>
    virtual && first
      ? method(first, methodKey(g, virtual), ...rest)
      : call(name(inner), ...(first ? [first] : []), ...rest);
  const hasDefault = (param: NimSymbol): boolean =>
    routine.params.some(({ variable, fallback }) => variable.symbol === param && fallback);
  const callable = bridgedCallable(g, symbol.type, "out", invoke, hasDefault);
  const returns = symbol.pragmas.has("noreturn") && !virtual ? ["never"] : callable.returns;
  const binding = newBinding(g, [wish], Rank.exported);
  api.wrappers.set(inner, { kind: "function", binding, callable: { ...callable, returns } });
}

/** A value that changes and must be converted is shown through a `Ref`, since an export cannot have accessors. */
function variableView(
  g: Generator,
  variable: Variable,
  symbol: NimSymbol,
): Pick<Statement & { kind: "variable" }, "type" | "value"> {
  const { type } = variable;
  const holder = name(variableBinding(g, variable));
  const place = isBoxed(variable) ? member(holder, "value") : holder;
  if (symbol.kind === "const" && symbol.value?.kind === "StrLit")
    return { type: undefined, value: quoted(fromUtf8(symbol.value.text)) };
  const shown = convert(g, place, type, "out");
  if (symbol.kind !== "var") return { type: outerText(g, type), value: shown };
  variable.reassigned = true;
  const binding = localBinding(g, "value");
  const write = arrow([{ binding }], binary(place, "=", convert(g, name(binding), type, "in")));
  return {
    type: [imported(g, "Ref", false), "<", ...outerText(g, type), ">"],
    value: runtime(g, "accessorRef", arrow([], shown), write),
  };
}

function exportVariable(g: Generator, api: Api, variable: Variable): void {
  const { symbol } = variable;
  if (symbol?.module.file !== g.program.entry || !(symbol.exported || symbol.pragmas.has("exportc"))) return;
  const inner = variableBinding(g, variable);
  const wish = symbol.pragmas.get("exportc")?.text.replace("$1", symbol.name) ?? identifier(symbol.name);
  const plainText = symbol.kind === "const" && symbol.value?.kind === "StrLit" && isAscii(symbol.value.text);
  if (plainText || !differs(variable.type)) return publish(inner, wish);
  hide(inner, wish);
  const binding = newBinding(g, [wish], Rank.exported);
  api.wrappers.set(inner, { kind: "variable", keyword: "const", binding, ...variableView(g, variable, symbol) });
}

function exportTypes(g: Generator, api: Api): void {
  const { types, classes } = g.program.surface;
  for (const type of types) {
    const { symbol } = type;
    if (!symbol || isForeign(symbol)) continue;
    const needed = underlying(type).kind === "enum" || underlying(type).kind === "ref";
    if (symbol.module.file.bundled ? !needed : !symbol.exported) continue;
    const [outer] = outerText(g, type);
    const binding = declaredBinding(g, type);
    if (!binding || binding !== outer) continue;
    // A class that has two names, as `Node = ref NodeObj` gives it, keeps both.
    const own = symbol.module.file === g.program.entry || type.instance;
    if (own) publish(binding, publicTypeName(type));
    else binding.visibility = "exported";
  }
  for (const type of classes) {
    const members = bridgingMembers(g, type);
    if (members.length > 0) api.classes.set(objectBinding(g, type), { type, members });
  }
}

/** Decides what is exported and writes the wrappers. It comes before the program's own statements are generated. */
export function planApi(g: Generator): Api {
  const api: Api = { wrappers: new Map(), classes: new Map() };
  exportTypes(g, api);
  for (const routine of g.unit.routines) exportRoutine(g, api, routine);
  for (const { body } of [...g.unit.constants, ...g.unit.sections])
    for (const statement of body) if (statement.kind === "declare") exportVariable(g, api, statement.variable);
  return api;
}

function withMembers(statement: Statement, { classes }: Api): Statement {
  const added = statement.kind === "class" ? classes.get(statement.binding) : undefined;
  if (statement.kind !== "class" || !added) return statement;
  const methods = statement.methods.map((each) => {
    const init = each.key === "constructor" && !isException(added.type) ? each.params[0] : undefined;
    return init ? { ...each, body: [...each.body, ...bridgingInitializers(added.type, name(init.binding))] } : each;
  });
  return { ...statement, methods: [...methods, ...added.members] };
}

/** The module's statements with the API in place: each wrapper stands by what it wraps, and takes over its comments. */
export function applyApi(g: Generator, api: Api, statements: readonly Statement[]): Statement[] {
  const all = statements.flatMap((given): Statement[] => {
    const statement = withMembers(given, api);
    if (!("binding" in statement) || !statement.binding.visibility) return [statement];
    if (statement.binding.visibility === "exported") return [{ ...statement, exported: true }];
    const wrapper = api.wrappers.get(statement.binding);
    const inner = { ...statement, exported: false, doc: undefined };
    if (!wrapper) return [inner];
    const shown = { ...statement, ...wrapper, after: undefined, exported: true };
    if (shown.kind === "variable") return [inner, { ...shown, before: undefined, spaced: false }];
    return [shown, { ...inner, before: undefined, spaced: true }];
  });
  declareTypeParameters(g, all);
  return all;
}
