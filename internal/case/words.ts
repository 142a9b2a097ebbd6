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
} from "../unicode/categories.ts";
import { codePointAt, unitsIn } from "../unicode/utf16.ts";

/** Which changes end a word. A separator always does. */
interface WordRules {
  /** A change of case: `fooBar`, `HTTPServer`. */
  splitCase: boolean;
  /** A change between digits and letters: `sha256`. */
  splitDigits: boolean;
}

const SMALL = 1;
const CAPITAL = 2;
const CASELESS = 3;
const DIGIT = 4;
/** Stays with its neighbours and tells nothing of case, as a mark does. */
const NEUTRAL = 5;
/** Part of a word only between two of its characters, as an apostrophe is. */
const LINK = 6;
const SEPARATOR = 7;

/** With their kin in Armenian and Hebrew, which also stand inside words. */
export const APOSTROPHES = "'’\u055a\u055b\u055c\u055e\u05f3\u05f4";
/** The soft hyphen, and the invisible characters that join or shape letters. */
const JOINERS = "\u00ad\u180e\u200c\u200d\u2060";
const CATALAN_DOT = "·";
const LINKS = /* @__PURE__ */ new Set(
  /* @__PURE__ */ Array.from(
    APOSTROPHES + JOINERS + CATALAN_DOT,
    (char) => char.charCodeAt(0),
  ),
);

/** The letters of a plain word are below this: from Latin to Armenian. */
export const PLAIN_LIMIT = 0x590;
/** The kinds of those runes, or 0 until first asked for. */
const kinds = /* @__PURE__ */ new Uint8Array(PLAIN_LIMIT);

/** The start and the end of each word, one after the other. */
export function findWords(text: string, rules: WordRules): number[] {
  const bounds: number[] = [];
  for (let start = wordStart(text, 0); start < text.length;) {
    const end = wordEnd(text, start, rules);
    bounds.push(start, end);
    start = wordStart(text, end);
  }
  return bounds;
}

/** Where the next word starts, or the text's length. */
export function wordStart(text: string, index: number): number {
  while (index < text.length) {
    const rune = codePointAt(text, index)!;
    const kind = kindOf(rune);
    if (kind < NEUTRAL || (kind === NEUTRAL && !isEmojiMark(rune))) break;
    index += unitsIn(rune);
  }
  return index;
}

/** Where the word that starts at `start` ends. */
export function wordEnd(text: string, start: number, rules: WordRules): number {
  // The last kind in this word that was not neutral, and its last case.
  let previous = SEPARATOR;
  let lastCase = SEPARATOR;
  let index = start;
  while (index < text.length) {
    const rune = codePointAt(text, index)!;
    const kind = kindOf(rune);
    if (kind === SEPARATOR) break;
    const next = index + unitsIn(rune);
    if (kind === LINK) {
      if (!isLinked(text, index)) break;
      // What follows an apostrophe never starts a word: "o'Clock".
      if (APOSTROPHES.includes(text[index]!)) previous = SEPARATOR;
    } else if (kind !== NEUTRAL) {
      const splits = previous !== SEPARATOR &&
        ((rules.splitDigits && (kind === DIGIT) !== (previous === DIGIT)) ||
          (kind === CAPITAL && rules.splitCase &&
            (previous === CASELESS || lastCase === SMALL ||
              startsWord(text, start, index, previous))));
      if (splits) break;
      previous = kind;
      if (kind <= CAPITAL) lastCase = kind;
    }
    index = kind === SMALL ? skipSmall(text, next) : next;
  }
  return index;
}

/**
 * Like `wordEnd` for a plain word, and -1 for any other. Most words are plain:
 * a letter and then small ones, up to a separator or a capital.
 */
export function plainWordEnd(text: string, start: number): number {
  if (knownKindAt(text, start) > CAPITAL) return -1;
  const end = skipSmall(text, start + 1);
  const next = end < text.length ? knownKindAt(text, end) : SEPARATOR;
  return next === SEPARATOR || (next === CAPITAL && end > start + 1) ? end : -1;
}

/** The kind of a unit if it is in the table, and otherwise neutral. */
function knownKindAt(text: string, index: number): number {
  const unit = text.charCodeAt(index);
  return unit < kinds.length && kinds[unit] || NEUTRAL;
}

function skipSmall(text: string, index: number): number {
  for (; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x61 && unit <= 0x7a) continue;
    if (unit < 0x80 || knownKindAt(text, index) !== SMALL) break;
  }
  return index;
}

/** After capitals or digits, only a capitalized word is new: "HTTPServer". */
function startsWord(
  text: string,
  start: number,
  index: number,
  previous: number,
): boolean {
  let next = index + unitsIn(codePointAt(text, index)!);
  while (kindAt(text, next) === NEUTRAL) {
    next += unitsIn(codePointAt(text, next)!);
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

function isLinked(text: string, index: number): boolean {
  const char = text[index]!;
  if (char === CATALAN_DOT) {
    return /^l.l$/i.test(text.slice(index - 1, index + 2));
  }
  // A joiner may also end a word, where it shapes the last letter.
  return JOINERS.includes(char) || kindAt(text, index + 1) <= CASELESS;
}

/** A variation selector or a keycap, which is dropped with its symbol. */
function isEmojiMark(rune: number): boolean {
  return rune === 0xfe0e || rune === 0xfe0f || rune === 0x20e3;
}

function kindAt(text: string, index: number): number {
  return index < text.length ? kindOf(codePointAt(text, index)!) : SEPARATOR;
}

function kindOf(rune: number): number {
  return rune < kinds.length ? kinds[rune] ||= classify(rune) : classify(rune);
}

function classify(rune: number): number {
  if (LINKS.has(rune)) return LINK;
  const categories = categoriesOf(rune);
  // ß stands among capitals too.
  if (categories & (MARK | MODIFIER) || rune === 0xdf) return NEUTRAL;
  if (categories & LOWER) return SMALL;
  if (categories & (UPPER | TITLE)) return CAPITAL;
  if (categories & LETTER) return CASELESS;
  return categories & NUMBER ? DIGIT : SEPARATOR;
}
