/** The legacy encodings in both directions, with their tables: no platform encodes any. */

import { TextDecoder } from "@exodus/bytes/encoding.js";
import { createMultibyteEncoder } from "@exodus/bytes/multi-byte.js";
import { createSinglebyteEncoder } from "@exodus/bytes/single-byte.js";
import type { Codec, Encoder } from "./codec.ts";
import { legacyDecoding, MULTIBYTE } from "./legacy_decoding.ts";

const ESCAPE = 0x1b;
const ESCAPE_LENGTH = 3;

export function legacyCodec(label: string, parameter: string): Codec {
  const decoding = legacyDecoding(label, parameter, TextDecoder);
  const { name } = decoding;
  return {
    ...decoding,
    encoder: () => name === "iso-2022-jp" ? modalEncoder(name) : encoder(name),
  };
}

function encoder(name: string): Encoder {
  const encode = MULTIBYTE.test(name)
    ? createMultibyteEncoder(name)
    : createSinglebyteEncoder(name);
  return (text) => {
    try {
      // The copy is a plain array, never a view of one of Node's pooled buffers.
      return new Uint8Array(encode(text));
    } catch (error) {
      if (error instanceof TypeError) return undefined;
      throw error;
    }
  };
}

/**
 * ISO-2022-JP switches modes with escapes, and two in a row are an error. So
 * each chunk is encoded after a character that restores the last chunk's mode,
 * and only the final one switches back to ASCII.
 */
function modalEncoder(name: string): Encoder {
  const encode = encoder(name);
  let opener = "";
  return (text, atEnd) => {
    const bytes = encode(opener + text, true);
    if (bytes === undefined) return undefined;
    const start = opener ? encode(opener, true)!.length - ESCAPE_LENGTH : 0;
    const reset = bytes.length - ESCAPE_LENGTH;
    opener = "";
    if (atEnd || bytes[reset] !== ESCAPE) return bytes.slice(start);
    const mode = bytes[bytes.lastIndexOf(ESCAPE, reset - 1) + 1]!;
    opener = String.fromCharCode(mode) === "$" ? "あ" : "¥";
    return bytes.slice(start, reset);
  };
}
