/** Turns text into UTF-8 or UTF-16. It is apart from the decoders, which are all that a scanner needs. */
import { encodeUtf8 } from "../unicode/utf8.ts";
import type { Codec, Decoding } from "./codec.ts";
import { UTF16LE, UTF8 } from "./unicode.ts";

/** Adds its encoder to one of the three Unicode encodings. */
export function unicodeCodec(decoding: Decoding): Codec {
  const encode = decoding === UTF8
    ? encodeUtf8
    : (text: string) => encodeUtf16(text, decoding === UTF16LE);
  return {
    ...decoding,
    encoder: () => (text) => text.isWellFormed() ? encode(text) : undefined,
  };
}

function encodeUtf16(
  text: string,
  littleEndian: boolean,
): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(2 * index, text.charCodeAt(index), littleEndian);
  }
  return new Uint8Array(view.buffer);
}
