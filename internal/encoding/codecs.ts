/** Turns chunks of bytes into text and back, in each WHATWG encoding. */

import { checkChoice } from "../core/checks.ts";
import { transcodeOnNode } from "../unicode/native.ts";
import { isHighSurrogate, isLowSurrogate } from "../unicode/utf16.ts";
import {
  bytesIn,
  concatBytes,
  decodeRune,
  encodeUtf8,
  isContinuation,
  sequenceLength,
} from "../unicode/utf8.ts";
import type { Codec, Decoder, Encoder } from "./codec.ts";

export const UTF8: Codec = {
  name: "utf-8",
  mark: [0xef, 0xbb, 0xbf],
  decoder: (lossy) => unicodeDecoder(utf8Decode(), lossy, wholeUtf8, validUtf8),
  encoder: () => (text) => text.isWellFormed() ? encodeUtf8(text) : undefined,
};
export const UTF16LE: Codec = /* @__PURE__ */ utf16Codec(true);
export const UTF16BE: Codec = /* @__PURE__ */ utf16Codec(false);

/** `name` is the parameter that holds the label, for the error. */
export async function loadCodec(label: string, name: string): Promise<Codec> {
  const known = platformName(label);
  const codec = [UTF8, UTF16LE, UTF16BE].find((each) => each.name === known);
  // The legacy tables take 40 ms to import.
  return codec ?? (await import("./legacy.ts")).legacyCodec(label, name);
}

/** Reads the `invalid` option. */
export function isLossy(invalid: "throw" | "replace" = "throw"): boolean {
  return checkChoice(invalid, "invalid", ["throw", "replace"]) === "replace";
}

/** The number of leading bytes that have some quality. */
type Measure = (bytes: Uint8Array) => number;

function platformName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

// On Deno, `fatal` and `stream` each make decoding up to seven times as slow.
// So bytes are cut at the last whole character, and are checked only if the
// text has a U+FFFD.
function unicodeDecoder(
  decode: (bytes: Uint8Array) => string,
  lossy: boolean,
  wholeLength: Measure,
  validLength: Measure,
): Decoder {
  let carry: Uint8Array | undefined;
  return (chunk, atEnd) => {
    const all = carry ? concatBytes(carry, chunk) : chunk;
    const bytes = all.subarray(0, atEnd ? all.length : wholeLength(all));
    carry = bytes.length < all.length
      ? new Uint8Array(all.subarray(bytes.length))
      : undefined;
    const text = decode(bytes);
    const length = lossy || !text.includes("\ufffd")
      ? bytes.length
      : validLength(bytes);
    const valid = length === bytes.length;
    return { text: valid ? text : decode(bytes.subarray(0, length)), valid };
  };
}

function platformDecode(name: string): (bytes: Uint8Array) => string {
  const decoder = new TextDecoder(name, { ignoreBOM: true });
  return (bytes) => decoder.decode(bytes);
}

function utf8Decode(): (bytes: Uint8Array) => string {
  const decode = platformDecode("utf-8");
  return (bytes) => transcodeOnNode(bytes) ?? decode(bytes);
}

function wholeUtf8(bytes: Uint8Array): number {
  const { length } = bytes;
  for (let index = length - 1; index >= 0 && index >= length - 3; index--) {
    const byte = bytes[index]!;
    if (isContinuation(byte)) continue;
    const isLead = byte >= 0xc2 && byte <= 0xf4;
    return isLead && index + sequenceLength(byte) > length ? index : length;
  }
  return length;
}

function validUtf8(bytes: Uint8Array): number {
  let index = 0;
  while (index < bytes.length) {
    const rune = decodeRune(bytes, index);
    if (rune < 0) break;
    index += bytesIn(rune);
  }
  return index;
}

function utf16Codec(littleEndian: boolean): Codec {
  const name = littleEndian ? "utf-16le" : "utf-16be";
  const low = littleEndian ? 0 : 1;
  const unitAt = (bytes: Uint8Array, index: number) =>
    index >= 0 && index + 1 < bytes.length
      ? bytes[index + 1 - low]! << 8 | bytes[index + low]!
      : -1;
  const whole: Measure = (bytes) => {
    const end = bytes.length - bytes.length % 2;
    return isHighSurrogate(unitAt(bytes, end - 2)) ? end - 2 : end;
  };
  const valid: Measure = (bytes) => {
    for (let index = 0;; index += 2) {
      const unit = unitAt(bytes, index);
      if (unit < 0 || isLowSurrogate(unit)) return index;
      if (!isHighSurrogate(unit)) continue;
      if (!isLowSurrogate(unitAt(bytes, index + 2))) return index;
      index += 2;
    }
  };
  const encode: Encoder = (text) => {
    if (!text.isWellFormed()) return undefined;
    const view = new DataView(new ArrayBuffer(2 * text.length));
    for (let index = 0; index < text.length; index++) {
      view.setUint16(2 * index, text.charCodeAt(index), littleEndian);
    }
    return new Uint8Array(view.buffer);
  };
  return {
    name,
    mark: littleEndian ? [0xff, 0xfe] : [0xfe, 0xff],
    decoder: (lossy) =>
      unicodeDecoder(platformDecode(name), lossy, whole, valid),
    encoder: () => encode,
  };
}
