import { typeAdvice } from "../../diagnostics/advice-messages.js";
import { CompileError, fail, failAdvising, type Located } from "../../diagnostics/diagnostic.js";
import { callErrors } from "../../diagnostics/routine-messages.js";
import { typeOf } from "../../model/nodes.js";
import { plainName } from "../../model/symbols.js";
import { signatureName, typeName } from "../../model/type-names.js";
import { valueType } from "../../model/type-queries.js";
import { render } from "../../syntax/render/render.js";
import { importAdvice } from "../advice/names.js";
import { conversionAdvice, immutabilityAdvice, operandAdvice } from "../advice/types.js";
import type { Context } from "../context.js";
import { type Argument, checkArgument } from "./arguments.js";
import type { Match, Mismatch } from "./match.js";

export function candidateName({ symbol, signature }: Pick<Match, "symbol" | "signature">): string {
  return `${symbol ? `${symbol.kind} ${plainName(symbol.name)}` : "proc "}${signatureName(signature)}`;
}

function describe(context: Context, argument: Argument): string {
  const checked = checkArgument(context, argument);
  return checked ? typeName(typeOf(checked)) : "untyped";
}

function explain(context: Context, mismatch: Mismatch): string {
  switch (mismatch.reason) {
    case "type": {
      const { argument, param } = mismatch;
      return callErrors.wrongType(
        plainName(param.name),
        typeName(param.type),
        render(argument.source),
        describe(context, argument),
      );
    }
    case "immutable":
      return callErrors.immutable(plainName(mismatch.param.name), render(mismatch.argument.source));
    case "missing":
      return callErrors.missing(plainName(mismatch.param.name));
    case "generics":
      return callErrors.wrongGenerics();
    default:
      return callErrors[mismatch.reason](mismatch.argument.name ?? render(mismatch.argument.source));
  }
}

/** `matches` has the closest first. */
function adviceFor(
  context: Context,
  name: string,
  args: readonly Argument[],
  matches: readonly Match[],
): string | undefined {
  const [closest, other] = matches;
  const missed = closest?.mismatch;
  const value = missed && "argument" in missed ? checkArgument(context, missed.argument) : undefined;
  if (missed?.reason === "immutable") return (value && immutabilityAdvice(value)) ?? callErrors.declareVar();
  const lone = args.length === 1 ? args[0]?.source : undefined;
  if (lone?.kind === "TupleConstr" && matches.some(({ signature }) => signature.params.length === lone.children.length))
    return typeAdvice.spaceBeforeArguments(name);
  if (matches.every(({ symbol }) => symbol?.module.file.bundled)) {
    const fitsCount = matches.some(({ signature }) => signature.params.length === args.length);
    const operands = args.flatMap((each) => checkArgument(context, each) ?? []);
    const advice = fitsCount ? operandAdvice(name, operands) : importAdvice(context, name);
    if (advice) return advice;
  }
  // Where several candidates miss at the first argument, nothing tells which of them was meant.
  const isMeant = !other || (closest?.fits.length ?? 0) > 0;
  return isMeant && value && missed?.reason === "type"
    ? conversionAdvice(value, valueType(missed.param.type))
    : undefined;
}

const listedCandidates = 8;

/** Reports that no candidate fits: the error inside an argument if there is one, else each candidate's first miss. */
export function failMismatch(
  context: Context,
  at: Located,
  name: string,
  args: readonly Argument[],
  matches: readonly Match[],
): never {
  const broken = args.find(({ outcome }) => outcome instanceof CompileError);
  if (broken) throw broken.outcome as CompileError;
  const unconverted = args.find((each) => each.unconverted)?.unconverted;
  if (unconverted) throw unconverted;
  if (context.speculative) fail(at, callErrors.mismatch(name, [], []));
  const progress = ({ fits, mismatch }: Match): number => fits.length * 2 + Number(mismatch?.reason === "immutable");
  const closest = matches.toSorted((a, b) => progress(b) - progress(a));
  const lines = closest
    .slice(0, listedCandidates)
    .flatMap((match) => [candidateName(match), `  ${match.mismatch ? explain(context, match.mismatch) : ""}`]);
  if (closest.length > listedCandidates) lines.push(callErrors.moreCandidates(closest.length - listedCandidates));
  const types = args.map((argument) => `${argument.name ? `${argument.name}: ` : ""}${describe(context, argument)}`);
  return failAdvising(at, callErrors.mismatch(name, types, lines), () => adviceFor(context, name, args, closest));
}
