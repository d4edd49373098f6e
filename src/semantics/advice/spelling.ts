import { nameAdvice } from "../../diagnostics/advice-messages.js";

/** Two neighbours that have changed places count as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  const at = (line: number, column: number): number => rows[line]?.[column] ?? Infinity;
  for (let line = 0; line < a.length; line++) {
    const row = [line + 1];
    rows.push(row);
    for (let column = 0; column < b.length; column++) {
      const replaced = at(line, column) + Number(a[line] !== b[column]);
      const swapped = a[line] === b[column - 1] && a[line - 1] === b[column] ? at(line - 1, column - 1) + 1 : Infinity;
      row.push(Math.min(replaced, swapped, at(line, column + 1) + 1, at(line + 1, column) + 1));
    }
  }
  return at(a.length, b.length);
}

/** Suggests the one of `names` that `name` is most likely a slip for. */
export function spellingAdvice(name: string, names: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let limit = Math.floor((name.length + 1) / 4) + 1;
  for (const candidate of names) {
    if (Math.abs(candidate.length - name.length) >= limit || candidate === name) continue;
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance < limit) [best, limit] = [candidate, distance];
  }
  return best && nameAdvice.closeName(best);
}
