/** The platform's Unicode categories, as bit flags that are quick to ask for. */

export const LETTER = 1;
export const UPPER = 2;
export const LOWER = 4;
export const TITLE = 8;
export const MODIFIER = 16;
export const MARK = 32;
export const NUMBER = 64;
export const DIGIT = 128;
export const PUNCT = 256;
export const SYMBOL = 512;
const KNOWN = 1024;

// In the order of the flags.
const PATTERNS = [
  /\p{L}/u,
  /\p{Lu}/u,
  /\p{Ll}/u,
  /\p{Lt}/u,
  /\p{Lm}/u,
  /\p{M}/u,
  /\p{N}/u,
  /\p{Nd}/u,
  /\p{P}/u,
  /\p{S}/u,
];

/** Answers so far, in pages of 256 runes that are made on first use. */
const pages: (Uint16Array | undefined)[] = [];

export function categoriesOf(rune: number): number {
  const page = pages[rune >> 8] ??= new Uint16Array(256);
  return page[rune & 0xff] ||= lookUp(rune);
}

function lookUp(rune: number): number {
  const char = String.fromCodePoint(rune);
  return PATTERNS.reduce(
    (flags, pattern, bit) => pattern.test(char) ? flags | 1 << bit : flags,
    KNOWN,
  );
}

/** A letter, a mark or a digit of any script, or `_`. */
export function isWordRune(rune: number): boolean {
  return rune === 0x5f || (categoriesOf(rune) & (LETTER | MARK | DIGIT)) !== 0;
}
