import { fail } from "../../diagnostics/diagnostic.js";
import { outsideErrors } from "../../diagnostics/macro-messages.js";
import type { Node } from "../../syntax/tree.js";
import type { Primitives, Request } from "./request.js";

/** `place` is the call in the source, since paths start from the folder of its file. */
export const filePrimitives: Primitives = {
  readAtCompileTime: ({ context, at }, path: string) => context.sources.read(path, at),
  readBeside: ({ context }, path: string, place: Node) => context.sources.read(path, place),
  fileExistsAtCompileTime: ({ context, at }, path: string) => context.sources.kindOf(path, at) === "file",
  dirExistsAtCompileTime: ({ context, at }, path: string) => context.sources.kindOf(path, at) === "folder",
  executeBeside({ context }, command: string, input: string, status: { value: number }, place: Node) {
    const { allowExec, evaluationLimit } = context.program.settings;
    if (!allowExec) fail(place, outsideErrors.execRefused(command));
    const outcome = context.sources.execute(command, input, evaluationLimit, place);
    if (!outcome) return fail(place, outsideErrors.execFailed(command, evaluationLimit));
    status.value = outcome.status;
    return outcome.output;
  },
};

/** Compile-time code changes only its own view of the environment, for one build. */
export function environmentPrimitives(): Primitives {
  const changed = new Map<string, string | undefined>();
  const valueOf = ({ context }: Request, name: string): string | undefined =>
    changed.has(name) ? changed.get(name) : context.sources.environment(name);
  return {
    environmentAtCompileTime: (request, name: string) => valueOf(request, name) ?? "",
    inEnvironmentAtCompileTime: (request, name: string) => valueOf(request, name) !== undefined,
    setAtCompileTime: (_, name: string, value: string) => changed.set(name, value),
    unsetAtCompileTime: (_, name: string) => changed.set(name, undefined),
  };
}
