/** Surrogate pairs, and other facts about the units of a JavaScript string. */

export const MAX_RUNE = 0x10ffff;
export const REPLACEMENT_RUNE = 0xfffd;
export const BYTE_ORDER_MARK = "\ufeff";

export function isSurrogate(rune: number): boolean {
  return rune >= 0xd800 && rune <= 0xdfff;
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

export function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}

/** Whether `index` falls between the halves of a surrogate pair. */
export function splitsPair(text: string, index: number): boolean {
  return index > 0 && index < text.length &&
    isLowSurrogate(text.charCodeAt(index)) &&
    isHighSurrogate(text.charCodeAt(index - 1));
}

/** The number of UTF-16 units in a rune. */
export function unitsIn(rune: number): number {
  return rune > 0xffff ? 2 : 1;
}

/**
 * `text.codePointAt(index)`. Once it is optimized, the native method in newer V8
 * reads past the end of a slice that ends in half a pair.
 */
export function codePointAt(text: string, index: number): number | undefined {
  return index === text.length - 1 && index >= 0
    ? text.charCodeAt(index)
    : text.codePointAt(index);
}

/** The rune that ends just before `index`, which must be above 0. */
export function runeBefore(text: string, index: number): number {
  const unit = text.charCodeAt(index - 1);
  return isLowSurrogate(unit) && splitsPair(text, index - 1)
    ? text.codePointAt(index - 2)!
    : unit;
}

/** Whether a unit is Unicode `White_Space`, none of which takes two units. */
export function isSpaceUnit(unit: number): boolean {
  if (unit <= 0x20) return unit === 0x20 || (unit >= 0x09 && unit <= 0x0d);
  return unit >= 0x85 && isWideSpace(unit);
}

/** The first index in `[start, end)` that is not whitespace, or `end`. */
export function skipSpace(text: string, start: number, end: number): number {
  while (start < end && isSpaceUnit(text.charCodeAt(start))) start++;
  return start;
}

/** Where the whitespace at the end of `[start, end)` begins. */
export function skipSpaceBack(
  text: string,
  start: number,
  end: number,
): number {
  while (end > start && isSpaceUnit(text.charCodeAt(end - 1))) end--;
  return end;
}

/** Has loops of its own, as calling the two above takes a third longer. */
export function stripSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpaceUnit(text.charCodeAt(start))) start++;
  while (end > start && isSpaceUnit(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** The same text in memory of its own: an engine's slice pins its parent. */
export function unpin(text: string): string {
  // Slicing a concatenation flattens it first, into a new buffer.
  return (" " + text).slice(1);
}

/** Moves the boundaries between chunks of text out of surrogate pairs. */
export class PairJoiner {
  #half = "";

  /** The text that is safe to use. With `flush`, nothing is held back. */
  push(chunk: string, flush: boolean): string {
    const text = this.#half + chunk;
    const hold = !flush && isHighSurrogate(text.charCodeAt(text.length - 1));
    this.#half = hold ? text.slice(-1) : "";
    return hold ? text.slice(0, -1) : text;
  }
}

// Spelled out because every letter outside ASCII comes through here.
function isWideSpace(unit: number): boolean {
  if (unit < 0x2000) return unit === 0x85 || unit === 0xa0 || unit === 0x1680;
  return unit <= 0x200a || unit === 0x2028 || unit === 0x2029 ||
    unit === 0x202f || unit === 0x205f || unit === 0x3000;
}
