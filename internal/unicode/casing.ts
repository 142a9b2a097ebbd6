/** Unicode's full case mappings, with titlecase derived from the other two. */

import { categoriesOf, MARK, MODIFIER, TITLE } from "./categories.ts";
import { skipRunes } from "./rune_walk.ts";
import { codePointAt, runeBefore, unitsIn } from "./utf16.ts";

const CHANGES_IN_TITLE = /\p{Changes_When_Titlecased}/u;
const THROUGH_FIRST_CASED = /^\P{Cased}*\p{Cased}?/u;
const SAME_FOLD = /^(.)\1$/isu;
const IOTA_SUBSCRIPT = "\u0345";

export function lower(text: string, locale?: string): string {
  return locale ? text.toLocaleLowerCase(locale) : text.toLowerCase();
}

export function upper(text: string, locale?: string): string {
  return locale ? text.toLocaleUpperCase(locale) : text.toUpperCase();
}

/** The titlecase of a single rune. */
export function titleChar(char: string, locale?: string): string {
  // In titlecase a locale matters only to "i", which is dotted in Turkish.
  if (char < "\x80") return upper(char, locale);
  if (!CHANGES_IN_TITLE.test(char)) return char;

  // A Latin digraph has a form of its own, just before its lowercase: ǅ, ǆ.
  const small = char.toLowerCase();
  const before = small.codePointAt(0)! - 1;
  if (categoriesOf(before) & TITLE) {
    const digraph = String.fromCodePoint(before);
    if (digraph.toLowerCase() === small) return digraph;
  }

  // Uppercase turns a Greek iota subscript into a letter; titlecase keeps it.
  const capital = char.toUpperCase();
  if (capital.length > 1 && char.normalize("NFD").endsWith(IOTA_SUBSCRIPT)) {
    const kept = capital.slice(0, -1) + IOTA_SUBSCRIPT;
    const composed = kept.normalize("NFC");
    return composed.length === 1 ? composed : kept;
  }

  // Of a ligature, only the first letter is a capital: ß gives Ss.
  const head = THROUGH_FIRST_CASED.exec(capital)![0];
  return head + capital.slice(head.length).toLowerCase();
}

/** The titlecase of a rune that has `marks` after it, with those marks. */
export function titleMarked(
  char: string,
  marks: string,
  locale?: string,
): string {
  // Lithuanian writes out the dot of an "i" under an accent, and drops it from an "I".
  const dot = locale && isSoftDotted(char) ? marks.indexOf("\u0307") + 1 : 0;
  const dotted = char + marks.slice(0, dot);
  const dropsDot = dot > 0 &&
    upper(dotted, locale).length < upper(dotted).length;
  return titleChar(char, locale) +
    (dropsDot ? marks.slice(0, dot - 1) + marks.slice(dot) : marks);
}

/** Whether a letter has a dot that an accent replaces, as "i" and "j" do. */
export function isSoftDotted(char: string): boolean {
  return /\p{Soft_Dotted}/u.test(char);
}

/** The index after the marks from `start`. A regex would overflow on millions. */
export function skipMarks(text: string, start: number): number {
  return skipRunes(text, (rune) => categoriesOf(rune) & MARK, true, start);
}

/** A word with its first rune in titlecase and the rest in lowercase. */
export function capitalizeWord(word: string, locale?: string): string {
  if (word === "") return word;
  // The whole word is lowercased, as a final sigma depends on what precedes it.
  const small = lower(word, locale);
  if (!locale && word < "\x80") return word[0]!.toUpperCase() + small.slice(1);
  // A modifier letter has no case, so the capital comes after it: ʻŌlelo.
  let start = skipRunes(word, (rune) => categoriesOf(rune) & MODIFIER, true);
  if (start === word.length) start -= unitsIn(runeBefore(word, start));
  const marks = start + unitsIn(codePointAt(word, start)!);
  const end = skipMarks(word, marks);
  return word.slice(0, start) +
    titleMarked(word.slice(start, marks), word.slice(marks, end), locale) +
    small.slice(lower(word.slice(0, end), locale).length);
}

/** Whether two runes are the same under simple case folding. */
export function sameFold(a: number, b: number): boolean {
  if (a === b) return true;
  if (a < 0x80 && b < 0x80) {
    const small = a | 0x20;
    return small === (b | 0x20) && small >= 0x61 && small <= 0x7a;
  }
  return SAME_FOLD.test(String.fromCodePoint(a, b));
}
