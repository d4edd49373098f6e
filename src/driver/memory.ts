import type { Memo } from "../emit/pieces.js";
import type { ParsedFile } from "../model/program.js";
import type { Kept } from "./revising.js";

/** What one build leaves for the next in the same process. */
export interface Memory {
  readonly trees: Memo<ParsedFile>;
  readonly texts: Memo<string>;
  kept?: Kept;
  /** Forgets what has not been used since the last call. */
  trim(): void;
}

function newMemo<T>(): Memo<T> & Pick<Memory, "trim"> {
  let [recent, older] = [new Map<string, T>(), new Map<string, T>()];
  return {
    get(key) {
      const value = recent.get(key) ?? older.get(key);
      if (value !== undefined) recent.set(key, value);
      return value;
    },
    set: (key, value) => void recent.set(key, value),
    trim: () => void ([recent, older] = [new Map<string, T>(), recent]),
  };
}

export function newMemory(): Memory {
  const [trees, texts] = [newMemo<ParsedFile>(), newMemo<string>()];
  return { trees, texts, trim: () => [trees, texts].forEach((memo) => memo.trim()) };
}
