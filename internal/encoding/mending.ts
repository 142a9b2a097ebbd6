/** Encodes a text that may have characters which the encoding lacks. */

import { splitsPair } from "../unicode/utf16.ts";
import { joinBytes } from "../unicode/utf8.ts";
import type { Codec, Encoder } from "./codec.ts";

/** Only the block with such a character takes the slow path. */
const BLOCK_UNITS = 64 * 1024;
/** And in that, only a block of this size goes a character at a time. */
const SMALL_BLOCK = 1024;

/** The first character that an encoding lacks. */
interface Lack {
  char: string;
  index: number;
}

/** With `lossy`, the encoder writes "?" for each such character. */
export function mendingEncoder(
  codec: Codec,
): (
  text: string,
  atEnd: boolean,
  lossy: boolean,
) => Uint8Array<ArrayBuffer> | Lack {
  const encode = codec.encoder();
  let probe: Encoder | undefined;
  const answers = new Map<string, boolean>();
  const isKnown = (char: string) => {
    if (!answers.has(char)) {
      answers.set(char, (probe ??= codec.encoder())(char, true) !== undefined);
    }
    return answers.get(char);
  };
  return (text, atEnd, lossy) => {
    const parts: Uint8Array<ArrayBuffer>[] = [];
    let lack: Lack | undefined;
    const add = (start: number, end: number): void => {
      const block = text.slice(start, end);
      const isLast = atEnd && end === text.length;
      // The Unicode encodings refuse a text quickly, where the others work up to the fault.
      const bytes = codec.mark || block.length <= BLOCK_UNITS + 1
        ? encode(block, isLast)
        : undefined;
      if (bytes) parts.push(bytes);
      else if (block.length <= SMALL_BLOCK + 1) {
        const mended = block.replace(/./gsu, (char, index: number) => {
          if (isKnown(char)) return char;
          if (!lossy) lack ??= { char, index: start + index };
          return "?";
        });
        parts.push(encode(mended, isLast)!);
      } else {
        const size = block.length > BLOCK_UNITS + 1 ? BLOCK_UNITS : SMALL_BLOCK;
        while (start < end && !lack) {
          const cut = Math.min(start + size, end);
          add(start, start = splitsPair(text, cut) ? cut + 1 : cut);
        }
      }
    };
    add(0, text.length);
    return lack ?? (parts.length === 1 ? parts[0]! : joinBytes(parts));
  };
}
