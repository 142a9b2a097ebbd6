/** The one word splitter behind every case conversion. */

import {
  categoriesOf,
  LETTER,
  LOWER,
  MARK,
  MODIFIER,
  NUMBER,
  TITLE,
  UPPER,
} from "./categories.ts";
import { unitsIn } from "./utf16.ts";

/** Which changes end a word. A separator always does. */
export interface WordRules {
  /** A change of case: `fooBar`, `HTTPServer`. */
  splitCase: boolean;
  /** A change between digits and letters: `sha256`. */
  splitDigits: boolean;
}

const SEPARATOR = 0;
const SMALL = 1;
const CAPITAL = 2;
const CASELESS = 3;
const DIGIT = 4;
/** Stays with its neighbours and tells nothing of case, as a mark does. */
const NEUTRAL = 5;
/** Part of a word only between two of its characters, as an apostrophe is. */
const LINK = 6;

/** The start and the end of each word, one after the other. */
export function findWords(text: string, rules: WordRules): number[] {
  const bounds: number[] = [];
  let start = -1;
  // The last kind in this word that was not neutral, and its last case.
  let previous = SEPARATOR;
  let lastCase = SEPARATOR;
  for (let index = 0; index < text.length;) {
    const rune = text.codePointAt(index)!;
    const next = index + unitsIn(rune);
    let kind = kindOf(rune);
    if (kind === LINK) {
      const links = start >= 0 && isLinked(rune, kindAt(text, next));
      // What follows an apostrophe never starts a word: "o'Clock".
      if (links && isApostrophe(rune)) previous = SEPARATOR;
      kind = links ? NEUTRAL : SEPARATOR;
    } else if (kind === NEUTRAL && start < 0 && isEmojiMark(rune)) {
      kind = SEPARATOR;
    }

    if (kind === SEPARATOR) {
      if (start >= 0) bounds.push(start, index);
      start = -1;
      previous = lastCase = SEPARATOR;
    } else if (start < 0) {
      start = index;
    } else if (kind !== NEUTRAL && previous !== SEPARATOR) {
      const splits =
        (rules.splitDigits && (kind === DIGIT) !== (previous === DIGIT)) ||
        (rules.splitCase && kind === CAPITAL &&
          startsWord(text, start, index, next, previous, lastCase));
      if (splits) {
        bounds.push(start, index);
        start = index;
        lastCase = SEPARATOR;
      }
    }
    if (kind !== NEUTRAL) previous = kind;
    if (kind === SMALL || kind === CAPITAL) lastCase = kind;
    index = next;
  }
  if (start >= 0) bounds.push(start, text.length);
  return bounds;
}

/** Whether the capital from `index` to `next` starts a new word. */
function startsWord(
  text: string,
  start: number,
  index: number,
  next: number,
  previous: number,
  lastCase: number,
): boolean {
  if (previous === CASELESS || lastCase === SMALL) return true;
  // After capitals or digits, only a capitalized word is new: "HTTPServer".
  while (kindAt(text, next) === NEUTRAL) {
    next += unitsIn(text.codePointAt(next)!);
  }
  if (kindAt(text, next) !== SMALL) return false;
  if (previous === DIGIT) return true;

  // A single small letter may still belong to the acronym: "IPv6", "URLs".
  const after = kindAt(text, next + 1);
  if (text[next] === "v") return after !== DIGIT;
  if (text[next] !== "s" || after === SMALL || after === NEUTRAL) return true;
  // "URLIsValid" has a word there, and "APIsFor" has a plural.
  return "AI".includes(text[index]!) && index - start >= 3 && after === CAPITAL;
}

function isApostrophe(rune: number): boolean {
  return rune === 0x27 || rune === 0x2019;
}

function isLinked(rune: number, following: number): boolean {
  // A joiner may also end a word, where it shapes the last letter.
  return !isApostrophe(rune) || (following >= SMALL && following <= CASELESS);
}

/** A variation selector or a keycap, which is dropped with its symbol. */
function isEmojiMark(rune: number): boolean {
  return rune === 0xfe0e || rune === 0xfe0f || rune === 0x20e3;
}

function kindAt(text: string, index: number): number {
  return index < text.length ? kindOf(text.codePointAt(index)!) : SEPARATOR;
}

function kindOf(rune: number): number {
  if (rune >= 0x80) return unicodeKindOf(rune);
  if (rune >= 0x61) return rune <= 0x7a ? SMALL : SEPARATOR;
  if (rune >= 0x41) return rune <= 0x5a ? CAPITAL : SEPARATOR;
  if (rune >= 0x30) return rune <= 0x39 ? DIGIT : SEPARATOR;
  return isApostrophe(rune) ? LINK : SEPARATOR;
}

function unicodeKindOf(rune: number): number {
  // Joiners and soft hyphens stand inside words, and ß inside capitals too.
  if (
    isApostrophe(rune) || rune === 0x200c || rune === 0x200d || rune === 0xad
  ) return LINK;
  const categories = categoriesOf(rune);
  if (categories & (MARK | MODIFIER) || rune === 0xdf) return NEUTRAL;
  if (categories & LOWER) return SMALL;
  if (categories & (UPPER | TITLE)) return CAPITAL;
  if (categories & LETTER) return CASELESS;
  return categories & NUMBER ? DIGIT : SEPARATOR;
}
