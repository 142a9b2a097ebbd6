/** Finds the byte at which a unit of a decoded text starts. */

import type { Codec, Decoder } from "../encoding/codec.ts";
import { nativeByteLength } from "../unicode/native.ts";
import { splitsPair } from "../unicode/utf16.ts";
import { concatBytes, countBytes, encodeUtf8 } from "../unicode/utf8.ts";
import { ASCII, decoderFor, hasModes, modeAfter } from "./modes.ts";

/** The most bytes of one character, in any encoding. */
export const LONGEST = 4;

/** A stretch of a file that starts between two characters, and what a scanner makes of it. */
export interface Block {
  readonly bytes: Uint8Array;
  /** It has the file's byte order mark, and may lack the last few bytes, until more come. */
  readonly text: string;
  /** Whether the file ends here. */
  readonly isLast: boolean;
}

/** Goes through a block once. It never encodes the text again, which may give other bytes. */
export class ByteFinder {
  /** Where it stands: just after a character, and before any escape. */
  byte = 0;
  index = 0;
  mode: string;
  readonly #block: Block;
  readonly #codec: Codec;
  /** One that stands just where the finder does, as a new one costs more than a short stretch. */
  #decoder: Decoder | undefined;

  constructor(block: Block, codec: Codec, mode: string) {
    this.#block = block;
    this.#codec = codec;
    this.mode = mode;
  }

  /** Moves on to a unit, and gives the bytes on the way. Inside a character, it stays and gives `undefined`. */
  moveTo(index: number): Uint8Array | undefined {
    const { bytes, text } = this.#block;
    if (splitsPair(text, index)) return undefined;
    const length = this.#count(index) ?? this.#decode(index);
    if (length === undefined) return undefined;
    const passed = bytes.subarray(this.byte, this.byte += length);
    this.index = index;
    if (hasModes(this.#codec)) this.mode = modeAfter(passed, this.mode);
    return passed;
  }

  /** The number of bytes up to a unit, where the text alone tells. */
  #count(index: number): number | undefined {
    const { bytes, text, isLast } = this.#block;
    const { name, isMultibyte } = this.#codec;
    const units = index - this.index;
    if (units === 0) return 0;
    if (isLast && index === text.length && !hasModes(this.#codec)) {
      return bytes.length - this.byte;
    }
    if (isMultibyte) return undefined;
    if (name.startsWith("utf-16")) return 2 * units;
    if (name !== "utf-8" || bytes.length === text.length) return units;
    const passed = text.slice(this.index, index);
    if (passed.includes("\ufffd")) return undefined;
    return nativeByteLength(passed) ?? countBytes(passed);
  }

  /** The same number, from a decoder. */
  #decode(index: number): number | undefined {
    const { text, isLast } = this.#block;
    const bytes = this.#block.bytes.subarray(this.byte);
    const decode = this.#decoder ??= decoderFor(this.#codec, bytes, this.mode);
    let [length, reached] = [0, this.index];
    // No byte gives more than one unit, but a few may be waiting in the decoder.
    while (reached < index && length < bytes.length) {
      const step = Math.max(index - reached - LONGEST, 1);
      const part = bytes.subarray(length, length + step);
      length += part.length;
      reached += decode(part, isLast && length === bytes.length).text.length;
    }
    if (reached === index && text[index - 1] !== "\ufffd") return length;

    this.#decoder = undefined;
    // Bytes are known to be bad only when a later one comes, so the end is a little way back.
    // A space after them ends them as that byte did: at the end of a file, gb18030's may swallow a digit.
    const space = hasModes(this.#codec) ? "" : " ";
    const want = text.slice(this.index, index) + space;
    for (let end = length; end > 0 && end >= length - 2 * LONGEST; end--) {
      const passed = bytes.subarray(0, end);
      const ended = concatBytes(passed, encodeUtf8(space));
      if (decodeAll(this.#codec, ended, this.mode) !== want) continue;
      if (index === text.length) return end;
      const mode = hasModes(this.#codec) ? modeAfter(passed, this.mode) : ASCII;
      const next = bytes.subarray(end, end + 2 * LONGEST);
      if (decodeAll(this.#codec, next, mode)[0] === text[index]) return end;
    }
  }
}

export function decodeAll(
  codec: Codec,
  bytes: Uint8Array,
  mode: string = ASCII,
): string {
  return decoderFor(codec, bytes, mode)(bytes, true).text;
}
