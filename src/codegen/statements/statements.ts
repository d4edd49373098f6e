import { isResumable } from "../../ir/lower/routines.js";
import { isBoxed } from "../../ir/passes/hoisting.js";
import { read } from "../../ir/build.js";
import { completes, isIntrinsic, isSimple } from "../../ir/queries.js";
import { isWord } from "../../ir/storage.js";
import type { Block, Expression as Ir, Label, Routine, Statement as IrStatement, StatementOf } from "../../ir/tree.js";
import { isOpaque } from "../../model/boundary.js";
import { underlying } from "../../model/type-queries.js";
import { type Generator, imported } from "../context.js";
import { functionOf } from "../declarations/routines.js";
import { comparable } from "../intrinsics/logic.js";
import { concatenation } from "../intrinsics/text.js";
import { variableBinding } from "../names.js";
import { knowing, knownIf, knownInCase, learn, noteAssigned, nothingKnown, pinnedBySwitch } from "../narrowing.js";
import { notesOf } from "../notes.js";
import { lineMark, tracedName } from "../tracing.js";
import { needsAnnotation, typeText } from "../types.js";
import { array, atom, binary, construct, name, nil, object, prefix, quoted, run, when } from "../typescript/build.js";
import type { Expression, Statement } from "../typescript/tree.js";
import { isBuffer, onBuffer, stored } from "../values/buffers.js";
import { generate, generateAll, generateTyped } from "../values/expressions.js";
import { asNumber, generateAssignment, generatePlace } from "../values/places.js";
import { generateEmitted, isEmitted } from "../values/foreign.js";
import { generateJump, generateLabelled } from "./loops.js";
import { generateTry } from "./try.js";
import { unpackingOf } from "./unpacking.js";

/** Where a statement stands. */
export interface Site {
  readonly g: Generator;
  readonly routine: Routine | undefined;
  /** What a bare `break` and a bare `continue` would leave. */
  readonly breaks?: Label;
  readonly continues?: Label;
}

const isListOfLiterals = ({ kind, type, operands }: Ir): boolean =>
  kind === "list" &&
  (type.kind === "seq" || type.kind === "array") &&
  !type.symbol &&
  /^(int|float|char|string)$/.test(type.element.kind) &&
  operands.length > 0 &&
  operands.every((each) => each.kind === "literal");

function isEvident(value: Ir, made: Expression): boolean {
  if (value.kind === "call" || isListOfLiterals(value)) return true;
  if (value.kind === "copy" && !needsAnnotation(value.type) && made.kind !== "new") return true;
  if (["array", "object", "conditional"].includes(made.kind) || made === nil || needsAnnotation(value.type))
    return false;
  if (value.kind === "convert" && "base" in value.type && value.type.kind === "ref") return made.kind === "call";
  return (
    !(made.kind === "new" && made.callee.kind === "atom") &&
    !(value.kind === "routine" || (value.kind === "lambda" && value.type.symbol))
  );
}

/** A `let` would take a narrower type from this value than it must hold later. */
const startsNarrowed = ({ kind, type }: Ir): boolean =>
  isOpaque(type) || ((kind === "variable" || kind === "record") && underlying(type).kind === "ref");

function generateDeclaration({ g }: Site, { variable, operands: [value] }: StatementOf<"declare">): Statement {
  const binding = variableBinding(g, variable);
  const type = typeText(g, variable.type);
  const made = value && generate(g, value);
  const constant = g.compileTime && variable.topLevel ? "var" : "const";
  noteAssigned(g.narrowing, read(variable), value);
  if (isBuffer(g, variable))
    return { kind: "variable", keyword: constant, binding, value: stored(g, variable, made ?? quoted("")) };
  if (isBoxed(variable)) {
    return {
      kind: "variable",
      keyword: constant,
      binding,
      type: [imported(g, "Ref", false), "<", ...type, ">"],
      value:
        made && isWord(variable.type)
          ? construct(name(imported(g, "WordCell", true)), made)
          : object([{ key: "value", value: made ?? nil }]),
    };
  }
  const keyword = constant === "const" && (variable.reassigned || !made) ? "let" : constant;
  const evident = value && made && isEvident(value, made) && !(keyword === "let" && startsNarrowed(value));
  return {
    kind: "variable",
    keyword,
    binding,
    type: evident ? undefined : type,
    value: made,
    definite: !made && variable.hoisted,
  };
}

const compoundOperators = new Set(["+", "-", "*", "/", "|", "&"]);

const bufferOperations: Readonly<Record<string, "set" | "resize">> = { WithByte: "set", WithLength: "resize" };

function updateBuffer(g: Generator, place: Ir, value: Ir): Expression | undefined {
  const [own, ...rest] = value.operands;
  if (value.kind !== "intrinsic" || own !== place) return undefined;
  if (value.name === "Concatenate") return onBuffer(g, place, "append", () => [concatenation(g, rest)]);
  const operation = bufferOperations[value.name];
  return operation && onBuffer(g, place, operation, () => rest.map((each) => asNumber(g, each)));
}

/** `place += right`, or `place++`. */
function compoundUpdate(place: Expression, { operator, right }: Expression & { kind: "binary" }): Expression {
  const counts = right.kind === "atom" && right.text === "1" && /[-+]/.test(operator);
  return counts
    ? { kind: "postfix", operator: operator.repeat(2), operand: place }
    : binary(place, `${operator}=`, right);
}

function generateUpdate({ g }: Site, { operands: [place, value], update }: StatementOf<"assign">): Expression {
  const buffered = updateBuffer(g, place, value);
  if (buffered) return buffered;
  const own = update && value.operands[0] === place && (isSimple(place) || value.kind === "intrinsic");
  if (own && isIntrinsic(value, "Concatenate") && place.kind !== "index")
    return binary(generatePlace(g, place), "+=", concatenation(g, value.operands.slice(1)));
  const made = generate(g, value);
  const direct =
    own &&
    isSimple(place) &&
    made.kind === "binary" &&
    made.left.kind !== "binary" &&
    made.left.kind !== "call" &&
    compoundOperators.has(made.operator);
  const result = direct ? compoundUpdate(generatePlace(g, place), made) : generateAssignment(g, place, made);
  noteAssigned(g.narrowing, place, undefined);
  return result;
}

function generateIf(site: Site, { operands: [condition], blocks: [then, otherwise] }: StatementOf<"if">): Statement {
  const { narrowing } = site.g;
  const test = generate(site.g, condition);
  const [ifTrue, ifFalse] = [knownIf(narrowing, condition, true), knownIf(narrowing, condition, false)];
  const result = when(test, generateIn(site, then, ifTrue), generateIn(site, otherwise, ifFalse));
  if (!completes(then)) learn(narrowing, ifFalse);
  if (!completes(otherwise)) learn(narrowing, ifTrue);
  return result;
}

function generateSwitch(site: Site, { operands: [selector], blocks, labels }: StatementOf<"switch">): Statement {
  const { g } = site;
  const subject = comparable(g, selector, labels.flat());
  const cases = blocks.map((block, index) => {
    const known = knownInCase(g.narrowing, selector, labels[index], labels.flat());
    const body = generateIn({ ...site, breaks: undefined }, block, known);
    return {
      labels: generateAll(g, labels[index] ?? []),
      body: completes(block) && (labels[index] ?? body.length === 0) ? [...body, { kind: "break" as const }] : body,
    };
  });
  if (!blocks.every(completes)) g.narrowing.pinned.push(...pinnedBySwitch(g.narrowing, selector));
  return { kind: "switch", subject, cases };
}

function generateYield({ g, routine }: Site, { operands: [value] }: StatementOf<"yield">): Statement {
  const yielded = prefix("yield", value ? generate(g, value) : atom("undefined"));
  const params = routine && isResumable(routine.symbol) ? routine.params : [];
  return run(
    params.length > 0
      ? binary(array(params.map(({ variable }) => name(variableBinding(g, variable)))), "=", yielded)
      : yielded,
  );
}

const withoutCasts = (value: Expression): Expression => (value.kind === "as" ? withoutCasts(value.operand) : value);

function generateStatement(site: Site, statement: IrStatement): Statement[] {
  const { g } = site;
  switch (statement.kind) {
    case "declare":
      return [Object.assign(generateDeclaration(site, statement), { doc: notesOf(statement).doc })];
    case "assign":
      return [run(generateUpdate(site, statement))];
    case "evaluate": {
      const [operand] = statement.operands;
      if (isEmitted(operand)) return [generateEmitted(g, operand)];
      const value = withoutCasts(generate(g, operand));
      return [run(value.kind === "call" || value.kind === "pattern" ? value : prefix("void", value))];
    }
    case "if":
      return [generateIf(site, statement)];
    case "switch":
      return [generateSwitch(site, statement)];
    case "while":
    case "count":
    case "each":
    case "block":
      return [generateLabelled(site, statement)];
    case "break":
    case "continue":
      return [generateJump(site, statement)];
    case "return":
      return [{ kind: "return", value: statement.operands[0] && generate(g, statement.operands[0]) }];
    case "raise":
      return [{ kind: "throw", value: generate(g, statement.operands[0]) }];
    case "yield":
      return [generateYield(site, statement)];
    case "try":
      return [generateTry(site, statement)];
    case "routines":
      return statement.routines.map((routine) => functionOf(g, routine));
    case "comment":
      return [{ kind: "comment" }];
  }
}

export const generateIn = (site: Site, block: Block, known = nothingKnown): Statement[] =>
  knowing(site.g.narrowing, known, () => generateEach(site, block));

/** A temporary tuple and the declarations after it that take it apart, as one statement that stands for `count`. */
function asUnpacking({ g }: Site, block: Block, index: number): { made: Statement; count: number } | undefined {
  const statement = block[index];
  if (statement?.kind !== "declare" || statement.variable.symbol || statement.variable.type.kind !== "tuple")
    return undefined;
  const [value] = statement.operands;
  const parts = value && unpackingOf(g, statement.variable, block.slice(index + 1));
  if (!parts) return undefined;
  const keyword = parts.reassigned ? "let" : "const";
  return {
    made: { kind: "unpack", keyword, pattern: parts.pattern, value: generateTyped(g, value) },
    count: parts.count + 1,
  };
}

/** Gives `made` the comments and the place of the statement that it comes from. */
function annotate({ routine }: Site, made: Statement, statement: IrStatement): void {
  const { position, remarks } = statement;
  if (remarks) Object.assign(made, notesOf(statement), { doc: made.doc });
  made.position = position;
  made.routineName = position && tracedName(routine, position);
}

function generateEach(site: Site, block: Block): Statement[] {
  const statements: Statement[] = [];
  let unpackedUntil = 0;
  for (const [index, statement] of block.entries()) {
    if (index < unpackedUntil) continue;
    const unpacking = asUnpacking(site, block, index);
    unpackedUntil = index + (unpacking?.count ?? 1);
    const made = unpacking ? [unpacking.made] : generateStatement(site, statement);
    if (made[0] && statement.kind !== "routines" && !site.g.compileTime) {
      annotate(site, made[0], statement);
      statements.push(...lineMark(site.g, site.routine, statement));
    }
    statements.push(...made);
  }
  return statements;
}

export const generateBlock = (g: Generator, routine: Routine | undefined, block: Block): Statement[] =>
  generateIn({ g, routine }, block);
