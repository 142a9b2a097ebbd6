/** Decodes the WHATWG encodings other than UTF-8 and UTF-16. */

// A browser's bundle gets the browser's own decoders, and none of the tables.
// Elsewhere this is the full library, as Node 20 misreads several encodings.
import {
  normalizeEncoding,
  TextDecoder,
} from "@exodus/bytes/encoding-browser.js";
import { invalid } from "../core/messages.ts";
import { concatBytes } from "../unicode/utf8.ts";
import {
  type Decoder,
  type Decoding,
  findReplacements,
  hideReplacements,
} from "./codec.ts";

export const MULTIBYTE =
  /^(?:big5|euc-jp|euc-kr|gb18030|gbk|iso-2022-jp|shift_jis)$/;
/** No byte below this is part of a longer character, so each ends any before it. */
const LEAST_TRAIL = 0x30;
/** Only the decoder of gb18030 and GBK has a spelling of U+FFFD. */
const GB_REPLACEMENT = [0x84, 0x31, 0xa4, 0x37];

type Native = new (name: string) => {
  decode(bytes: Uint8Array, options: { stream: boolean }): string;
};

/** `parameter` holds the label, for the error. */
export function legacyDecoding(
  label: string,
  parameter: string,
  Native: Native = TextDecoder,
): Decoding {
  const name = normalizeEncoding(label);
  // "replacement" stands for the encodings that the standard refuses to read.
  if (name === null || name === "replacement") {
    const expected = 'a WHATWG encoding such as "utf-8" or "windows-1252"';
    throw new RangeError(invalid(parameter, expected, label));
  }
  return {
    name,
    isMultibyte: MULTIBYTE.test(name),
    decoder: (mostBad) => decoder(name, Native, mostBad),
  };
}

function decoder(name: string, Native: Native, mostBad: number): Decoder {
  const native = new Native(name);
  const isMultibyte = MULTIBYTE.test(name);
  const twin = mostBad > 0 && name.startsWith("gb")
    ? hidingDecoder(new Native(name))
    : undefined;
  return (bytes, atEnd) => {
    // ISO-2022-JP has modes, so a decoder can start nowhere but at the start.
    const end = name === "iso-2022-jp"
      ? 0
      : isMultibyte && !atEnd
      ? bytes.findLastIndex((byte) => byte < LEAST_TRAIL) + 1
      : bytes.length;
    const rest = bytes.subarray(end);
    const head = native.decode(bytes.subarray(0, end), {
      stream: !atEnd || rest.length > 0,
    });
    const tail = rest.length > 0 ? native.decode(rest, { stream: !atEnd }) : "";
    const text = head + tail;
    return {
      text,
      bad: findReplacements(twin?.(bytes, atEnd) ?? text, mostBad),
      restart: end > 0 ? { bytes: rest.length, units: tail.length } : undefined,
    };
  };
}

/** Decodes to a text of the same length, which has U+FFFD only for bad bytes. */
function hidingDecoder(
  native: InstanceType<Native>,
): (bytes: Uint8Array, atEnd: boolean) => string {
  const last = GB_REPLACEMENT.length - 1;
  let before = new Uint8Array(0);
  return (bytes, atEnd) => {
    const all = concatBytes(before, bytes);
    const hidden = hideReplacements(all, GB_REPLACEMENT, last).subarray(
      before.length,
    );
    before = all.slice(-last);
    return native.decode(hidden, { stream: !atEnd });
  };
}
