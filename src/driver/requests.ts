import { resolve } from "node:path";
import { build, translate } from "./build.js";
import { describeFailure } from "./failures.js";
import { diskHost, withFiles } from "./host.js";
import { anchored } from "./options.js";
import type { Options, TranspileResult } from "./public-types.js";
import { publicDiagnostic } from "./reporting.js";
import { writeOutput } from "./writing.js";

/** A call of the library API, with the state of the calling thread that it depends on. */
export interface Request {
  readonly action: "check" | "transpile" | "build";
  readonly input: string;
  readonly options: Options;
  readonly folder: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
}

export type Reply = { readonly result: TranspileResult } | { readonly failure: string };

async function perform({ action, folder, environment, ...given }: Request): Promise<TranspileResult> {
  const [input, options] = [resolve(folder, given.input), anchored(given.options, folder)];
  const host = withFiles({ ...diskHost, environment: (name) => environment[name] }, folder, options.files ?? {});
  if (action === "check") {
    const { value, diagnostics } = translate(host, input, options, true);
    return { ok: !!value, diagnostics: diagnostics.map(publicDiagnostic), files: [] };
  }
  const { value, diagnostics } = await build(host, input, options);
  if (value && action === "build") writeOutput(value, options.force ?? false);
  return { ok: !!value, diagnostics: diagnostics.map(publicDiagnostic), files: value?.files ?? [] };
}

export const answer = (request: Request): Promise<Reply> =>
  perform(request).then(
    (result) => ({ result }),
    (error: unknown) => ({ failure: describeFailure(error) }),
  );
