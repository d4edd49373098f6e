// After an edit inside the bodies of plain routines, only those bodies are checked again.
import { attempt, type SourceFile } from "../diagnostics/diagnostic.js";
import type { ParsedFile, Program } from "../model/program.js";
import { isGenericRoutine, isRoutine, type RoutineSymbol } from "../model/symbols.js";
import { scopeAt } from "../model/scopes.js";
import { copyInto, isMoved, moveDown, positionsIn } from "../syntax/edits.js";
import { kindSet, RoutinePart } from "../syntax/kinds.js";
import { child, isEmpty, type Node, someNode } from "../syntax/tree.js";
import { type Context, inScope } from "./context.js";
import { keepsEffects } from "./effects/inference.js";
import { checkBody } from "./routines/bodies.js";

/** A routine whose body was checked without changing anything that is the whole program's. */
interface Revisable {
  readonly context: Context;
  readonly symbol: RoutineSymbol;
  readonly pushed: readonly Node[][];
}

interface Statement {
  source: Node;
  routine?: Revisable;
}

/** The top-level statements of each of the program's own files. */
const records = new WeakMap<Program, Map<SourceFile, Statement[]>>();

const plainKinds = kindSet("ProcDef", "FuncDef", "MethodDef");
/** These are written at module level, in an order that depends on when they were checked. */
const hoistedKinds = kindSet(...plainKinds, "IteratorDef", "TypeSection", "ConstSection");

const hoists = ({ kind, symbol, declares }: Node): boolean =>
  hoistedKinds.has(kind) || (!!declares && !!symbol && symbol.pragmas.size > 0 && !symbol.routine);

/** Differs once checking has changed something that is the whole program's. */
const markOf = ({ program, module }: Context): string =>
  [program.warnings.length, program.positionalTuples.size, module.pushed.length, module.experimental.size].join();

function isSelfContained({ routine: { body } }: RoutineSymbol): boolean {
  return body !== undefined && !someNode(body, hoists);
}

function hasPlainHeader(source: Node, symbol: RoutineSymbol): boolean {
  const infersResult = someNode(child(child(source, RoutinePart.params), 0), ({ text }) => text === "auto");
  return (
    symbol.routine.source === source &&
    !isGenericRoutine(symbol) &&
    !infersResult &&
    !isEmpty(child(source, RoutinePart.body))
  );
}

/** Checks a top-level statement with `check`, and notes what it would take to check it again. */
export function recordingStatement(context: Context, source: Node, check: () => Node): Node {
  const { file } = source.position;
  if (file.bundled) return check();
  const files = records.get(context.program) ?? new Map<SourceFile, Statement[]>();
  const [statements = [], statement] = [files.get(file), { source } as Statement];
  records.set(context.program, files.set(file, statements));
  statements.push(statement);
  const mark = markOf(context);
  const checked = check();
  const { symbol } = child(checked, 0);
  const isPlain = plainKinds.has(source.kind) && isRoutine(symbol) && hasPlainHeader(source, symbol);
  if (isPlain && mark === markOf(context)) statement.routine = { context, symbol, pushed: [...context.module.pushed] };
  return checked;
}

function checkAgain({ context, symbol, pushed }: Revisable, source: Node): boolean {
  const { routine, module } = symbol;
  if (context.program.observed.routines.has(symbol) || !isSelfContained(symbol)) return false;
  const atEnd = module.pushed.splice(0, Infinity, ...pushed);
  const mark = markOf(context);
  const isSame = keepsEffects(context.program, symbol, () => {
    Object.assign(routine, { source, body: undefined });
    checkBody(inScope(context, scopeAt(routine.vantage)), symbol);
  });
  const isQuiet = mark === markOf(context) && !context.program.observed.routines.has(symbol);
  module.pushed.splice(0, Infinity, ...atEnd);
  return isSame && isQuiet && isSelfContained(symbol);
}

function reviseStatement(program: Program, statement: Statement, edited: Node): boolean {
  const { source, routine } = statement;
  const lines = edited.position.line - source.position.line;
  // The message of an assertion, for one, holds its line.
  const quotesLine = lines !== 0 && [...positionsIn(source)].some((each) => program.observed.places.has(each));
  const isKept = isMoved(source, edited, lines) && !quotesLine;
  const keepsHeader = (part: Node, index: number): boolean =>
    index === RoutinePart.body || isMoved(part, child(edited, index), lines);
  if (!isKept && !(routine && source.kind === edited.kind && source.children.every(keepsHeader))) return false;
  moveDown(source, lines);
  if (isKept || !routine) return true;
  const copy = copyInto(source.position.file, edited);
  // The symbols of the header stay, and must move with the next edit too.
  copy.children = source.children.with(RoutinePart.body, child(copy, RoutinePart.body));
  copy.position = source.position;
  statement.source = copy;
  return attempt(() => checkAgain(routine, copy)) ?? false;
}

/**
 * Brings a checked program up to date with an edited file. False if the edit may concern more than the bodies of plain
 * routines, or has an error; the program is then of no further use.
 */
export function revise(program: Program, path: string, load: () => ParsedFile | undefined): boolean {
  const [file, statements] = [...(records.get(program) ?? [])].find(([each]) => each.path === path) ?? [];
  const edited = file && attempt(load);
  if (!edited || statements?.length !== edited.tree.children.length) return false;
  Object.assign(file, { text: edited.file.text });
  const isRevised = statements.every((each, index) => reviseStatement(program, each, child(edited.tree, index)));
  return isRevised && !program.observed.keepsState && program.hooks.size === 0;
}
