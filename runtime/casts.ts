// Casts see memory as a little-endian machine has it.

export function bytesToBits(bytes: readonly number[]): bigint {
  return bytes.reduceRight((bits, byte) => (bits << 8n) | BigInt(byte & 0xff), 0n);
}

export function bytesFromBits(bits: number | bigint, length: number): number[] {
  return Array.from({ length }, (_, index) => Number((BigInt(bits) >> BigInt(8 * index)) & 0xffn));
}

export function signedBytes(bytes: readonly number[]): number[] {
  return bytes.map((byte) => (byte << 24) >> 24);
}

export function unsignedBytes(bytes: readonly number[]): number[] {
  return bytes.map((byte) => byte & 0xff);
}

export function setToBits([low = 0, high = 0]: Uint32Array): bigint {
  return (BigInt(high) << 32n) | BigInt(low);
}

export function setFromBits(bits: bigint): Uint32Array {
  return Uint32Array.of(Number(bits & 0xffffffffn), Number(bits >> 32n));
}
