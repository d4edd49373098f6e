import type { ParsedFile } from "../model/program.js";
import type { Plan } from "../syntax/build/plan.js";
import type { Memo } from "../syntax/memo.js";
import type { Kept } from "./revising.js";

/** The part of a memory that is plain data, and can be stored for another process. */
export interface Notes {
  readonly plans: readonly (readonly [string, Plan])[];
  readonly texts: readonly (readonly [string, string])[];
}

/** What one build leaves for the next. */
export interface Memory {
  readonly trees: Memo<ParsedFile>;
  readonly plans: Memo<Plan>;
  readonly texts: Memo<string>;
  kept?: Kept;
  /** Forgets what has not been used since the last call. */
  trim(): void;
  /** What has been used since the last `trim`. */
  notes(): Notes;
}

interface Shelf<T> extends Memo<T>, Pick<Memory, "trim"> {
  used(): [string, T][];
}

function newShelf<T>(known: Iterable<readonly [string, T]> = []): Shelf<T> {
  let [recent, older] = [new Map<string, T>(), new Map(known)];
  return {
    get(key) {
      const value = recent.get(key) ?? older.get(key);
      if (value !== undefined) recent.set(key, value);
      return value;
    },
    set: (key, value) => void recent.set(key, value),
    trim: () => void ([recent, older] = [new Map<string, T>(), recent]),
    used: () => [...recent],
  };
}

export function newMemory(notes?: Notes): Memory {
  const [trees, plans, texts] = [newShelf<ParsedFile>(), newShelf(notes?.plans), newShelf(notes?.texts)];
  return {
    trees,
    plans,
    texts,
    // A file whose tree is kept does not use its plans until it is edited, so they stay.
    trim: () => [trees, texts].forEach((shelf) => shelf.trim()),
    notes: () => ({ plans: plans.used(), texts: texts.used() }),
  };
}
