// What V8's own errors mean in a Nim program. They are told by name, since each realm has classes of its own.

function matches(error: unknown, kind: string, words: RegExp): boolean {
  const { name, message = "" } = Object(error) as Partial<Error>;
  return name === kind && words.test(message);
}

/** Generated code has no check for nil: the engine makes it when the value is read or called. */
export const isNilAccess = (error: unknown): boolean => matches(error, "TypeError", /\bnull\b|is not a function/);

export const isStackOverflow = (error: unknown): boolean => matches(error, "RangeError", /call stack/);
