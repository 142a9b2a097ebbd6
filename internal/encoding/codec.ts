/** What every encoding provides: chunks of bytes to text, and back. */

/** A chunk's text, in which bad bytes are U+FFFD. */
export interface Decoded {
  text: string;
  /** The indices in `text` that stand for bad bytes, as many as were asked for. */
  bad: readonly number[];
  /** If a new decoder could take over near the end: the bytes and units after that. */
  restart?: { bytes: number; units: number };
}

/** Keeps no reference to `bytes`, and leaves a byte order mark in the text. */
export type Decoder = (bytes: Uint8Array, atEnd: boolean) => Decoded;

/** Gives `undefined`, and keeps its state, if the text has a character that the encoding lacks. */
export type Encoder = (
  text: string,
  atEnd: boolean,
) => Uint8Array<ArrayBuffer> | undefined;

/** The half of an encoding that a scanner needs. */
export interface Decoding {
  name: string;
  /** The byte order mark, which only the Unicode encodings have. */
  mark?: readonly number[];
  /** Set for the legacy encodings in which a character may take several bytes. */
  isMultibyte?: boolean;
  /** Its results list up to `mostBad` bad places each. */
  decoder(mostBad: number): Decoder;
}

export interface Codec extends Decoding {
  encoder(): Encoder;
}

/** The indices of the first `most` U+FFFDs of a text. */
export function findReplacements(text: string, most: number): number[] {
  const found: number[] = [];
  for (
    let at = -1;
    found.length < most && (at = text.indexOf("\ufffd", at + 1)) >= 0;
  ) found.push(at);
  return found;
}

/**
 * `bytes` with each U+FFFD that they spell changed to U+FFFC, which is as long.
 * Decoded, they have U+FFFD only for bad bytes. The two spellings differ in the
 * byte at index `last`. Where the bytes only look so, one valid character
 * becomes another.
 */
export function hideReplacements(
  bytes: Uint8Array,
  spelling: readonly number[],
  last: number,
): Uint8Array {
  let copy: Uint8Array | undefined;
  for (let at = -1; (at = bytes.indexOf(spelling[last]!, at + 1)) >= 0;) {
    const start = at - last;
    let same = 0;
    while (same < spelling.length && bytes[start + same] === spelling[same]) {
      same++;
    }
    if (same === spelling.length) (copy ??= new Uint8Array(bytes))[at]!--;
  }
  return copy ?? bytes;
}
