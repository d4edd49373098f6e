// A set of up to 32 members is one number; a larger one is a Uint32Array.

export function bitRange(low: number, high: number): number {
  return low > high ? 0 : (-1 >>> (31 - high + low)) << low;
}

export function setHas(set: Uint32Array, member: number): boolean {
  return ((set[member >> 5]! >> member) & 1) === 1;
}

export function setInclude(set: Uint32Array, member: number): void {
  set[member >> 5]! |= 1 << member;
}

export function setExclude(set: Uint32Array, member: number): void {
  set[member >> 5]! &= ~(1 << member);
}

/** A set with room for `size` members, given singly or as `[low, high]`. */
export function bitSet(size: number, ...members: readonly (number | readonly [number, number])[]): Uint32Array {
  const set = new Uint32Array(Math.ceil(size / 32));
  for (const each of members) {
    const [low, high] = typeof each === "number" ? [each, each] : each;
    for (let member = low; member <= high; member++) setInclude(set, member);
  }
  return set;
}

/** A set of characters, each given as `"a"` or as a range, `"a-z"`. */
export function charSet(...members: readonly string[]): Uint32Array {
  const set = new Uint32Array(8);
  for (const each of members) {
    const last = each.charCodeAt(each.length - 1);
    for (let member = each.charCodeAt(0); member <= last; member++) setInclude(set, member);
  }
  return set;
}

export function setUnion(a: Uint32Array, b: Uint32Array): Uint32Array {
  return a.map((word, index) => word | b[index]!);
}

export function setIntersection(a: Uint32Array, b: Uint32Array): Uint32Array {
  return a.map((word, index) => word & b[index]!);
}

export function setDifference(a: Uint32Array, b: Uint32Array): Uint32Array {
  return a.map((word, index) => word & ~b[index]!);
}

export function setsEqual(a: Uint32Array, b: Uint32Array): boolean {
  return a.every((word, index) => word === b[index]);
}

export function isSubset(a: Uint32Array, b: Uint32Array): boolean {
  return a.every((word, index) => (word & ~b[index]!) === 0);
}

export function cardinality(set: number | Uint32Array): number {
  if (typeof set !== "number") return set.reduce((count, word) => count + cardinality(word), 0);
  let count = 0;
  for (let rest = set; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** The same members in a set whose first possible member is `shift` lower. */
export function rebased(set: number | Uint32Array, shift: number, size: number): Uint32Array {
  const [source, result] = [typeof set === "number" ? Uint32Array.of(set) : set, bitSet(size)];
  for (let member = 0; member < size; member++) if (setHas(source, member - shift)) setInclude(result, member);
  return result;
}

export function firstWord(set: Uint32Array): number {
  return set[0]! | 0;
}
