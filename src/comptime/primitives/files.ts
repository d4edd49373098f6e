import { fail } from "../../diagnostics/diagnostic.js";
import { outsideErrors } from "../../diagnostics/macro-messages.js";
import type { Node } from "../../syntax/tree.js";
import type { Primitives } from "./request.js";

/** `place` is the call in the source, since paths start from the folder of its file. */
export const filePrimitives: Primitives = {
  readAtCompileTime: ({ context, at }, path: string) => context.sources.read(path, at),
  readBeside: ({ context }, path: string, place: Node) => context.sources.read(path, place),
  fileExistsAtCompileTime: ({ context, at }, path: string) => context.sources.kindOf(path, at) === "file",
  dirExistsAtCompileTime: ({ context, at }, path: string) => context.sources.kindOf(path, at) === "folder",
  environmentAtCompileTime: ({ context }, name: string) => context.sources.environment(name) ?? "",
  inEnvironmentAtCompileTime: ({ context }, name: string) => context.sources.environment(name) !== undefined,
  executeBeside({ context }, command: string, input: string, status: { value: number }, place: Node) {
    const { allowExec, evaluationLimit } = context.program.settings;
    if (!allowExec) fail(place, outsideErrors.execRefused(command));
    const outcome = context.sources.execute(command, input, evaluationLimit, place);
    if (!outcome) return fail(place, outsideErrors.execFailed(command, evaluationLimit));
    status.value = outcome.status;
    return outcome.output;
  },
};
