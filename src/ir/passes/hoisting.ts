import { assign, declare, read } from "../build.js";
import { forEachStatement } from "../queries.js";
import { isAggregate } from "../storage.js";
import type { Block, Routine, Variable } from "../tree.js";

/** Lives in a `{ value }` cell, so that it has an address. */
export const isBoxed = ({ addressed, exposed, type }: Variable): boolean =>
  !!addressed && !exposed && type.kind !== "var" && !isAggregate(type);

const standIn = ({ name, type, owner, inLoop }: Variable): Variable => ({ name: `${name}Value`, type, owner, inLoop });

/** A parameter cannot itself be a cell, so one that needs an address is copied into a variable. */
export function separateParameters({ params, body }: Routine): void {
  for (const param of params.filter(({ variable }) => isBoxed(variable))) {
    const given = standIn(param.variable);
    body.unshift(declare(param.variable, read(given)));
    param.variable = given;
  }
}

/** Moves the declarations of hoisted variables to the start of `body`, leaving assignments in their place. */
export function hoistVariables(body: Block): void {
  const hoisted = new Set<Variable>();
  forEachStatement(body, (statement) => {
    if (
      (statement.kind === "count" || statement.kind === "each") &&
      (statement.variable.hoisted || isBoxed(statement.variable))
    ) {
      const stepped = standIn(statement.variable);
      statement.blocks[0].unshift(declare(statement.variable, read(stepped)));
      statement.variable = stepped;
    }
    if (statement.kind !== "declare" || !statement.variable.hoisted) return;
    const {
      variable,
      operands: [value],
    } = statement;
    hoisted.add(
      Object.assign(variable, {
        reassigned: true,
        pinned: false,
        addressed: variable.addressed && !isAggregate(variable.type),
      }),
    );
    Object.assign(statement, value ? assign(read(variable), value) : { kind: "comment" });
  });
  body.unshift(...[...hoisted].map((variable) => declare(variable)));
}
