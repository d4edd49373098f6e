import { forEachExpression, forEachStatement, rootOf } from "../queries.js";
import type { Block, Expression, Label, Routine, Statement, Variable } from "../tree.js";

type Live = ReadonlySet<Variable>;

interface Flow {
  readonly owner: Routine | undefined;
  /** The variables that some copy might move from: no other is tracked. */
  readonly tracked: Live;
  /** Needed if an exception is raised here. */
  readonly guarded: Live;
  readonly targets: ReadonlyMap<Label, { break: Live; continue: Live }>;
}

const union = (...sets: Iterable<Variable>[]): Set<Variable> => new Set(sets.flatMap((set) => [...set]));
const withLenders = (variable: Variable): Variable[] => [variable, ...(variable.borrows ?? []).flatMap(withLenders)];

function readsOf(flow: Flow, expressions: readonly Expression[]): Variable[] {
  const reads: Variable[] = [];
  for (const each of expressions)
    forEachExpression(each, (part) => part.kind === "variable" && reads.push(...withLenders(part.variable)));
  return reads.filter((variable) => flow.tracked.has(variable));
}

function readsIn(flow: Flow, block: Block): Variable[] {
  const reads = new Set<Variable>();
  forEachStatement(block, ({ operands }) => readsOf(flow, operands).forEach((each) => reads.add(each)));
  forEachStatement(
    block,
    (statement) => statement.kind === "declare" && !statement.variable.hoisted && reads.delete(statement.variable),
  );
  return [...reads];
}

/** The variable that a copy could take its value from instead. */
function movableSource(expression: Expression, owner: Routine | undefined): Variable | undefined {
  const root =
    expression.kind === "copy" && expression.operands[0].type.kind !== "openArray"
      ? rootOf(expression.operands[0])
      : undefined;
  const variable = root?.kind === "variable" ? root.variable : undefined;
  const sliced = expression.operands[0]?.kind === "convert" || expression.operands[0]?.kind === "intrinsic";
  return variable &&
    !sliced &&
    variable.owner === owner &&
    !variable.borrows &&
    !variable.captured &&
    !variable.pinned &&
    !variable.exposed
    ? variable
    : undefined;
}

/** Removes the copies in `operands` whose source is not read again, and gives what is live before them. */
function moveIn(flow: Flow, operands: Expression[], after: Live): Live {
  const reads = readsOf(flow, operands);
  const visit = (list: Expression[]): void => {
    for (const [index, expression] of list.entries()) {
      const source = movableSource(expression, flow.owner);
      const last =
        source &&
        !after.has(source) &&
        !flow.guarded.has(source) &&
        reads.indexOf(source) === reads.lastIndexOf(source);
      if (last && expression.operands[0]) list[index] = expression.operands[0];
      else visit(expression.operands);
    }
  };
  visit(operands);
  return reads.length > 0 ? union(after, reads) : after;
}

function without(live: Live, variable: Variable): Live {
  return live.has(variable) ? new Set([...live].filter((each) => each !== variable)) : live;
}

function before(flow: Flow, statement: Statement, after: Live): Live {
  const { operands } = statement;
  const enter = (label: Label, again: Live): Flow => ({
    ...flow,
    targets: new Map(flow.targets).set(label, { break: after, continue: again }),
  });
  switch (statement.kind) {
    case "declare":
      return moveIn(flow, operands, without(after, statement.variable));
    case "assign": {
      const [target, value] = statement.operands;
      if (target.kind !== "variable" || target.variable.pinned) return moveIn(flow, operands, after);
      const values = [value];
      const live = moveIn(flow, values, without(after, target.variable));
      statement.operands[1] = values[0] ?? value;
      return live;
    }
    case "return":
    case "raise":
      return moveIn(flow, operands, flow.guarded);
    case "break":
    case "continue":
      return flow.targets.get(statement.label)?.[statement.kind] ?? after;
    case "block":
      return walk(enter(statement.label, after), statement.blocks[0], after);
    case "while":
    case "count":
    case "each": {
      const again = union(after, readsIn(flow, [statement]));
      walk(enter(statement.label, again), statement.blocks[0], again);
      return again;
    }
    case "try": {
      const guarded = union(flow.guarded, after, readsIn(flow, statement.blocks.slice(1).flat()));
      const cleanup = union(flow.guarded, readsIn(flow, statement.blocks.at(-1) ?? []));
      const catches = statement.handlers.length > 0;
      return union(
        ...statement.blocks.map((block, index) =>
          walk({ ...flow, guarded: index === 0 && catches ? guarded : cleanup }, block, after),
        ),
        guarded,
      );
    }
    default:
      return moveIn(
        flow,
        operands,
        statement.blocks.length > 0
          ? union(after, ...statement.blocks.map((block) => walk(flow, block, after)))
          : after,
      );
  }
}

const walk = (flow: Flow, block: Block, after: Live): Live =>
  block.reduceRight((live, statement) => before(flow, statement, live), after);

/** A variable that is not read again gives its value away instead of having it copied. */
export function moveAtLastReads(body: Block, owner: Routine | undefined): void {
  const tracked = new Set<Variable>();
  forEachStatement(body, ({ operands }) => {
    for (const operand of operands) {
      forEachExpression(operand, (part) => {
        const source = movableSource(part, owner);
        if (source) tracked.add(source);
      });
    }
  });
  if (tracked.size > 0) walk({ owner, tracked, guarded: new Set(), targets: new Map() }, body, new Set());
}
