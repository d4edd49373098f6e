type Comparison<T> = (x: T, y: T) => number | bigint;

/**
 * A stable merge sort. Like Nim's, and unlike JavaScript's, it asks only whether an earlier item belongs after a later
 * one, so a comparison that never answers "less" or "equal" works too.
 */
export function sortItems<T>(items: T[], compare: Comparison<T>, ascending: boolean): void {
  const misplaced = (earlier: T, later: T): boolean =>
    ascending ? compare(earlier, later) > 0 : compare(earlier, later) < 0;
  const held: T[] = [];
  const sortSpan = (start: number, stop: number): void => {
    if (stop - start < 2) return;
    const middle = (start + stop) >>> 1;
    sortSpan(start, middle);
    sortSpan(middle, stop);
    if (!misplaced(items[middle - 1]!, items[middle]!)) return;
    const count = middle - start;
    for (let index = 0; index < count; index++) held[index] = items[start + index]!;
    let [left, right, next] = [0, middle, start];
    try {
      while (left < count && right < stop) {
        const value = misplaced(held[left]!, items[right]!) ? items[right++]! : held[left++]!;
        items[next++] = value;
      }
    } finally {
      // Also after a comparison has raised, so that no item is lost.
      while (left < count) items[next++] = held[left++]!;
    }
  };
  sortSpan(0, items.length);
}

/** Sorts integers, which a typed array does without calling back. */
export function sortIntegers(items: number[], ascending: boolean): void {
  const sorted = new Float64Array(items).sort();
  if (!ascending) sorted.reverse();
  for (let index = 0; index < sorted.length; index++) items[index] = sorted[index]!;
}

export function sortTexts(items: string[], ascending: boolean): void {
  items.sort();
  if (!ascending) items.reverse();
}
