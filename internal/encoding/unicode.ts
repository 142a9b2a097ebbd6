/** Turns chunks of bytes into text, in UTF-8 and UTF-16. */

import { checkChoice } from "../core/checks.ts";
import { transcodeOnNode } from "../unicode/native.ts";
import { isHighSurrogate } from "../unicode/utf16.ts";
import {
  concatBytes,
  isContinuation,
  sequenceLength,
} from "../unicode/utf8.ts";
import {
  type Decoder,
  type Decoding,
  findReplacements,
  hideReplacements,
} from "./codec.ts";

const BLOCK_BYTES = 128 * 1024;

export const UTF8: Decoding = {
  name: "utf-8",
  mark: [0xef, 0xbb, 0xbf],
  decoder: (mostBad) =>
    unicodeDecoder(
      utf8Decode(),
      mostBad,
      wholeUtf8,
      (bytes) => hideReplacements(bytes, [0xef, 0xbf, 0xbd], 2),
    ),
};
export const UTF16LE: Decoding = /* @__PURE__ */ utf16Decoding(true);
export const UTF16BE: Decoding = /* @__PURE__ */ utf16Decoding(false);

/** The Unicode encoding that a label names, if it names one. */
export function unicodeDecoding(label: string): Decoding | undefined {
  const known = platformName(label);
  return [UTF8, UTF16LE, UTF16BE].find((each) => each.name === known);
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
  mostBad: number,
  wholeLength: Measure,
  hide: (bytes: Uint8Array) => Uint8Array,
): Decoder {
  let carry: Uint8Array | undefined;
  return (chunk, atEnd) => {
    const all = carry ? concatBytes(carry, chunk) : chunk;
    const bytes = all.subarray(0, atEnd ? all.length : wholeLength(all));
    carry = bytes.length < all.length
      ? new Uint8Array(all.subarray(bytes.length))
      : undefined;
    const text = decode(bytes);
    let bad = findReplacements(text, mostBad);
    const hidden = bad.length > 0 ? hide(bytes) : bytes;
    if (hidden !== bytes) bad = findReplacements(decode(hidden), mostBad);
    return { text, bad, restart: { bytes: carry?.length ?? 0, units: 0 } };
  };
}

function platformDecode(name: string): (bytes: Uint8Array) => string {
  const decoder = new TextDecoder(name, { ignoreBOM: true });
  return (bytes) => decoder.decode(bytes);
}

/** One bad byte slows a whole call, so a large input is decoded block by block. */
function utf8Decode(): (bytes: Uint8Array) => string {
  const decode = platformDecode("utf-8");
  return (bytes) => {
    let text = "";
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      const most = bytes.subarray(start, start + BLOCK_BYTES);
      end += start + most.length < bytes.length ? wholeUtf8(most) : most.length;
      const block = bytes.subarray(start, end);
      text += transcodeOnNode(block) ?? decode(block);
    }
    return text;
  };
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

function utf16Decoding(littleEndian: boolean): Decoding {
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
  const hide = (bytes: Uint8Array) =>
    hideReplacements(bytes, littleEndian ? [0xfd, 0xff] : [0xff, 0xfd], low);
  return {
    name,
    mark: littleEndian ? [0xff, 0xfe] : [0xfe, 0xff],
    decoder: (mostBad) =>
      unicodeDecoder(platformDecode(name), mostBad, whole, hide),
  };
}
