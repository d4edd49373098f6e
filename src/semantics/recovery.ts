import { CompileError } from "../diagnostics/diagnostic.js";
import { loweringErrors } from "../diagnostics/lowering-messages.js";
import { checkedNode } from "../model/nodes.js";
import type { Program } from "../model/program.js";
import { type Scope, settledScope } from "../model/scopes.js";
import { isRoutine } from "../model/symbols.js";
import { voidType } from "../model/types.js";
import { declaredNames } from "../syntax/declared-names.js";
import { kindSet, routineKinds, RoutinePart } from "../syntax/kinds.js";
import { child, type Node, normalizeName, someNode } from "../syntax/tree.js";
import { type Context, expansions } from "./context.js";

/** What lets checking go on after an error, and keeps quiet about the errors that only follow from it. */
interface Recovery {
  readonly errors: CompileError[];
  /** The statements that the program spells out, and whose failure no `compiles` or overload can be asking for. */
  readonly statements: WeakSet<Node>;
  /** The names whose declarations failed; those of all modules are filed under no scope. */
  readonly broken: Map<Scope | undefined, Set<string>>;
  /** Errors that come from running a routine whose body failed. */
  readonly echoes: Set<string>;
  failures: number;
}

const recoveries = new WeakMap<Program, Recovery>();
const mostErrors = 50;

/** Runs `work`, which checks `program`. All independent errors but the last, which is thrown, go to `report`. */
export function collectingErrors(program: Program, report: (error: CompileError) => void, work: () => void): void {
  const errors: CompileError[] = [];
  recoveries.set(program, { errors, statements: new WeakSet(), broken: new Map(), echoes: new Set(), failures: 0 });
  try {
    work();
  } catch (error) {
    // A program with errors is in no state to blame nim2ts for anything.
    if (error instanceof CompileError) errors.push(error);
    else if (errors.length === 0) throw error;
  }
  recoveries.delete(program);
  const last = errors.pop();
  errors.forEach(report);
  if (last) throw last;
}

export const hasFailed = (program: Program): boolean => (recoveries.get(program)?.failures ?? 0) > 0;

// prettier-ignore
const nestingKinds = kindSet("StmtList", "IfStmt", "WhenStmt", "CaseStmt", "ElifBranch", "OfBranch", "Else",
  "WhileStmt", "ForStmt", "BlockStmt", "TryStmt", "ExceptBranch", "Finally", "Defer", "PragmaBlock", "ProcDef",
  "FuncDef", "MethodDef", "IteratorDef", "ConverterDef");

function noteStatements(statements: WeakSet<Node>, node: Node): void {
  if (node.kind === "StmtList") for (const each of node.children) statements.add(each);
  if (nestingKinds.has(node.kind)) for (const each of node.children) noteStatements(statements, each);
}

const declaredKeys = (source: Node): string[] => declaredNames(source).map(({ name }) => normalizeName(name));

const keyOf = (scope: Scope): Scope | undefined => (scope.module ? undefined : scope);

function markBroken({ broken }: Recovery, context: Context, source: Node): void {
  const scope = keyOf(settledScope(context.scope));
  broken.set(scope, new Set([...(broken.get(scope) ?? []), ...declaredKeys(source)]));
}

function usesBroken({ broken }: Recovery, context: Context, source: Node): boolean {
  for (let scope: Scope | undefined = context.scope; scope; scope = scope.parent) {
    const names = broken.get(keyOf(scope));
    if (names && someNode(source, ({ kind, text }) => kind === "Ident" && names.has(normalizeName(text)))) return true;
  }
  return false;
}

/** A routine with an error in its body keeps its signature, unless that came from the body, and must never run. */
function disableRoutine(recovery: Recovery, context: Context, source: Node): void {
  const inferred = child(child(source, RoutinePart.params), 0).text === "auto";
  const named = declaredKeys(source).flatMap((key) => settledScope(context.scope).symbols.get(key) ?? []);
  const symbol = named.filter(isRoutine).find(({ routine }) => routine.source === source);
  if (!symbol || inferred || symbol.kind === "macro") return markBroken(recovery, context, source);
  symbol.routine.body = undefined;
  recovery.echoes.add(loweringErrors.noBodyYet(symbol.name).text);
}

const isSame = (a: CompileError, b: CompileError): boolean =>
  a.message === b.message && a.diagnostic.position === b.diagnostic.position;

/** Nothing can be said about a module that lacks one of its imports. */
const essentialKinds = kindSet("ImportStmt", "ImportExceptStmt", "FromStmt", "IncludeStmt");

/** Checks one statement with `check`. Where errors are collected, one that fails stands for nothing. */
export function recovering(context: Context, source: Node, check: () => Node, topLevel = false): Node {
  const recovery = source.position.file.bundled ? undefined : recoveries.get(context.program);
  if (!recovery || context.speculative || expansions(context).some(({ symbol }) => symbol.kind !== "module"))
    return check();
  if (topLevel) noteStatements(recovery.statements, source);
  else if (!recovery.statements.has(source)) return check();
  const before = recovery.failures;
  let checked = checkedNode(source, [], voidType, "StmtList");
  try {
    checked = check();
  } catch (error) {
    const essential = someNode(source, ({ kind }) => essentialKinds.has(kind));
    if (!(error instanceof CompileError) || error.fatal || essential || recovery.errors.length >= mostErrors)
      throw error;
    const follows =
      recovery.failures > before || recovery.echoes.has(error.message) || usesBroken(recovery, context, source);
    if (!follows && !recovery.errors.some((each) => isSame(each, error))) recovery.errors.push(error);
    recovery.failures++;
    if (!routineKinds.has(source.kind)) markBroken(recovery, context, source);
  }
  if (recovery.failures > before && routineKinds.has(source.kind)) disableRoutine(recovery, context, source);
  return checked;
}
