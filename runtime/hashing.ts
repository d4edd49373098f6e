// Hash values are signed 32-bit integers, which JavaScript engines keep unboxed.

function mixWord(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1) + 0x3c6ef372;
  return mixed ^ (mixed >>> 15);
}

const foldedHalves = (value: number): number => value ^ mixWord(0, (value / 2 ** 32) | 0);

/** Any integer as 32 bits that depend on all of it. */
const folded = (value: number): number => (value === (value | 0) ? value : foldedHalves(value));

export const mixHash = (hash: number, value: number): number => mixWord(folded(hash), folded(value));

/** Spreads every bit of `hash` over the low ones, which pick a bucket. */
export function finishHash(hash: number): number {
  const word = folded(hash);
  return mixWord(word, word >>> 16);
}

/** What a table keeps of a hash: never zero, positive, and small enough for any engine to leave unboxed. */
export const storedCode = (hash: number): number => (finishHash(hash) >>> 3) | (1 << 29);

export function hashInteger(value: number | bigint): number {
  if (typeof value === "number") return finishHash(value);
  const exact = Number(value);
  return finishHash(
    Number.isSafeInteger(exact) ? exact : mixHash(finishHash(Number(value >> 32n)), Number(value & 0xffffffffn)),
  );
}

const floatBits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function hashFloat(value: number): number {
  // Adding zero turns -0 into the 0 that it equals.
  floatBits.setFloat64(0, value + 0);
  return finishHash(mixHash(finishHash(floatBits.getInt32(0)), floatBits.getInt32(4)));
}

export function hashText(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = mixWord(hash, text.charCodeAt(index));
  return hash;
}

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** Stands in for the address of an object or closure: it never changes, and no two share one. */
export function serialNumber(target: unknown): number {
  if (target === null) return 0;
  const known = identities.get(target as object);
  if (known !== undefined) return known;
  identities.set(target as object, ++identityCount);
  return identityCount;
}

export const hashIdentity = (target: unknown): number => hashInteger(serialNumber(target));

/** Equal for two pointers to the same place, which need not be the same object. */
export function hashAddress(address: unknown): number {
  if (typeof address !== "object" || address === null) return hashIdentity(address);
  if ("target" in address && "type" in address && typeof address.target === "object")
    return hashAddress(address.target);
  if ("holder" in address && "key" in address)
    return mixHash(hashIdentity(address.holder), hashText(String(address.key)));
  return hashIdentity(address);
}
