// A Nim string is a JavaScript string with one UTF-8 byte in each unit.

const beyondAscii = /[\u0080-\uffff]/;

export function fromBytes(bytes: ArrayLike<number>): string {
  const all = bytes instanceof Uint8Array ? bytes : Uint8Array.from(bytes);
  let result = "";
  // A call takes only so many arguments.
  for (let start = 0; start < all.length; start += 4096)
    result += Reflect.apply(String.fromCharCode, null, all.subarray(start, start + 4096));
  return result;
}

export function toBytes(text: string): number[] {
  return Array.from(text, (unit) => unit.charCodeAt(0));
}

/** Ordinary text as a Nim string. */
export function utf8(text: string): string {
  return beyondAscii.test(text) ? fromBytes(new TextEncoder().encode(text)) : text;
}

/** A Nim string as ordinary text. Bytes that are not UTF-8 become U+FFFD. */
export function fromUtf8(bytes: string): string {
  return beyondAscii.test(bytes)
    ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(toBytes(bytes)))
    : bytes;
}

export function fromCString(text: string | null | undefined): string {
  return utf8(text ?? "");
}
