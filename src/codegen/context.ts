import { isBigInt } from "../ir/storage.js";
import type { Label, Method, Routine, Unit, Variable } from "../ir/tree.js";
import type { Program } from "../model/program.js";
import type { NimSymbol } from "../model/symbols.js";
import type { ObjectType, Type } from "../model/types.js";
import { type Narrowing, newNarrowing } from "./narrowing.js";
import { call, name } from "./typescript/build.js";
import type { Binding, Expression, Statement } from "./typescript/tree.js";

/** Who chooses a module-level name first. */
export const Rank = { exported: 0, entry: 1, runtime: 2, imported: 3, library: 4, temporary: 5 } as const;

/** Declarations that come before all code: types, then constants, each group in the order of the source. */
export interface Hoisted {
  readonly order: number;
  readonly statements: readonly Statement[];
}

/**
 * The instances that are written as one TypeScript generic, each with the instance over opaque types that it becomes.
 */
export interface Generics {
  readonly types: Map<NimSymbol, ObjectType | undefined>;
  readonly routines: Map<Routine, Routine>;
  /** The code is only compared, so what is merely faster for some types is left out. */
  readonly comparing: boolean;
}

export interface Generator {
  readonly program: Program;
  readonly unit: Unit;
  /** The code runs while transpiling: it has no types, and its names are settled at once. */
  readonly compileTime: boolean;
  readonly bindings: Map<Variable | Routine | Label | string, Binding>;
  readonly methodNames: Map<Method, string>;
  readonly types: Hoisted[];
  /** Functions that the generator writes itself, such as those that copy an object. */
  readonly helpers: Statement[];
  /** By module and name; true if it is used as a value. */
  readonly imports: Map<string, Map<string, { readonly binding: Binding; value: boolean }>>;
  /** The globals that foreign patterns mention, which no name may hide. */
  readonly foreignNames: Set<string>;
  /** Those of them that TypeScript may not know, and whether emitted code declares them. */
  readonly hostGlobals: Map<string, "assumed" | "emitted">;
  readonly embedded: unknown[];
  readonly generics: Generics;
  narrowing: Narrowing;
  counter: number;
}

export function newGenerator(program: Program, unit: Unit, compileTime: boolean): Generator {
  const tables = { bindings: new Map(), methodNames: new Map(), imports: new Map(), foreignNames: new Set<string>() };
  return {
    program,
    unit,
    compileTime,
    ...tables,
    hostGlobals: new Map(),
    types: [],
    helpers: [],
    embedded: [],
    generics: { types: new Map(), routines: new Map(), comparing: false },
    narrowing: newNarrowing(),
    counter: 0,
  };
}

/** For code that is written only to be compared. */
export function scratchGenerator({ program, unit, generics }: Generator): Generator {
  return { ...newGenerator(program, unit, false), generics: { ...generics, comparing: true } };
}

export function newBinding(g: Generator, wishes: readonly string[], rank: number): Binding {
  return { wishes, rank, name: g.compileTime ? `${wishes[0]}$${g.counter++}` : "" };
}

export const localBinding = (g: Generator, wish: string): Binding => newBinding(g, [wish], Rank.temporary);

/** The binding for `key`, made by `create` and then defined by `define` on first use. */
export function once(
  g: Generator,
  key: Variable | Routine | Label | string,
  create: () => Binding,
  define?: (binding: Binding) => void,
): Binding {
  let binding = g.bindings.get(key);
  if (!binding) {
    g.bindings.set(key, (binding = create()));
    define?.(binding);
  }
  return binding;
}

export function imported(g: Generator, exported: string, value: boolean, module = "system"): Binding {
  const names = g.imports.get(module) ?? new Map<string, { readonly binding: Binding; value: boolean }>();
  g.imports.set(module, names);
  const entry = names.get(exported) ?? {
    binding: newBinding(g, [exported, `nim${exported.replace(/./, (first) => first.toUpperCase())}`], Rank.runtime),
    value,
  };
  names.set(exported, entry);
  entry.value ||= value;
  return entry.binding;
}

/** A call of one of the runtime's functions. */
export const runtime = (g: Generator, exported: string, ...args: Expression[]): Expression =>
  call(name(imported(g, exported, true)), ...args);

export const isBig = (g: Generator, type: Type): boolean => isBigInt(type, g.program.settings.wideInt);
