/** UTF-8, a rune at a time. */

import {
  codePointAt,
  isSurrogate,
  REPLACEMENT_RUNE,
  unitsIn,
} from "./utf16.ts";

/** The number of bytes in a rune. A lone surrogate takes three. */
export function bytesIn(rune: number): number {
  return rune < 0x80 ? 1 : rune < 0x800 ? 2 : rune < 0x10000 ? 3 : 4;
}

/** The length of the sequence that a lead byte announces. */
export function sequenceLength(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/**
 * The rune that starts at `index`, or -1 if no valid one does. An encoded
 * surrogate is valid only with `surrogates`.
 */
export function decodeRune(
  bytes: ArrayLike<number>,
  index: number,
  surrogates = false,
): number {
  const lead = bytes[index]!;
  if (lead < 0x80) return lead;
  const length = sequenceLength(lead);
  if (length === 1 || lead > 0xf4 || index + length > bytes.length) return -1;
  let rune = lead & (0x7f >> length);
  for (let i = index + 1; i < index + length; i++) {
    if (!isContinuation(bytes[i]!)) return -1;
    rune = rune << 6 | bytes[i]! & 0x3f;
  }
  const valid = bytesIn(rune) === length && rune <= 0x10ffff &&
    (surrogates || !isSurrogate(rune));
  return valid ? rune : -1;
}

/** Decodes as Go does: one U+FFFD for each byte that is not part of a rune. */
export function decodeRunes(bytes: Uint8Array): Uint32Array {
  const runes = new Uint32Array(bytes.length);
  let count = 0;
  for (let index = 0; index < bytes.length;) {
    const rune = decodeRune(bytes, index);
    runes[count++] = rune < 0 ? REPLACEMENT_RUNE : rune;
    index += rune < 0 ? 1 : bytesIn(rune);
  }
  return runes.slice(0, count);
}

/** A text's bytes, with U+FFFD for each lone surrogate. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}

export function concatBytes(...parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  return joinBytes(parts);
}

export function joinBytes(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((sum, p) => sum + p.length, 0));
  let length = 0;
  for (const part of parts) {
    bytes.set(part, length);
    length += part.length;
  }
  return bytes;
}

/** The number of bytes in a text, on any runtime. */
export function countBytes(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length;) {
    const rune = codePointAt(text, index)!;
    count += bytesIn(rune);
    index += unitsIn(rune);
  }
  return count;
}
