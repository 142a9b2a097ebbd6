/** What every encoding provides: chunks of bytes to text, and back. */

/** A chunk's text. If it is not `valid`, the text stops at the bad bytes. */
interface Decoded {
  text: string;
  valid: boolean;
}

/** Keeps no reference to `bytes`, and leaves a byte order mark in the text. */
export type Decoder = (bytes: Uint8Array, atEnd: boolean) => Decoded;

/** Gives `undefined` if the text has a character that the encoding lacks. */
export type Encoder = (
  text: string,
  atEnd: boolean,
) => Uint8Array<ArrayBuffer> | undefined;

export interface Codec {
  name: string;
  /** The byte order mark, which only the Unicode encodings have. */
  mark?: readonly number[];
  decoder(lossy: boolean): Decoder;
  encoder(): Encoder;
}
