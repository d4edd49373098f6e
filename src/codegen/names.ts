import { fromUtf8 } from "../../runtime/utf8.js";
import type { Routine, Variable } from "../ir/tree.js";
import { isErased } from "../ir/storage.js";
import { isExpander, isRoutine, type NimSymbol, plainName, type RoutineSymbol } from "../model/symbols.js";
import { typeName } from "../model/type-names.js";
import { lengthOf, typeParts, valueType } from "../model/type-queries.js";
import type { Type } from "../model/types.js";
import { normalizeName } from "../syntax/tree.js";
import { withTypeParameters } from "./api/type-parameters.js";
import { type Generator, newBinding, once, Rank } from "./context.js";
import type { Binding } from "./typescript/tree.js";

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const camelCase = (words: readonly string[]): string =>
  words.map((word, index) => (index > 0 ? capitalized(word) : word)).join("");

// prettier-ignore
const operatorNames: Readonly<Record<string, string>> = {
  "$": "toString", "==": "equals", "<": "lessThan", "<=": "atMost", "[]": "get", "[]=": "set",
  "{}": "lookUp", "()": "call", "..": "through", "..<": "until",
  "&": "concat", "+=": "addTo", "-=": "subtractFrom", "*=": "multiplyBy", "/=": "divideBy",
  "=destroy": "destroy", "=copy": "copy", "=": "copy", "=sink": "sink", "=dup": "dup", "=wasMoved": "wasMoved",
};

// prettier-ignore
const characterNames: Readonly<Record<string, string>> = {
  "+": "plus", "-": "minus", "*": "times", "/": "over", "\\": "backslash", "=": "equals", "<": "less", ">": "greater",
  "@": "at", "$": "dollar", "~": "tilde", "&": "and", "%": "percent", "|": "bar", "!": "bang", "?": "question",
  "^": "caret", ".": "dot", ":": "colon", "[": "open", "]": "close", "{": "brace", "(": "paren", "'": "literal",
};

/** A Nim name as a JavaScript one: operators are spelled out, and `name=` becomes `setName`. */
export function identifier(nimName: string): string {
  if (/^[a-z]\w*$/i.test(nimName)) return nimName;
  const text = fromUtf8(plainName(nimName));
  const setter = /^(\w+)=$/.exec(text)?.[1];
  const words = (setter ? ["set", setter] : (text.match(/[\p{ID_Continue}]+|./gu) ?? [])).map((word) => {
    return /^\p{ID_Continue}/u.test(word)
      ? word
      : (characterNames[word] ?? (word > "~" ? `u${word.codePointAt(0)?.toString(16)}` : ""));
  });
  const result =
    (Object.hasOwn(operatorNames, text) ? operatorNames[text] : undefined) ??
    (text === ":anonymous" ? "anonymous" : camelCase(words));
  return /^[\p{ID_Start}_]/u.test(result) ? result : `_${result}`;
}

/** A type as part of a name: `int`, `Item`, `openArrayItem`. */
export function typeWord(given: Type): string {
  const type = given.kind === "static" ? given : valueType(given);
  const named = type.kind === "object" && type.reference ? type.reference : type;
  if (named.instance)
    return camelCase([identifier(named.instance.generic.symbol.name), ...named.instance.args.map(typeWord)]);
  if (type.symbol && type.kind !== "int" && type.kind !== "float")
    return identifier(type.symbol.name) + (named === type ? "" : "Object");
  switch (type.kind) {
    case "int":
    case "float":
      return typeName({ ...type, symbol: undefined });
    case "static":
      return typeName(type).replace("-", "minus").replace(/\W+/g, "").slice(0, 24);
    case "array":
      return `array${lengthOf(type)}${capitalized(typeWord(type.element))}`;
    case "range":
      return `range${type.low}To${type.high}`.replaceAll("-", "Minus").replaceAll(/\W/g, "");
    case "typedesc":
      return type.base ? typeWord(type.base) : "type";
    default:
      return camelCase([
        type.kind,
        ...typeParts(type)
          .filter(({ kind }) => kind !== "void")
          .map(typeWord),
      ]);
  }
}

function rankOf(g: Generator, symbol: NimSymbol): number {
  if (symbol.module.file === g.program.entry)
    return symbol.exported && !symbol.routine?.origin ? Rank.exported : Rank.entry;
  return symbol.module.file.bundled ? Rank.library : Rank.imported;
}

/** Where a module-level name is taken, the name of its routine or its module goes in front. */
export function symbolBinding(g: Generator, symbol: NimSymbol, wishes: readonly string[]): Binding {
  const home = identifier(symbol.owner?.name ?? symbol.module.name);
  const pinned = symbol.pragmas.has("exportc");
  return newBinding(
    g,
    [...wishes, `${home}_${wishes.at(-1)}`],
    pinned ? Rank.exported : rankOf(g, symbol) + (symbol.owner ? 0.5 : 0),
  );
}

export function isOverloaded(symbol: NimSymbol): boolean {
  const siblings = symbol.module.scope.symbols.get(normalizeName(symbol.name)) ?? [];
  return siblings.includes(symbol) && siblings.filter((each) => isRoutine(each) && !isExpander(each)).length > 1;
}

/** Nobody outside calls the library's routines, so their names leave out optional parameters and repeated types. */
function briefWords({ type }: RoutineSymbol): Set<string> {
  const required = type.params.filter((param) => !param.defaultSource && param.type.kind !== "void");
  return new Set(required.map((param) => (param.type.kind === "proc" ? "proc" : typeWord(param.type))));
}

function routineWishes({ symbol }: Routine): string[] {
  const { origin, shared = [] } = symbol.routine;
  const base = camelCase([identifier(symbol.name), ...shared.flatMap(({ name }) => ["sharing", identifier(name)])]);
  const suffixed = (types: readonly Type[]): string => [base, ...types.map(typeWord)].join("_");
  const full = suffixed(symbol.type.params.map(({ type }) => type).filter((type) => type.kind !== "void"));
  if (symbol.pragmas.has("exportc") && shared.length === 0)
    return [(symbol.pragmas.get("exportc")?.text ?? "$1").replace("$1", base)];
  if (!isOverloaded(origin?.generic ?? symbol)) return [suffixed(origin?.args ?? [])];
  if (origin && symbol.type.params.every(({ type }) => isErased(type))) return [suffixed(origin.args)];
  const brief = symbol.module.file.bundled ? [[base, ...briefWords(symbol)].join("_")] : [];
  const changes = symbol.type.params.some(({ type }) => type.kind === "var") ? [`${full}_var`] : [];
  return [...brief, full, ...changes, ...(origin ? [`${full}_${origin.args.map(typeWord).join("_")}`] : [])];
}

function generalBinding(g: Generator, routine: Routine): Binding {
  const { symbol } = routine;
  const { generic = symbol, args = [] } = symbol.routine.origin ?? {};
  const wishes = isOverloaded(generic) ? routineWishes(routine) : [identifier(symbol.name)];
  return withTypeParameters(g, symbolBinding(g, symbol, wishes), args);
}

export function routineBinding(g: Generator, routine: Routine): Binding {
  const general = g.generics.routines.get(routine);
  if (general) return once(g, general, () => generalBinding(g, general));
  return once(g, routine, () =>
    routine.nested
      ? newBinding(g, routineWishes(routine), Rank.entry)
      : symbolBinding(g, routine.symbol, routineWishes(routine)),
  );
}

export function variableBinding(g: Generator, variable: Variable): Binding {
  const { symbol, topLevel } = variable;
  return once(g, variable, () => {
    const wishes = [identifier(variable.name)];
    if (!symbol) return newBinding(g, wishes, Rank.temporary);
    if (topLevel && symbol.module.file !== g.program.entry) return symbolBinding(g, symbol, wishes);
    return newBinding(g, wishes, variable.exposed ? Rank.exported : Rank.entry);
  });
}
