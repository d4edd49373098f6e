import type { Node } from "../syntax/tree.js";
import type { Scope } from "./scopes.js";
import type { NimSymbol } from "./symbols.js";

export interface Instance {
  readonly generic: GenericType;
  readonly args: readonly Type[];
  /** For a generic alias of another instance, that one. */
  readonly aliased?: Instance;
}

interface TypeBase {
  /** The declaration that names the type. An alias of a structural type is a copy that differs only in this. */
  symbol?: NimSymbol;
  /** The generic type that this one was made from. */
  instance?: Instance;
  /** The name under which an instance was spelled, which is the one that `$` gives. */
  alias?: { readonly symbol: NimSymbol; readonly instance: Instance | undefined };
  /** Cached by `typeKey`. */
  key?: string;
}

export interface IntType extends TypeBase {
  kind: "int";
  signed: boolean;
  bits: 8 | 16 | 32 | 64;
  /** `int` or `uint`, which are not the same types as `int64` and `uint64`. */
  native: boolean;
}

export interface FloatType extends TypeBase {
  kind: "float";
  bits: 32 | 64;
}

/** `empty` is the element of `@[]`, and `overloaded` the type of a name that has yet to be resolved. */
// prettier-ignore
export interface SimpleType extends TypeBase {
  kind: "bool" | "char" | "string" | "cstring" | "pointer" | "void" | "nil" | "empty" | "untyped" | "typed" | "auto"
    | "overloaded";
}

export interface EnumMember {
  readonly symbol: NimSymbol;
  readonly ordinal: bigint;
  /** What `$` gives. */
  readonly text: string;
}

export interface EnumType extends TypeBase {
  kind: "enum";
  symbol: NimSymbol;
  members: EnumMember[];
  /** The smallest and the largest ordinal, if the members do not come in order. */
  unordered?: Interval;
}

export interface RangeType extends TypeBase {
  kind: "range";
  base: Type;
  low: bigint | number;
  high: bigint | number;
}

export interface ArrayType extends TypeBase {
  kind: "array";
  index: Type;
  element: Type;
}

export interface ContainerType extends TypeBase {
  kind: "seq" | "openArray" | "varargs" | "set" | "uncheckedArray" | "iterable";
  element: Type;
  /** The routine that `varargs[T, convert]` applies to each argument. */
  converter?: Node;
}

export interface TupleType extends TypeBase {
  kind: "tuple";
  elements: Type[];
  names: string[] | undefined;
}

export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

export interface Branch {
  /** The values of the tag that select the branch; for `else`, those that no other branch takes. */
  readonly values: readonly Interval[];
  readonly isElse: boolean;
  readonly members: readonly Member[];
}

/** A field, which is the tag of a variant if it has branches. */
export interface Member {
  readonly field: NimSymbol;
  readonly branches?: readonly Branch[];
}

export interface Layout {
  readonly base: ObjectType | undefined;
  readonly members: readonly Member[];
}

export interface ObjectType extends TypeBase {
  kind: "object";
  symbol: NimSymbol;
  /** Worked out on first use, which lets objects refer to each other and to themselves. */
  layout: () => Layout;
  /** Set where the object has no name of its own: `Name = ref object`. */
  reference?: WrapperType;
}

export interface WrapperType extends TypeBase {
  kind: "ref" | "ptr" | "var" | "lent" | "sink";
  base: Type;
}

export interface DistinctType extends TypeBase {
  kind: "distinct";
  symbol: NimSymbol;
  base: Type;
}

/** Pragmas by their name in lower case, each with its argument if it has one. */
export type Pragmas = Map<string, Node | undefined>;

export interface ProcType extends TypeBase {
  kind: "proc";
  params: NimSymbol[];
  result: Type;
  iterator: boolean;
  convention: string;
  pragmas: Pragmas;
  /** The routine that this is the type of, whose effects are inferred from its body. */
  routine?: NimSymbol;
}

export interface TypedescType extends TypeBase {
  kind: "typedesc";
  base: Type | undefined;
}

/** `static T`; with a value, the argument of a static parameter. */
export interface StaticType extends TypeBase {
  kind: "static";
  base: Type;
  value?: Node;
}

/** A generic parameter, written or implied by a type class. */
export interface ParamType extends TypeBase {
  kind: "param";
  symbol: NimSymbol;
  constraint: Type | undefined;
  fallback?: Type;
  /** `[T: typedesc]`: an argument may be a type. */
  takesTypes?: boolean;
  implicit?: boolean;
}

export interface GenericType extends TypeBase {
  kind: "generic";
  symbol: NimSymbol;
  params: ParamType[];
  body: Node;
  scope: Scope;
  instances: Map<string, NimSymbol>;
}

/** A generic type applied to arguments that are not all known yet. */
export interface InvocationType extends TypeBase {
  kind: "invocation";
  generic: GenericType;
  args: Type[];
}

// prettier-ignore
export type ClassName = ContainerType["kind"] | WrapperType["kind"] | "array" | "range" | "object" | "tuple" | "enum"
  | "distinct" | "proc" | "iterator" | "ordinal" | "static";

/** A built-in type class. Some double as type constructors: `seq` and `seq[int]`. */
export interface ClassType extends TypeBase {
  kind: "class";
  name: ClassName;
  /** `proc {.closure.}` */
  convention?: string;
}

export interface LogicType extends TypeBase {
  kind: "or" | "and" | "not";
  members: Type[];
}

export interface ConceptType extends TypeBase {
  kind: "concept";
  symbol: NimSymbol;
  body: Node;
  scope: Scope;
}

/** An expression in a signature that can be evaluated only once the generic parameters are bound. */
export interface DeferredType extends TypeBase {
  kind: "deferred";
  node: Node;
  scope: Scope;
  /** The symbols of the signature that the expression mentions. */
  uses: NimSymbol[];
}

// prettier-ignore
export type Type = IntType | FloatType | SimpleType | EnumType | RangeType | ArrayType | ContainerType | TupleType
  | ObjectType | WrapperType | DistinctType | ProcType | TypedescType | StaticType | ParamType | GenericType
  | InvocationType | ClassType | LogicType | ConceptType | DeferredType;

export const integerType = (signed: boolean, bits: IntType["bits"], native = false): IntType => ({
  kind: "int",
  signed,
  bits,
  native,
});

export const intType = integerType(true, 64, true);
export const floatType: FloatType = { kind: "float", bits: 64 };
export const boolType: Type = { kind: "bool" };
export const charType: Type = { kind: "char" };
export const stringType: Type = { kind: "string" };
export const voidType: Type = { kind: "void" };
export const nilType: Type = { kind: "nil" };
export const emptyType: Type = { kind: "empty" };
export const autoType: Type = { kind: "auto" };
export const untypedType: Type = { kind: "untyped" };
export const overloadedType: Type = { kind: "overloaded" };

export const typedescOf = (base: Type): Type => ({ kind: "typedesc", base });
export const rangeOf = (base: Type, low: bigint | number, high: bigint | number): RangeType => ({
  kind: "range",
  base,
  low,
  high,
});
export const arrayOf = (length: number, element: Type): ArrayType => ({
  kind: "array",
  index: rangeOf(intType, 0n, BigInt(length - 1)),
  element,
});
