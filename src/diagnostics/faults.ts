import { CompileError, type Located, type Position } from "./diagnostic.js";

const places = new WeakMap<object, Position>();

/** Notes what nim2ts was working on when `error` came up, and gives the error back. The innermost place stays. */
export function blame(error: unknown, { position }: Located): unknown {
  const isFault = typeof error === "object" && error !== null && !(error instanceof CompileError);
  if (isFault && (places.get(error)?.file.bundled ?? true)) places.set(error, position);
  return error;
}

/** Runs `work` on what stands at `at`, so that a fault of nim2ts can be reported there. */
export function workingOn<T>(at: Located, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw blame(error, at);
  }
}

export const placeOfFault = (error: unknown): Position | undefined => places.get(Object(error) as object);
