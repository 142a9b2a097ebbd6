/** Cuts a text into the words that a quotation is compared by. */

import { kindOf, LONE, WORD } from "../diff/tokens.ts";
import { categoriesOf, DIGIT, NUMBER } from "../unicode/categories.ts";
import { codePointAt, isSurrogate, unitsIn } from "../unicode/utf16.ts";
import { formOf, letterForm } from "./forms.ts";

export interface Words {
  readonly text: string;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Of each word's form */
  readonly hashes: Int32Array;
}

const SIGNS = "-+−–±－＋";
const POINTS = ".,．٫";
/** After one of these or a letter, a dash is no sign, and a stop is no decimal point. */
const BINDING = ".-–%)]";
/** The voicing marks of kana, where they are runes of their own. */
const VOICING = /[\u3099\u309a\uff9e\uff9f]/;
const SOFT_HYPHEN = 0xad;

/** The code of a plain letter is its form, negated in a script without spaces. Any other unit has one of these. */
const SEPARATOR = 1;
const SPECIAL = 2;
/** By unit, filled in on demand. */
let unitCodes: Int32Array | undefined;

const SLOTS = 1 << 12;

/** How many texts keep their words. */
const MOST_RECENT = 4;
/** It is weak, so that it keeps no text in memory for long. */
let recent: WeakRef<Words[]> | undefined;

/** Like `cutWords`, but not again for a text that was cut lately. */
export function wordsOf(text: string): Words {
  let list = recent?.deref();
  if (!list) recent = new WeakRef(list = []);
  const at = list.findIndex((words) => words.text === text);
  list.unshift(at < 0 ? cutWords(text) : list.splice(at, 1)[0]!);
  list.length = Math.min(list.length, MOST_RECENT);
  return list[0]!;
}

/** The word tokens of a text, and numerals such as ½. A number is one word with its sign and its decimals. */
export function cutWords(text: string): Words {
  // There is room for prose, which has a word in about six units.
  let starts: Int32Array = new Int32Array((text.length >> 2) + 1);
  let ends: Int32Array = new Int32Array(starts.length);
  let hashes: Int32Array = new Int32Array(starts.length);
  const codes = unitCodes ??= new Int32Array(0x10000);
  const forms = new Map<string, string>();
  let count = 0;
  for (let start = 0, end = 0; start < text.length; start = end) {
    const first = codeAt(codes, text, end++);
    if (first === SEPARATOR) continue;
    // Most words have only plain letters, and get their hash as they are read.
    let hash = Math.abs(first);
    let next = codeAt(codes, text, end);
    if (first > SPECIAL) {
      for (; next > SPECIAL; next = codeAt(codes, text, ++end)) {
        hash = addToHash(hash, next);
      }
    }
    if (first === SPECIAL || next === SPECIAL) {
      const rune = codePointAt(text, start)!;
      end = start + unitsIn(rune);
      if (!startsWord(rune)) continue;
      end = endOfWord(text, end, kindOf(rune));
      if (isDigit(text, start)) start = startOfNumber(text, start);
      const word = text.slice(start, end);
      let form = forms.get(word);
      if (form === undefined) forms.set(word, form = formOf(word));
      if (form === "") continue;
      hash = hashOf(form);
    }
    if (count === starts.length) {
      [starts, ends, hashes] = [
        doubled(starts),
        doubled(ends),
        doubled(hashes),
      ];
    }
    starts[count] = start;
    ends[count] = end;
    hashes[count++] = hash;
  }
  return {
    text,
    starts: starts.subarray(0, count),
    ends: ends.subarray(0, count),
    hashes: hashes.subarray(0, count),
  };
}

export function formsOf({ text, starts, ends }: Words): string[] {
  return Array.from(starts, (start, at) => formOf(text.slice(start, ends[at])));
}

/** For each word, the first index of its form among `forms`, or -1. */
export function idsOf(
  { text, starts, ends, hashes }: Words,
  forms: string[],
): Int32Array {
  // A hash table with chains, which is quicker than a `Map` for so many words.
  const firsts = new Int32Array(SLOTS).fill(-1);
  const nexts = new Int32Array(forms.length);
  const formHashes = Int32Array.from(forms, hashOf);
  for (let id = forms.length - 1; id >= 0; id--) {
    nexts[id] = firsts[formHashes[id]! & SLOTS - 1]!;
    firsts[formHashes[id]! & SLOTS - 1] = id;
  }
  const ids = new Int32Array(hashes.length);
  for (let at = 0; at < hashes.length; at++) {
    let id = firsts[hashes[at]! & SLOTS - 1]!;
    while (
      id >= 0 &&
      !(formHashes[id] === hashes[at] &&
        hasForm(text, starts[at]!, ends[at]!, forms[id]!))
    ) id = nexts[id]!;
    ids[at] = id;
  }
  return ids;
}

/** It makes no string for a word of plain letters. */
function hasForm(
  text: string,
  start: number,
  end: number,
  form: string,
): boolean {
  let index = start;
  while (
    index < end &&
    Math.abs(unitCodes![text.charCodeAt(index)]!) ===
      form.charCodeAt(index - start)
  ) index++;
  return index === end
    ? form.length === end - start
    : formOf(text.slice(start, end)) === form;
}

function codeAt(codes: Int32Array, text: string, index: number): number {
  if (index === text.length) return SEPARATOR;
  const unit = text.charCodeAt(index);
  return codes[unit] ||= codeOf(unit);
}

function codeOf(unit: number): number {
  const form = letterForm(unit);
  if (form !== undefined) return kindOf(unit) === LONE ? -form : form;
  return startsWord(unit) || isSurrogate(unit) || unit === SOFT_HYPHEN
    ? SPECIAL
    : SEPARATOR;
}

function startsWord(rune: number): boolean {
  return kindOf(rune) === WORD || kindOf(rune) === LONE ||
    (categoriesOf(rune) & NUMBER) !== 0;
}

/** Where a word ends that has got to `end`, and whose first rune is of some kind. */
function endOfWord(text: string, end: number, kind: number): number {
  if (kind !== WORD) return VOICING.test(text[end] ?? "") ? end + 1 : end;
  while (end < text.length) {
    const rune = codePointAt(text, end)!;
    const goesOn = kindOf(rune) === WORD ||
      (rune === SOFT_HYPHEN
        ? isInWord(text, end + 1)
        : isDigit(text, end - 1) && isDigit(text, end + 1) &&
          POINTS.includes(text[end]!));
    if (!goesOn) break;
    end += unitsIn(rune);
  }
  return end;
}

/** Goes back over what is before the first digit in `.5`, `-5` and `-$5`. */
function startOfNumber(text: string, digit: number): number {
  const isFree = (index: number) =>
    !BINDING.includes(text[index - 1] ?? " ") && !isInWord(text, index - 1);
  const point = text[digit - 1] === "." ? digit - 1 : digit;
  const sign = point - (/\p{Sc}/u.test(text[point - 1] ?? "") ? 2 : 1);
  if (SIGNS.includes(text[sign] ?? " ") && isFree(sign)) return sign;
  return isFree(point) ? point : digit;
}

function isInWord(text: string, index: number): boolean {
  return kindOf(text.charCodeAt(index) || 0) === WORD;
}

function isDigit(text: string, index: number): boolean {
  return (categoriesOf(text.charCodeAt(index) || 0) & DIGIT) !== 0;
}

function addToHash(hash: number, unit: number): number {
  return Math.imul(hash, 31) + unit | 0;
}

function hashOf(form: string): number {
  let hash = 0;
  for (let index = 0; index < form.length; index++) {
    hash = addToHash(hash, form.charCodeAt(index));
  }
  return hash;
}

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}
