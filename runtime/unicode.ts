// Properties of single code points, from the JavaScript engine's own Unicode data.

const hasProperty = (point: number, property: RegExp): boolean =>
  point >= 0 && point <= 0x10ffff && property.test(String.fromCodePoint(point));

export const isLetter = (point: number): boolean => hasProperty(point, /\p{L}/u);

/** A letter whose other case is several letters, such as ß, stays as it is. */
function singleOr(mapped: string, point: number): number {
  const first = mapped.codePointAt(0) ?? point;
  return String.fromCodePoint(first) === mapped ? first : point;
}

export function lowerPoint(point: number): number {
  if (point === 0x130) return 0x69; // İ loses its dot.
  return isLetter(point) ? singleOr(String.fromCodePoint(point).toLowerCase(), point) : point;
}

export function upperPoint(point: number): number {
  if (!isLetter(point)) return point;
  // Greek letters with an iota below have a capital of one code point, which JavaScript would spell out as two.
  if (point >= 0x1f80 && point <= 0x1faf) return point | 8;
  if (point === 0x1fb3 || point === 0x1fc3 || point === 0x1ff3) return point + 9;
  return singleOr(String.fromCodePoint(point).toUpperCase(), point);
}
