/** How many terminal columns text takes. */

import { eastAsianWidth } from "get-east-asian-width";
import { splitGraphemes } from "unicode-segmenter/grapheme";
import { withoutEscapes } from "./escapes.ts";
import { lazyPattern } from "./lazy_pattern.ts";
import { codePointAt, unitsIn } from "./utf16.ts";

const PRINTABLE_ASCII = /^[ -~]*$/;
// The two ranges are the vowels and final consonants of a Hangul syllable.
const zeroWidthPattern = lazyPattern(
  String
    .raw`[\p{Mn}\p{Me}\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{DI}\u1160-\u11ff\ud7b0-\ud7ff]`,
  "u",
);
const emojiSequencePattern = lazyPattern(
  String
    .raw`^(?:\p{Emoji}[\ufe0f\u20e3]|\p{Regional_Indicator}{2}|\p{Extended_Pictographic}(?:\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic}))`,
  "u",
);

/** With `isWide`, a character of ambiguous width takes two columns. Escapes take none. */
export function textWidth(text: string, isWide = false): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  const shown = withoutEscapes(text);
  if (shown !== text && PRINTABLE_ASCII.test(shown)) return shown.length;
  let width = 0;
  for (const grapheme of splitGraphemes(shown)) {
    width += graphemeWidth(grapheme, isWide);
  }
  return width;
}

export function graphemeWidth(grapheme: string, isWide = false): number {
  const first = grapheme.codePointAt(0)!;
  if (grapheme.length === unitsIn(first)) return runeWidth(first, isWide);
  if (emojiSequencePattern().test(grapheme)) return 2;
  let width = 0;
  for (const char of grapheme) width += runeWidth(char.codePointAt(0)!, isWide);
  return width;
}

/** The width of a range in which each rune is a grapheme. */
export function plainWidth(text: string, start = 0, end = text.length): number {
  let width = 0;
  for (let rune; start < end; start += unitsIn(rune)) {
    width += runeWidth(rune = codePointAt(text, start)!, false);
  }
  return width;
}

/** By rune, in pages made on first use: 1 more than its width, or `AMBIGUOUS`. */
const widths: (Uint8Array | undefined)[] = [];
const AMBIGUOUS = 4;

function runeWidth(rune: number, isWide: boolean): number {
  if (rune < 0x7f) return rune < 0x20 ? 0 : 1;
  const page = widths[rune >> 8] ??= new Uint8Array(256);
  const known = page[rune & 0xff] ||= lookUp(rune);
  return known === AMBIGUOUS ? 1 + +isWide : known - 1;
}

function lookUp(rune: number): number {
  if (zeroWidthPattern().test(String.fromCodePoint(rune))) return 1;
  const width = eastAsianWidth(rune);
  return width === eastAsianWidth(rune, { ambiguousAsWide: true })
    ? width + 1
    : AMBIGUOUS;
}
