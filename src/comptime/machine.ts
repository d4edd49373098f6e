import { constants, createContext, Script } from "node:vm";
import { UndefinedBehaviour } from "../../runtime/checks.js";
import { isNilAccess, isStackOverflow } from "../../runtime/engine-errors.js";
import { Exception } from "../../runtime/exceptions.js";
import { errorCode } from "../../runtime/host.js";
import { abort, CompileError, fail, type Located } from "../diagnostics/diagnostic.js";
import { evaluationErrors } from "../diagnostics/lowering-messages.js";

/** A JavaScript realm whose declarations last from one script to the next. */
export type Realm = Record<string, unknown>;

export const newRealm = (globals: Realm): Realm => Object.assign(createContext(constants.DONT_CONTEXTIFY), globals);

function explain(error: unknown, at: Located, seconds: number): never {
  if (error instanceof CompileError) throw error;
  if (error instanceof Exception) return fail(at, evaluationErrors.raised(error.msg, error.name));
  if (error instanceof UndefinedBehaviour) return fail(at, evaluationErrors.undefined(error.message));
  if (errorCode(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT") return abort(at, evaluationErrors.timeout(seconds));
  if (isStackOverflow(error)) return abort(at, evaluationErrors.tooDeep());
  if (isNilAccess(error)) return fail(at, evaluationErrors.nilAccess());
  const { name, message } = error as Error;
  if (name === "RangeError") return abort(at, evaluationErrors.raised(message, "OutOfMemDefect"));
  throw error;
}

/** Runs `code` for at most `seconds`, and turns what goes wrong in it into an error at `at`. */
export function runScript(realm: Realm, code: string, at: Located, seconds: number): void {
  const script = new Script(code);
  try {
    script.runInContext(realm, { timeout: seconds * 1000 });
  } catch (error) {
    explain(error, at, seconds);
  }
}
