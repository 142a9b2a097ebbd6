/** The engine's searches, except that a match never splits a surrogate pair. */

import {
  codePointAt,
  isHighSurrogate,
  isLowSurrogate,
  splitsPair,
} from "./utf16.ts";

/** Whether the engine could match `needle` against half of a pair. */
export function canSplitPair(needle: string): boolean {
  return needle === "" || isLowSurrogate(needle.charCodeAt(0)) ||
    isHighSurrogate(needle.charCodeAt(needle.length - 1));
}

export function find(text: string, needle: string, from = 0): number {
  let index = text.indexOf(needle, from);
  if (!canSplitPair(needle)) return index;
  while (index >= 0 && !isWhole(text, index, needle.length)) {
    index = text.indexOf(needle, index + 1);
  }
  return index;
}

export function findLast(text: string, needle: string): number {
  let index = text.lastIndexOf(needle);
  while (index >= 0 && !isWhole(text, index, needle.length)) {
    index = index === 0 ? -1 : text.lastIndexOf(needle, index - 1);
  }
  return index;
}

export function startsWith(text: string, prefix: string): boolean {
  return text.startsWith(prefix) && !splitsPair(text, prefix.length);
}

export function endsWith(text: string, suffix: string): boolean {
  return text.endsWith(suffix) &&
    !splitsPair(text, text.length - suffix.length);
}

/**
 * The index of each match, without overlaps. An empty needle matches before
 * each rune and at the end.
 */
export function* findAll(text: string, needle: string): Generator<number> {
  const step = Math.max(needle.length, 1);
  for (let from = 0; from <= text.length; from += step) {
    from = find(text, needle, from);
    if (from < 0) return;
    yield from;
  }
}

/** A test for the runes of `set`. */
export function runeSet(set: string): (rune: number) => boolean {
  // Searching a short set costs less than building a `Set` for one call.
  if (set.length <= 64) {
    return (rune) => find(set, String.fromCodePoint(rune)) >= 0;
  }
  const runes = new Set(Array.from(set, (char) => char.codePointAt(0)));
  return (rune) => runes.has(rune);
}

function isWhole(text: string, index: number, length: number): boolean {
  return !splitsPair(text, index) && !splitsPair(text, index + length);
}

/** -1, 0 or 1, in the order of code points. */
export function compareRunes(x: string, y: string): number {
  if (x === y) return 0;
  let at = 0;
  while (x.charCodeAt(at) === y.charCodeAt(at)) at++;
  if (splitsPair(x, at) || splitsPair(y, at)) at--;
  return (codePointAt(x, at) ?? -1) < (codePointAt(y, at) ?? -1) ? -1 : 1;
}

/** How many units, up to `most`, two texts share from the given indices. */
export function sharedLength(
  a: string,
  aStart: number,
  b: string,
  bStart: number,
  most: number,
): number {
  let length = 0;
  while (
    length < most &&
    a.charCodeAt(aStart + length) === b.charCodeAt(bStart + length)
  ) length++;
  return length;
}
