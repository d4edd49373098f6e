import type { Diagnostic, Located, Position, SourceFile } from "../diagnostics/diagnostic.js";
import { type Node, normalizeName } from "../syntax/tree.js";
import type { Surface } from "./boundary.js";
import type { HookTable } from "./hooks.js";
import { type Module, type NimSymbol, type RoutineSymbol, typeOfSymbol, withHeader } from "./symbols.js";
import type { GenericType, ObjectType, Type } from "./types.js";

export const checkNames = ["overflow", "bound", "range", "field", "obj"] as const;
/** Off unless a pragma turns them on. */
export const floatCheckNames = ["nan", "inf"] as const;
export type Check = (typeof checkNames | typeof floatCheckNames)[number];

export interface Settings {
  /** By `defineKey`. `{.define.}` and `{.undef.}` change them for all that is checked afterwards. */
  readonly defines: Map<string, string>;
  readonly checks: ReadonlySet<Check>;
  readonly assertions: boolean;
  /** `int` has all 64 bits, and is a `bigint`. */
  readonly wideInt: boolean;
  /** How deep templates, macros and generics may nest. */
  readonly expansionLimit: number;
  /** How long one compile-time evaluation may run, in seconds. */
  readonly evaluationLimit: number;
  /** Compile-time code may run commands. */
  readonly allowExec: boolean;
  /** Modules that each of the program's own modules imports without saying so. */
  readonly imports: readonly string[];
  /** The experimental features that are on in all of the program's own modules. */
  readonly features: readonly string[];
}

/** The names of defines ignore case and underscores altogether. */
export const defineKey = (name: string): string => name.replaceAll("_", "").toLowerCase();

export interface ParsedFile {
  readonly file: SourceFile;
  readonly tree: Node;
}

export interface CommandOutcome {
  readonly status: number;
  /** Both output streams, as bytes. */
  readonly output: string;
}

/** The checker's only way to the outside. */
export interface Sources {
  /** The module that `path` names in `from`; fails at `at` if there is none. */
  module(path: string, from: SourceFile, at: Located): ParsedFile;
  /** The normalized names that each module of the standard library exports. */
  exportsOfLibrary(): ReadonlyMap<string, ReadonlySet<string>>;
  /** The bytes of a file that compile-time code asks for, relative to the source that holds `at`. */
  read(path: string, at: Located): string;
  kindOf(path: string, at: Located): "file" | "folder" | undefined;
  environment(name: string): string | undefined;
  /** Runs a shell command in the folder of the source that holds `at`; undefined if it does not end in time. */
  execute(command: string, input: string, seconds: number, at: Located): CommandOutcome | undefined;
  /** The path of a file as the program may show it: relative to the entry's folder, so the same on any machine. */
  displayPath(file: SourceFile): string;
  /** Shows what compile-time code prints. */
  print(bytes: string): void;
  /** The moment that `CompileDate` and `CompileTime` report. */
  now(): Date;
}

/** Gives the instance of a generic over opaque types, where it has one. */
export interface Generaliser {
  routine(generic: RoutineSymbol): RoutineSymbol | undefined;
  type(generic: GenericType): Type | undefined;
}

/** What compile-time code has relied on, and an edit may therefore not change unnoticed. */
export interface Observed {
  /** Their lines have become values. */
  readonly places: Set<Position>;
  /** Their bodies were run or read. */
  readonly routines: Set<NimSymbol>;
  /** What one piece of code does while it is checked may depend on those before it. */
  keepsState: boolean;
}

/** What checking finds out about the program as a whole. */
export interface Program {
  readonly settings: Settings;
  readonly entry: SourceFile;
  /** By path, the system module first. */
  readonly modules: Map<string, Module>;
  readonly warnings: Diagnostic[];
  /** The field names, joined by commas, of the named tuples that must share their form with unnamed ones. */
  readonly positionalTuples: Set<string>;
  readonly converters: NimSymbol[];
  readonly surface: Surface;
  /** Present once the entry module is checked. */
  generaliser?: Generaliser;
  readonly hooks: HookTable;
  readonly observed: Observed;
  nextId: number;
}

export function entryModule(program: Program): Module | undefined {
  return program.modules.get(program.entry.path);
}

export const systemModule = ({ modules }: Program): Module => modules.values().next().value as Module;

/** A declaration of `system` that the language itself relies on, exported or not. */
export function systemSymbol(program: Program, name: string): NimSymbol {
  const symbol = systemModule(program).scope.symbols.get(normalizeName(name))?.[0];
  if (!symbol) throw new Error(`the system module declares no '${name}'`);
  return withHeader(symbol);
}

export const systemObject = (program: Program, name: string): ObjectType =>
  typeOfSymbol(systemSymbol(program, name)) as ObjectType;
