import { bounds, elementType, underlying } from "../../model/type-queries.js";
import { intType } from "../../model/types.js";
import { declare, integer, intrinsic, read } from "../build.js";
import { calledRoutine } from "../queries.js";
import { packableElement } from "../storage.js";
import type { Block, Expression, Routine, StatementOf, Unit, Variable } from "../tree.js";

type EachLoop = StatementOf<"each">;

function isOverList({ operands: [source] }: EachLoop): boolean {
  const isGenerator = calledRoutine(source)?.symbol.type.iterator;
  const type = underlying(source.type);
  return !isGenerator && type.kind !== "iterable" && elementType(type) !== undefined;
}

function counted({ operands: [source], blocks: [body], variable, ...loop }: EachLoop): Block {
  const { owner, inLoop } = variable;
  const named = source.kind === "dereference" && source.operands[0].type.kind === "var" ? source.operands[0] : source;
  const isFixed = named.kind === "variable" && !named.variable.reassigned;
  const items: Variable = { name: "items", type: source.type, owner, inLoop };
  const index: Variable = { name: "index", type: intType, owner, inLoop };
  const list = isFixed ? source : read(items);
  const type = underlying(list.type);
  const span = type.kind === "array" ? bounds(type) : undefined;
  const end = span ? integer(span.high + 1n) : intrinsic("Length", intType, [list]);
  const element: Expression = { kind: "index", type: variable.type, operands: [list, read(index)], checked: false };
  const counting: StatementOf<"count"> = {
    ...loop,
    kind: "count",
    operands: [integer(span?.low ?? 0), end, integer(1)],
    blocks: [[declare(variable, element), ...body]],
    variable: index,
    comparison: "<",
    steady: true,
  };
  if (isFixed) return [counting];
  return [
    { ...declare(items, source), remarks: loop.remarks, position: loop.position },
    { ...counting, remarks: undefined },
  ];
}

/** Turns the loops over lists that are `chosen` into loops over their indices. */
export function countLoops(block: Block, chosen: (loop: EachLoop) => boolean): void {
  for (let position = block.length - 1; position >= 0; position--) {
    const statement = block[position];
    for (const inner of statement?.blocks ?? []) countLoops(inner, chosen);
    if (statement?.kind === "each" && isOverList(statement) && chosen(statement))
      block.splice(position, 1, ...counted(statement));
  }
}

/**
 * `for … of` reads best, but is slow until the engine has optimised it, and stays slow across a `yield`. So it is kept
 * for the loops that the program's author wrote, and others count.
 */
export function countElements(unit: Unit, routine: Routine | undefined, block: Block): void {
  const gains = ({ variable, operands: [source] }: EachLoop): boolean =>
    !!routine?.symbol.type.iterator ||
    !!(variable.symbol ?? routine?.symbol)?.position.file.bundled ||
    unit.packed.has(packableElement(source.type) ?? "");
  countLoops(block, gains);
}
