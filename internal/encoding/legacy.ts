/**
 * The WHATWG encodings other than UTF-8 and UTF-16. Node 20's own decoder
 * misreads several of them, and no platform encodes any.
 */

import { normalizeEncoding, TextDecoder } from "@exodus/bytes/encoding.js";
import { createMultibyteEncoder } from "@exodus/bytes/multi-byte.js";
import { createSinglebyteEncoder } from "@exodus/bytes/single-byte.js";
import { invalid } from "../core/messages.ts";
import type { Codec, Decoder, Encoder } from "./codec.ts";

const MULTIBYTE = /^(?:big5|euc-jp|euc-kr|gb18030|gbk|iso-2022-jp|shift_jis)$/;
const ESCAPE = 0x1b;
const ESCAPE_LENGTH = 3;

export function legacyCodec(label: string, parameter: string): Codec {
  const name = normalizeEncoding(label);
  // "replacement" stands for the encodings that the standard refuses to read.
  if (name === null || name === "replacement") {
    const expected = 'a WHATWG encoding such as "utf-8" or "windows-1252"';
    throw new RangeError(invalid(parameter, expected, label));
  }
  return {
    name,
    decoder: (lossy) => lossy ? lossyDecoder(name) : strictDecoder(name),
    encoder: () => name === "iso-2022-jp" ? modalEncoder(name) : encoder(name),
  };
}

function lossyDecoder(name: string): Decoder {
  const decoder = new TextDecoder(name);
  return (bytes, atEnd) => ({
    text: decoder.decode(bytes, { stream: !atEnd }),
    valid: true,
  });
}

// A decoder that throws tells nothing of where. So a second one stays a chunk
// behind, in the right state to go through a bad chunk byte by byte.
function strictDecoder(name: string): Decoder {
  const scout = new TextDecoder(name, { fatal: true });
  const follower = new TextDecoder(name, { fatal: true });
  return (bytes, atEnd) => {
    let text = "";
    try {
      scout.decode(bytes, { stream: !atEnd });
      return { text: follower.decode(bytes, { stream: !atEnd }), valid: true };
    } catch {
      // The follower finds the place.
    }
    try {
      for (const byte of bytes) {
        text += follower.decode(Uint8Array.of(byte), { stream: true });
      }
    } catch {
      // `text` now ends at the bad bytes.
    }
    return { text, valid: false };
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
