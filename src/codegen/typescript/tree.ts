import type { Position } from "../../diagnostics/diagnostic.js";
import type { Module } from "../../model/symbols.js";

/** Something that needs a name. Code refers to bindings, and names are chosen last. */
export interface Binding {
  /** The names to try, best first. */
  readonly wishes: readonly string[];
  /** At module level, lower ranks choose first. */
  readonly rank: number;
  name: string;
  /** The type parameters of the declaration. Every use passes them on under the same names. */
  generics?: readonly Binding[];
  /** Instead, each use gives type arguments of its own. */
  applied?: boolean;
  /** Set where the exported API has decided whether callers see the declaration. */
  visibility?: "exported" | "hidden";
}

export type TypeText = readonly (string | Binding)[];

export interface Parameter {
  readonly binding: Binding;
  readonly type?: TypeText;
  readonly value?: Expression;
  readonly optional?: boolean;
}

export interface Callable {
  readonly params: readonly Parameter[];
  readonly returns?: TypeText;
  readonly body: readonly Statement[];
  readonly generator?: boolean;
  readonly async?: boolean;
}

/** Without a key, the value is spread. */
export interface Entry {
  readonly key?: string;
  readonly value: Expression;
}

export type Expression =
  | { readonly kind: "name"; readonly binding: Binding }
  /** A literal, a keyword or a global. */
  | { readonly kind: "atom"; readonly text: string }
  | {
      readonly kind: "call" | "new";
      readonly callee: Expression;
      readonly args: readonly Expression[];
      readonly types?: readonly TypeText[];
    }
  | { readonly kind: "member"; readonly target: Expression; readonly key: string }
  | { readonly kind: "element"; readonly target: Expression; readonly index: Expression }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "prefix" | "postfix"; readonly operator: string; readonly operand: Expression }
  | {
      readonly kind: "conditional";
      readonly test: Expression;
      readonly then: Expression;
      readonly otherwise: Expression;
    }
  | { readonly kind: "function"; readonly callable: Callable }
  | { readonly kind: "array"; readonly items: readonly Expression[] }
  | { readonly kind: "object"; readonly entries: readonly Entry[] }
  | { readonly kind: "template"; readonly parts: readonly (string | Expression)[] }
  /** Foreign text around operands. */
  | { readonly kind: "pattern"; readonly parts: readonly (string | Expression)[] }
  | { readonly kind: "as"; readonly operand: Expression; readonly type: TypeText };

export interface Property {
  readonly key: string;
  readonly type?: TypeText;
  readonly value?: Expression;
  readonly modifier?: "override" | "declare" | "declare private readonly";
  /** Written `key!: T`: set only in some objects. */
  readonly definite?: boolean;
  readonly doc?: string;
}

export interface MethodMember extends Callable {
  readonly key: string;
  readonly override?: boolean;
  readonly accessor?: "get" | "set";
}

export interface Notes {
  doc?: string;
  before?: readonly string[];
  after?: string;
  spaced?: boolean;
  position?: Position;
  /** What a stack trace calls the Nim code that the statement is part of. */
  routineName?: string;
  /** The module of a top-level statement. One that `floats` may go to a later module whose declarations it needs. */
  home?: { readonly module: Module; readonly floats: boolean };
  exported?: boolean;
}

export interface Declarator {
  readonly binding: Binding;
  readonly type?: TypeText;
  readonly value?: Expression;
  readonly definite?: boolean;
}

/** Takes a tuple apart: by `keys` if it is an object, and else by position. */
export interface Pattern {
  readonly keys: readonly string[] | undefined;
  readonly bindings: readonly (Binding | undefined)[];
}

export interface Case {
  /** Empty for `default`. */
  readonly labels: readonly Expression[];
  readonly body: readonly Statement[];
}

type Body = readonly Statement[];

export type Statement = Notes &
  (
    | ({ readonly kind: "variable"; readonly keyword: "const" | "let" | "var" } & Declarator)
    | { readonly kind: "expression" | "throw"; readonly value: Expression }
    | { readonly kind: "return"; readonly value?: Expression }
    | { readonly kind: "if"; readonly test: Expression; readonly then: Body; readonly otherwise: Body }
    | { readonly kind: "switch"; readonly subject: Expression; readonly cases: readonly Case[] }
    | { readonly kind: "while"; readonly test: Expression; readonly body: Body }
    | {
        readonly kind: "for";
        readonly start: readonly Declarator[];
        readonly test: Expression;
        readonly step: Expression;
        readonly body: Body;
      }
    | {
        readonly kind: "unpack";
        readonly keyword: "const" | "let";
        readonly pattern: Pattern;
        readonly value: Expression;
      }
    | {
        readonly kind: "forOf";
        readonly binding: Binding;
        /** Written in place of `binding`. */
        readonly pattern?: Pattern;
        readonly source: Expression;
        readonly body: Body;
      }
    | { readonly kind: "block"; readonly body: Body }
    | { readonly kind: "labelled"; readonly label: Binding; readonly statement: Statement }
    | { readonly kind: "break" | "continue"; readonly label?: Binding }
    | {
        readonly kind: "try";
        readonly body: Body;
        readonly caught?: Binding;
        readonly handler?: Body;
        readonly cleanup?: Body;
      }
    | { readonly kind: "function"; readonly binding: Binding; readonly callable: Callable }
    | {
        readonly kind: "class";
        readonly binding: Binding;
        readonly base?: Expression;
        readonly properties: readonly Property[];
        readonly methods: MethodMember[];
      }
    | { readonly kind: "interface"; readonly binding: Binding; readonly properties: readonly Property[] }
    | { readonly kind: "alias"; readonly binding: Binding; readonly type: TypeText }
    /** Foreign text, which need not be a whole statement. */
    | { readonly kind: "verbatim"; readonly parts: readonly (string | Expression)[] }
    | { readonly kind: "comment" }
  );

export interface ImportList {
  /** A module of the runtime, without folder or extension; if `foreign`, a specifier as the program wrote it. */
  readonly module: string;
  readonly foreign?: boolean;
  readonly names: readonly { readonly exported: string; readonly binding: Binding; readonly typeOnly: boolean }[];
}

export interface SourceModule {
  readonly doc: string | undefined;
  readonly imports: readonly ImportList[];
  readonly statements: readonly Statement[];
  /** Globals that the program says exist, and that TypeScript may not know. */
  readonly globals?: readonly string[];
}
