/** How many terminal columns text takes. */

import { eastAsianWidth } from "get-east-asian-width";
import { splitGraphemes } from "unicode-segmenter/grapheme";

const PRINTABLE_ASCII = /^[ -~]*$/;
// The two ranges are the vowels and final consonants of a Hangul syllable.
const ZERO_WIDTH =
  /[\p{Mn}\p{Me}\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{DI}\u1160-\u11ff\ud7b0-\ud7ff]/u;
const EMOJI_SEQUENCE =
  /^(?:\p{Emoji}[\ufe0f\u20e3]|\p{Regional_Indicator}{2}|\p{Extended_Pictographic}(?:\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic}))/u;

export function textWidth(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  let width = 0;
  for (const grapheme of splitGraphemes(text)) width += graphemeWidth(grapheme);
  return width;
}

export function graphemeWidth(grapheme: string): number {
  if (grapheme.length === 1) return runeWidth(grapheme);
  if (EMOJI_SEQUENCE.test(grapheme)) return 2;
  let width = 0;
  for (const char of grapheme) width += runeWidth(char);
  return width;
}

function runeWidth(char: string): number {
  const rune = char.codePointAt(0)!;
  if (rune < 0x7f) return rune < 0x20 ? 0 : 1;
  return ZERO_WIDTH.test(char) ? 0 : eastAsianWidth(rune);
}
