import type { Options as Style } from "prettier";
import type { SourceModule } from "../codegen/typescript/tree.js";
import { type Header, headerText } from "./header.js";

export type { Style };

export interface EmitOptions {
  readonly header: Header;
  /** prettier's settings; without them the text stays unformatted. */
  readonly style: Style | undefined;
  readonly specifierOf: (module: string) => string;
}

/** ts-morph and prettier are slow to load, so only a build that prints loads them. */
export const formatted = async (text: string, style: Style | undefined): Promise<string> =>
  style ? (await import("./format.js")).formatTypeScript(text, style) : text;

/** The text of an output file. */
export async function emit(module: SourceModule, { header, style, specifierOf }: EmitOptions): Promise<string> {
  const { printModule } = await import("./source-file.js");
  return formatted(headerText(header) + printModule(module, specifierOf), style);
}
