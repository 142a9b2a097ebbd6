/**
 * Tells an input's encoding from its first bytes. Each answer depends on the
 * bytes alone, not on how they were cut up: where more of them could change it,
 * the answer is `"wait"`.
 */

import { CR, LF } from "../core/line_breaks.ts";
import type { Decoding } from "../encoding/codec.ts";
import { UTF16BE, UTF16LE, UTF8 } from "../encoding/unicode.ts";

/** How far into an input a sign of UTF-16 or UTF-32 counts. */
export const SNIFF_LENGTH = 512;

/** Where a sign starts, and what it is a sign of. */
interface Sign {
  index: number;
  verdict: "wait" | "utf-16le" | "utf-16be" | "utf-32";
}

const UTF32_MARKS = [[0xff, 0xfe, 0, 0], [0, 0, 0xfe, 0xff]];

/** The encoding that a byte order mark names, if `head` starts with one. */
export function findMark(
  head: Uint8Array,
  atEnd: boolean,
): Decoding | "utf-32" | "wait" | undefined {
  const fits = (mark: readonly number[]) =>
    (head.length >= mark.length || !atEnd) &&
    mark.every((byte, index) => (head[index] ?? byte) === byte);
  const wide = UTF32_MARKS.find(fits);
  const codec = [UTF8, UTF16LE, UTF16BE].find(({ mark }) => fits(mark!));
  if (head.length < ((wide ?? codec?.mark)?.length ?? 0)) return "wait";
  return wide ? "utf-32" : codec;
}

/**
 * The first sign, from index `from`, that `head` is UTF-16 or UTF-32 without a
 * mark. Signs start at a control byte, so ordinary text never has to wait.
 */
export function findSign(
  head: Uint8Array,
  from: number,
  atEnd: boolean,
): Sign | undefined {
  for (let index = from; index < Math.min(head.length, SNIFF_LENGTH); index++) {
    if (!isHighByte(head[index])) continue;
    const verdict = judge(head, index, atEnd);
    if (verdict) return { index, verdict };
  }
}

function judge(
  head: Uint8Array,
  index: number,
  atEnd: boolean,
): Sign["verdict"] | undefined {
  const littleEndian = index % 2 === 1;
  const utf16 = littleEndian ? "utf-16le" : "utf-16be";
  const next = head.subarray(index, index + 5);
  const lacks = (length: number) => next.length < length && !atEnd;

  if (lacks(2)) return "wait";
  // In any script, the first line break is a pair of bytes with a zero in it.
  const breakAt = (high: number) =>
    head[high] === 0 &&
    high + (littleEndian ? -1 : 1) === head.findIndex(isLineBreak);
  if (breakAt(index) && next[1] !== 0) return utf16;

  // A prompt that ends in a control character must not wait for more input.
  if (index > 1 && next[0] !== 0 && isLineBreak(next[1])) return undefined;

  // In the alphabets from Latin to Arabic, every other byte is a high byte.
  if (lacks(3)) return "wait";
  if (!isHighByte(next[2])) return undefined;
  if (lacks(5)) return "wait";
  const endsHere = next.length < 5 && head.length % 2 === 0;
  if (!isHighByte(next[4]) && !endsHere && !breakAt(index + 2)) {
    return undefined;
  }
  // A run of zeros is a hole in a file.
  if (next.every((byte) => byte === 0)) return undefined;
  return next.some((byte, at) => byte === 0 && next[at + 1] === 0)
    ? "utf-32"
    : utf16;
}

/** The high byte of a Latin, Greek, Cyrillic, Hebrew or Arabic unit. */
function isHighByte(byte: number | undefined): boolean {
  return byte === 0 || (byte !== undefined && byte >= 3 && byte <= 6);
}

function isLineBreak(byte: number | undefined): boolean {
  return byte === LF || byte === CR;
}
