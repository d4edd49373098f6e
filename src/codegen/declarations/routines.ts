import { isResumable } from "../../ir/lower/routines.js";
import { completes } from "../../ir/queries.js";
import type { Parameter as IrParameter, Routine } from "../../ir/tree.js";
import { routineDoc } from "../../model/examples.js";
import { RoutinePart } from "../../syntax/kinds.js";
import { child } from "../../syntax/tree.js";
import { type Generator, runtime } from "../context.js";
import { routineBinding, variableBinding } from "../names.js";
import { newNarrowing } from "../narrowing.js";
import { notesOf } from "../notes.js";
import { generateBlock } from "../statements/statements.js";
import { withFrame } from "../tracing.js";
import { isPrimitive, parameterTexts, resultText, typeText } from "../types.js";
import { assignment, atom, binary, name, run, when } from "../typescript/build.js";
import type { Callable, Parameter, Statement, TypeText } from "../typescript/tree.js";
import { generate } from "../values/expressions.js";

function parameterOf(
  g: Generator,
  routine: Routine,
  { variable, fallback }: IrParameter,
  prologue: Statement[],
): Parameter {
  const binding = variableBinding(g, variable);
  const type = typeText(g, variable.type);
  if (!fallback) return { binding, type };
  if (fallback.prelude.length === 0)
    return {
      binding,
      value: generate(g, fallback.value),
      type:
        fallback.value.kind === "literal" && fallback.value.value !== null && isPrimitive(g, variable.type)
          ? undefined
          : type,
    };
  prologue.push(
    when(binary(name(binding), "===", atom("undefined")), [
      ...generateBlock(g, routine, fallback.prelude),
      assignment(name(binding), generate(g, fallback.value)),
    ]),
  );
  const last = routine.params
    .slice(routine.params.findIndex((each) => each.variable === variable))
    .every((each) => each.fallback);
  return { binding, type: last ? type : [...type, " | undefined"], optional: last };
}

function returnText(g: Generator, { symbol }: Routine): TypeText {
  const result = resultText(g, symbol.type);
  if (symbol.pragmas.has("noreturn")) return ["never"];
  if (isResumable(symbol))
    return ["Generator<", ...result, ", ", ...result, ", [", ...parameterTexts(g, symbol.type), "]>"];
  return symbol.type.iterator ? ["Generator<", ...result, ">"] : result;
}

/** std/asyncjs makes a proc return the call of an async closure, which reads better as one async function. */
function withAsyncBody(callable: Callable): Callable {
  const last = callable.body.at(-1);
  const returned = last?.kind === "return" && last.value?.kind === "as" ? last.value.operand : undefined;
  const callee = returned?.kind === "pattern" ? returned.parts.find((part) => part !== "") : undefined;
  if (typeof callee !== "object" || callee.kind !== "function" || !callee.callable.async) return callable;
  if (callee.callable.params.length > 0) return callable;
  return { ...callable, body: [...callable.body.slice(0, -1), ...callee.callable.body], async: true };
}

export function callableOf(g: Generator, routine: Routine): Callable {
  const outer = g.narrowing;
  g.narrowing = routine.nested ? { ...outer, tags: [] } : newNarrowing();
  const prologue: Statement[] = [];
  const params = routine.params.map((param) => parameterOf(g, routine, param, prologue));
  const body = [...prologue, ...generateBlock(g, routine, routine.body)];
  if (routine.symbol.pragmas.has("noreturn") && completes(routine.body)) body.push(run(runtime(g, "unreachable")));
  g.narrowing = outer;
  const returns = returnText(g, routine);
  if (routine.symbol.pragmas.has("asyncbody"))
    return { params, returns: ["Promise<", ...returns, ">"], body, async: true };
  return withFrame(g, routine, withAsyncBody({ params, returns, body, generator: routine.symbol.type.iterator }));
}

export function functionOf(g: Generator, routine: Routine): Statement {
  const { symbol } = routine;
  const { source } = symbol.routine;
  const body = child(source, RoutinePart.body);
  const notes = symbol.module.file.bundled ? {} : notesOf({ ...source, doc: routineDoc(source.doc, body) });
  return {
    kind: "function",
    binding: routineBinding(g, routine),
    callable: callableOf(g, routine),
    ...notes,
  };
}
