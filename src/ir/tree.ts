import type { Position } from "../diagnostics/diagnostic.js";
import type { NimSymbol, RoutineSymbol } from "../model/symbols.js";
import type { Interval, ObjectType, Type } from "../model/types.js";
import type { Node, Remarks } from "../syntax/tree.js";

/** A variable of type `var T` holds an address, as one of type `ptr T` does. */
export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly symbol?: NimSymbol;
  /** Absent at module level. */
  readonly owner: Routine | undefined;
  /** Declared inside a loop. */
  readonly inLoop: boolean;
  /** Declared directly in the module, or where everything sees it. */
  topLevel?: boolean;
  /** The variables whose storage this one may share. Present exactly if it does not own its value. */
  borrows?: Variable[];
  /** The place that a borrowing variable is another name for. */
  source?: Expression;
  reassigned?: boolean;
  /** How many statements assign the whole variable, where they were counted. */
  assignments?: number;
  /** Changed in any way after its declaration. */
  mutated?: boolean;
  /** Used by a routine other than its owner. */
  captured?: boolean;
  /** Changed by a routine other than its owner. */
  changedElsewhere?: boolean;
  reassignedElsewhere?: boolean;
  /** Bounds on the value of an integer, where they are tighter than its type's. */
  span?: Interval;
  /** Its address is taken. */
  addressed?: boolean;
  /** An address of it may outlive an assignment to it, which must therefore keep the same object. */
  pinned?: boolean;
  /** Declared at the start of its owner rather than in place. */
  hoisted?: boolean;
  /** Visible outside the generated code, so that it cannot be put in a cell. */
  exposed?: boolean;
}

export interface Parameter {
  variable: Variable;
  /** What an omitted argument stands for, and the statements that work it out. */
  fallback?: { readonly prelude: Block; readonly value: Expression };
}

export interface Routine {
  readonly symbol: RoutineSymbol;
  /** The routine in whose body this one stands, if it needs that one's variables. */
  readonly parent: Routine | undefined;
  /** Written where it is used or declared, rather than at module level. */
  readonly nested: boolean;
  params: Parameter[];
  body: Block;
}

/** The implementations of one method, which each class reaches under one member name. */
export interface Method {
  readonly base: RoutineSymbol;
  readonly implementations: Routine[];
}

interface Operation<Kind extends string, Operands extends Expression[] = []> {
  kind: Kind;
  type: Type;
  operands: Operands;
}

/** Whether the run-time check that goes with the operation is on. */
interface Checked {
  checked: boolean;
}

type One = [Expression];
type Two = [Expression, Expression];

export type Expression =
  /** `character` marks an integer that the source gave as the code of one. */
  | (Operation<"literal"> & { value: bigint | number | string | null; radix?: number; character?: boolean })
  | (Operation<"variable"> & { variable: Variable })
  | (Operation<"routine"> & { routine: Routine })
  | (Operation<"lambda"> & { routine: Routine })
  /** An argument that is left to the parameter's default. */
  | Operation<"omitted">
  /** The value of a fresh variable; with `defaults`, that of `default(T)`. */
  | (Operation<"initial"> & { defaults: boolean })
  /** A tree or an error that compile-time code is handed from outside. */
  | (Operation<"embedded"> & { value: Node | Error })
  /** The callee comes first. `lent` says that the result still belongs to someone else. */
  | (Operation<"call", [Expression, ...Expression[]]> & { lent: boolean })
  | (Operation<"dispatch", Expression[]> & { method: Method })
  | (Operation<"intrinsic", Expression[]> & Checked & { name: string })
  /** A routine or variable that JavaScript provides: through a pattern, or from the runtime. */
  | (Operation<"foreign", Expression[]> & { symbol: NimSymbol; called: boolean })
  | (Operation<"field", One> & Checked & { field: NimSymbol })
  /** A field of a tuple; `fresh` if nothing else will use that field. */
  | (Operation<"item", One> & { index: number; fresh?: boolean })
  | (Operation<"index", Two> & Checked)
  | Operation<"dereference", One>
  | Operation<"address", One>
  /** An object, or a ref to a new one. Fields that are not listed get their defaults, unless it is `zeroed`. */
  | (Operation<"record", Expression[]> & { fields: NimSymbol[]; zeroed?: boolean })
  /** A tuple, array, seq, set or map. */
  | Operation<"list", Expression[]>
  /** `low .. high` in a set. */
  | Operation<"span", Two>
  | (Operation<"convert", One> & Checked)
  | Operation<"cast", One>
  | Operation<"choice", [Expression, Expression, Expression]>
  | Operation<"copy", One>;

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

export interface Label {
  readonly name: string;
}

export interface Handler {
  readonly types: readonly ObjectType[];
}

interface Step<Kind extends string, Operands extends Expression[] = [], Blocks extends Block[] = []> {
  kind: Kind;
  operands: Operands;
  blocks: Blocks;
  remarks?: Remarks;
  position?: Position;
}

export interface Counting {
  variable: Variable;
  comparison: "<" | "<=" | ">=";
  /** The limit may be read afresh in each round. */
  steady: boolean;
}

export type Statement =
  | (Step<"declare", [] | One> & { variable: Variable; doc?: string })
  /** `update` marks `x = x op y`, where Nim reads `x` after evaluating `y`. */
  | (Step<"assign", Two> & { update?: boolean })
  | Step<"evaluate", One>
  | Step<"if", One, [Block, Block]>
  /** A block for each list of labels, and one more if there is a default. */
  | (Step<"switch", One, Block[]> & { labels: Expression[][]; exhaustive: boolean })
  | (Step<"while", One, [Block]> & { label: Label })
  /** From, to and step. */
  | (Step<"count", [Expression, Expression, Expression], [Block]> & Counting & { label: Label })
  | (Step<"each", One, [Block]> & { label: Label; variable: Variable })
  | (Step<"block", [], [Block]> & { label: Label })
  | (Step<"break" | "continue"> & { label: Label })
  | Step<"return", [] | One>
  | Step<"raise", One>
  | Step<"yield", [] | One>
  /** The body, a block for each handler, and the `finally` block. */
  | (Step<"try", [], [Block, ...Block[]]> & { handlers: Handler[]; caught: Variable })
  /** The nested routines that one definition gives rise to. */
  | (Step<"routines"> & { routines: Routine[] })
  /** Only its remarks. */
  | Step<"comment">;

export type StatementOf<Kind extends Statement["kind"]> = Extract<Statement, { kind: Kind }>;
export type Block = Statement[];

/** A piece of module-level code. Pieces are written in rising `order`. */
export interface Section {
  readonly order: number;
  readonly origin: NimSymbol["module"];
  body: Block;
}

/** All that a program can reach. */
export interface Unit {
  readonly routines: Routine[];
  readonly constants: Section[];
  readonly sections: Section[];
  readonly methods: Method[];
  /** By generic, its instance over opaque types, which may turn out to serve for the others. */
  readonly generals: Map<NimSymbol, Routine | undefined>;
  /** The routines that only those instances reach. */
  readonly trials: Set<Routine>;
  /** Some code asks for the current exception outside the handler that caught it. */
  tracksExceptions: boolean;
  /** Fields whose address is kept, and which must therefore be overwritten in place. */
  readonly pinnedFields: Set<NimSymbol>;
  /** No code outside the unit sees its values, so that passes may choose how they are stored. */
  closed: boolean;
  /** Some code reads a stack trace. */
  asksForTraces?: boolean;
  /** The strings that are kept in byte buffers, and the `var` parameters that may be handed one. */
  readonly buffers: Set<Variable | NimSymbol>;
  /** The names of the element types whose lists are typed arrays. */
  readonly packed: Set<string>;
}
