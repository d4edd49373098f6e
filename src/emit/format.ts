import type { Options } from "prettier";
import babel from "prettier/plugins/babel";
import estree from "prettier/plugins/estree";
import { format } from "prettier/standalone";

/** The `babel-ts` parser is faster than `typescript`, and the standalone build loads no other language. */
export const formatTypeScript = (text: string, options: Options = {}): Promise<string> =>
  format(text, { ...options, parser: "babel-ts", plugins: [babel, estree] });
