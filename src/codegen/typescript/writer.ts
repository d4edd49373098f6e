import type { Position } from "../../diagnostics/diagnostic.js";
import type { Binding, Statement, TypeText } from "./tree.js";

/** What the printer writes to: text, or the record of scopes from which names are chosen. */
export interface Writer {
  /** Types are written; without them the text is JavaScript. */
  readonly typed: boolean;
  text(text: string): void;
  use(binding: Binding): void;
  declare(binding: Binding): void;
  scope(work: () => void): void;
  /** The statement that starts here comes from `position`. */
  mark?(position: Position): void;
  /** `work` writes `statement`, with all that is nested in it. */
  within?(statement: Statement, work: () => void): void;
}

export function writeType(out: Writer, type: TypeText | undefined, lead = ": "): void {
  if (!type || !out.typed) return;
  out.text(lead);
  for (const part of type) {
    if (typeof part === "string") out.text(part);
    else {
      out.use(part);
      passGenerics(out, part);
    }
  }
}

export function writeGenerics(out: Writer, { generics }: Binding): void {
  if (generics && out.typed) out.text(`<${generics.map(({ name }) => name).join(", ")}>`);
}

/** Where a declaration is used, and not declared. */
export function passGenerics(out: Writer, binding: Binding): void {
  if (!binding.applied) writeGenerics(out, binding);
}

export function writeList<T>(out: Writer, items: readonly T[], write: (out: Writer, item: T) => void): void {
  for (let index = 0; index < items.length; index++) {
    if (index > 0) out.text(", ");
    write(out, items[index] as T);
  }
}

/** The text that `work` writes. */
export function printed(typed: boolean, work: (out: Writer) => void): string {
  let result = "";
  const use = (binding: Binding): void => void (result += binding.name);
  work({ typed, text: (text) => void (result += text), use, declare: use, scope: (inner) => inner() });
  return result;
}
