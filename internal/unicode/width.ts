/** How many terminal columns text takes. */

import { eastAsianWidth } from "get-east-asian-width";
import { splitGraphemes } from "unicode-segmenter/grapheme";
import { withoutEscapes } from "./escapes.ts";

const PRINTABLE_ASCII = /^[ -~]*$/;
// The two ranges are the vowels and final consonants of a Hangul syllable.
const ZERO_WIDTH =
  /[\p{Mn}\p{Me}\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{DI}\u1160-\u11ff\ud7b0-\ud7ff]/u;
const EMOJI_SEQUENCE =
  /^(?:\p{Emoji}[\ufe0f\u20e3]|\p{Regional_Indicator}{2}|\p{Extended_Pictographic}(?:\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic}))/u;

const WIDE = { ambiguousAsWide: true };
const NARROW = { ambiguousAsWide: false };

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
  if (grapheme.length === 1) return runeWidth(grapheme, isWide);
  if (EMOJI_SEQUENCE.test(grapheme)) return 2;
  let width = 0;
  for (const char of grapheme) width += runeWidth(char, isWide);
  return width;
}

function runeWidth(char: string, isWide: boolean): number {
  const rune = char.codePointAt(0)!;
  if (rune < 0x7f) return rune < 0x20 ? 0 : 1;
  return ZERO_WIDTH.test(char)
    ? 0
    : eastAsianWidth(rune, isWide ? WIDE : NARROW);
}
