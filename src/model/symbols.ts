import type { Position, SourceFile } from "../diagnostics/diagnostic.js";
import type { Node } from "../syntax/tree.js";
import type { Scope, Vantage } from "./scopes.js";
import type { ParamType, Pragmas, ProcType, Type } from "./types.js";

export type RoutineKind = "proc" | "func" | "method" | "iterator" | "converter" | "template" | "macro";
export type VariableKind = "let" | "var" | "param" | "result" | "forVar";
// prettier-ignore
export type SymbolKind = RoutineKind | VariableKind | "module" | "type" | "const" | "field" | "enumField" | "label"
  | "genericParam" | "pragma";

export interface NimSymbol {
  /** Rises in the order of declaration. */
  readonly id: number;
  readonly kind: SymbolKind;
  /** A hygienic name ends in a backtick and a tag; `plainName` leaves them out. */
  readonly name: string;
  readonly position: Position;
  readonly module: Module;
  /** The routine that holds the declaration. */
  readonly owner: NimSymbol | undefined;
  type: Type;
  exported: boolean;
  /** How deep the scope of the declaration is. Of two equal overloads, the inner one wins. */
  depth: number;
  pragmas: Pragmas;
  /** Pragmas that templates marked `{.pragma.}` define, as checked calls. */
  customPragmas?: Node[];
  /** The declaration, as `getImpl` shows it. */
  definition?: Node;
  /** The value of a constant, the initial value of a variable, or the checked default of a field or parameter. */
  value?: Node;
  /** A parameter's default as written. */
  defaultSource?: Node;
  /** Checks that default on first use: in a generic it need not compile for every instance. */
  checkDefault?: () => Node;
  /** What a parameter asks of the argument's tree: `x: int{lit}`. */
  shape?: Node;
  /** Works out `type` on first use, for a type, which may refer to later ones, or a library routine. */
  resolve?: () => void;
  routine?: Routine;
  /** The module that a module symbol names. */
  target?: Module;
  /** Made by `genSym`: stands for whichever symbol was last declared through it. */
  placeholder?: { declared?: NimSymbol };
  /** TypeScript callers reach the field or method through a member that converts; for an object, some of its fields. */
  bridged?: boolean;
}

export interface Routine {
  /** The definition as written. */
  source: Node;
  vantage: Vantage;
  generics: ParamType[];
  /** Declared without a body, which must follow. */
  forward: boolean;
  result?: NimSymbol;
  body?: Node;
  /** Checks a body that was put off until first use. */
  checkBody?: () => void;
  /** For a macro, the procs over trees that implement it, by the types of its static arguments. */
  instances?: Map<string, RoutineSymbol>;
  /** For an instance, the generic routine and its arguments. */
  origin?: { readonly generic: NimSymbol; readonly args: readonly Type[] };
  /** For a variant of the routine, the `string` parameters that it takes by address. */
  shared?: readonly NimSymbol[];
  /** For a method, the one that it overrides at the root of the hierarchy, or itself. */
  baseMethod?: NimSymbol;
  /** For a base method, all its implementations. */
  overrides?: NimSymbol[];
  /** Where the definition stands among the program's declarations. */
  order: number;
}

export interface RoutineSymbol extends NimSymbol {
  type: ProcType;
  routine: Routine;
}

export interface Import {
  readonly module: Module;
  /** The id that the next symbol had when the import was read. */
  readonly order: number;
  readonly only?: ReadonlySet<string>;
  readonly except?: ReadonlySet<string>;
  /** `import m {.all.}` */
  readonly all?: boolean;
}

export interface TopLevelStatement {
  readonly node: Node;
  readonly order: number;
}

export interface Module {
  readonly name: string;
  readonly file: SourceFile;
  readonly scope: Scope;
  readonly exports: Map<string, NimSymbol[]>;
  readonly imports: Import[];
  readonly statements: TopLevelStatement[];
  /** What each open `{.push.}` applies. */
  readonly pushed: Node[][];
  /** Parameter types from `using` sections. */
  readonly usings: Map<string, Node>;
  readonly experimental: Set<string>;
}

/** What the module itself declares and marks with `*`. */
export const ownExports = (module: Module): NimSymbol[] =>
  [...module.exports.values()].flat().filter((symbol) => symbol.module === module && symbol.exported);

export const isRoutine = (symbol: NimSymbol | undefined): symbol is RoutineSymbol => symbol?.routine !== undefined;
export const isExpander = (symbol: NimSymbol): boolean => symbol.kind === "template" || symbol.kind === "macro";
export const lambdaName = ":anonymous";
export const isLambda = ({ name }: NimSymbol): boolean => name === lambdaName;
export const isOverloadable = (symbol: NimSymbol): boolean => isRoutine(symbol) || symbol.kind === "enumField";
export const isGenericRoutine = (symbol: NimSymbol): boolean => (symbol.routine?.generics.length ?? 0) > 0;

/** Of two symbols that fit equally well, the one that is nearer to `module`'s innermost scope wins. */
export const nearness = (symbol: NimSymbol | undefined, module: Module): number =>
  symbol?.module === module ? symbol.depth + 1 : 0;

const variableKinds: ReadonlySet<SymbolKind> = new Set(["let", "var", "param", "result", "forVar"]);
export const isVariable = (symbol: NimSymbol): boolean => variableKinds.has(symbol.kind);

/** Lives as long as the program does. */
export const isGlobal = (symbol: NimSymbol): boolean =>
  symbol.owner === undefined || symbol.pragmas.has("global") || symbol.pragmas.has("threadvar");

/** A global that is declared inside a routine or a block, and so cannot be set up where it stands. */
export const isSetUpOnUse = (symbol: NimSymbol): boolean =>
  isGlobal(symbol) &&
  (symbol.owner !== undefined || (symbol.pragmas.has("global") && symbol.depth > symbol.module.scope.depth));

export function plainName(name: string): string {
  const tag = name.indexOf("`", 1);
  return tag < 0 ? name : name.slice(0, tag);
}

/** The name of the intrinsic behind a declaration of the standard library. */
export const magicOf = (symbol: NimSymbol | undefined): string | undefined => symbol?.pragmas.get("magic")?.text;

export function typeOfSymbol(symbol: NimSymbol): Type {
  symbol.resolve?.();
  return symbol.type;
}

/** The header of a library routine is checked when a look-up first finds it. */
export function withHeader(symbol: NimSymbol): NimSymbol {
  if (symbol.routine) symbol.resolve?.();
  return symbol;
}

export function bodyOf({ routine }: RoutineSymbol): Node | undefined {
  routine.checkBody?.();
  return routine.body;
}

const foreignPragmas = ["importjs", "importcpp", "importc"];

/** Declared in Nim and implemented in JavaScript. */
export function isForeign({ pragmas }: NimSymbol): boolean {
  if (pragmas.size > 0) for (const name of foreignPragmas) if (pragmas.has(name)) return true;
  return false;
}

/** The JavaScript name or pattern of a foreign declaration. */
export function foreignPattern({ pragmas, name }: NimSymbol): string {
  const given = ["extern", ...foreignPragmas].map((pragma) => pragmas.get(pragma)?.text).find(Boolean);
  return (given ?? "$1").replaceAll("$1", plainName(name)).replaceAll("$$", "$");
}
