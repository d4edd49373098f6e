import { negation } from "../build.js";
import { completes, isUseOf, mentions, someExpression, someStatement } from "../queries.js";
import type { Block, Label, Statement, StatementOf } from "../tree.js";

const jumpsTo = (block: Block, label: Label): boolean =>
  someStatement(block, (each) => (each.kind === "break" || each.kind === "continue") && each.label === label);
const isLoop = (statement: Statement | undefined): statement is StatementOf<"while" | "count" | "each"> =>
  ["while", "count", "each"].includes(statement?.kind ?? "");

function retarget(block: Block, from: Label, kind: "break" | "continue", to: Label): void {
  someStatement(
    block,
    (each) => each.kind === "break" && each.label === from && !Object.assign(each, { kind, label: to }),
  );
}

function withRemarks(statements: Block, { remarks }: Statement): Block {
  const [first] = statements;
  if (remarks && first) first.remarks = { ...remarks, before: [...remarks.before, ...(first.remarks?.before ?? [])] };
  return statements;
}

/** A block is needed only for a label that something jumps to: every variable already has a name of its own. */
function dissolve(statement: StatementOf<"block">): Block {
  const [body] = statement.blocks;
  const last = body.at(-1);
  if (last?.kind === "break" && last.label === statement.label) body.pop();
  const end = body.at(-1);
  if (isLoop(end) && !jumpsTo(body.slice(0, -1), statement.label)) {
    const label = statement.label.name === "block" ? end.label : Object.assign(end.label, statement.label);
    retarget(body, statement.label, "break", label);
  }
  const scopes =
    statement.label.name !== "loop" && statement.label.name !== "body" && body.some(({ kind }) => kind === "declare");
  return jumpsTo(body, statement.label) || scopes ? [statement] : withRemarks(body, statement);
}

/** `var x: T` followed by `x = value` is one declaration. */
function absorb(previous: Statement | undefined, statement: Statement): boolean {
  if (previous?.kind !== "declare" || statement.kind !== "assign" || previous.variable.captured) return false;
  const [target, value] = statement.operands;
  const isOwn = isUseOf(previous.variable);
  if (
    (previous.operands[0] && previous.operands[0].kind !== "initial") ||
    !isOwn(target) ||
    someExpression(value, isOwn)
  )
    return false;
  previous.operands = [value];
  previous.position ??= statement.position;
  previous.variable.assignments = (previous.variable.assignments ?? 1) - 1;
  previous.variable.reassigned = previous.variable.assignments > 0;
  if (statement.remarks)
    previous.remarks = {
      ...statement.remarks,
      before: [...(previous.remarks?.before ?? []), ...statement.remarks.before],
    };
  return true;
}

/** Brings the declaration of `result`, which has no place in the source, down to its first use. */
function withResultSunk(block: Block): Block {
  const [first, ...rest] = block;
  if (first?.kind !== "declare" || first.variable.symbol?.kind !== "result") return block;
  if (first.operands[0]?.kind !== "initial" || first.variable.captured) return block;
  const use = rest.findIndex((each) => mentions([each], first.variable));
  return use < 0 ? block : rest.toSpliced(use, 0, first);
}

function simplify(statement: Statement): Block {
  if (statement.kind === "block") return dissolve(statement);
  if (statement.kind === "comment")
    return statement.remarks?.before.length || statement.remarks?.after ? [statement] : [];
  if (statement.kind === "routines") return statement.routines.length > 0 ? [statement] : [];
  if (isLoop(statement)) {
    const [body] = statement.blocks;
    const last = body.at(-1);
    if (last?.kind === "block" && last.label.name === "body") {
      retarget(body, last.label, "continue", statement.label);
      body.splice(-1, 1, ...last.blocks[0]);
    }
  }
  if (
    statement.kind === "if" &&
    statement.blocks[0].length === 0 &&
    statement.blocks[1].length > 0 &&
    statement.blocks[1][0]?.kind !== "if"
  ) {
    return [{ ...statement, operands: [negation(statement.operands[0])], blocks: [statement.blocks[1], []] }];
  }
  const bare = statement.kind === "try" && statement.blocks.length === 2 && statement.blocks[1]?.length === 0;
  return bare ? withRemarks(statement.blocks[0], statement) : [statement];
}

/** Removes what lowering wrote for cases that did not arise: unused labels, empty parts and unreachable code. */
export function tidy(block: Block): Block {
  const result: Block = [];
  let reachable = true;
  for (const statement of withResultSunk(block)) {
    if (!reachable && statement.kind !== "routines") continue;
    statement.blocks = statement.blocks.map(tidy) as never;
    const simplified = simplify(statement);
    for (const each of simplified) if (!absorb(result.at(-1), each)) result.push(each);
    reachable &&= completes(simplified);
  }
  return result;
}
