/** Cuts a text into the words that a quotation is compared by. */

import { kindOf, LONE, WORD } from "../diff/tokens.ts";
import { categoriesOf, DIGIT, NUMBER } from "../unicode/categories.ts";
import { codePointAt, unitsIn } from "../unicode/utf16.ts";
import {
  addToHash,
  formOf,
  hasForm,
  hashOf,
  letterForm,
  NO_LETTER,
} from "./forms.ts";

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

/** The low bits of a hash, which turn most words away without asking a `Map`. */
const FILTER_MASK = 0xfff;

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
  const starts = new Int32Array(text.length);
  const ends = new Int32Array(text.length);
  const hashes = new Int32Array(text.length);
  const forms = new Map<string, string>();
  let count = 0;
  for (let start = 0, end = 0; start < text.length; start = end) {
    const first = codePointAt(text, start)!;
    const kind = kindOf(first);
    end = start + unitsIn(first);
    if (
      kind !== WORD && kind !== LONE &&
      (first < 0x80 || !(categoriesOf(first) & NUMBER))
    ) continue;

    // A word of plain letters gets its hash as it is read.
    let hash = letterForm(text.charCodeAt(start));
    let isPlain = hash !== NO_LETTER;
    for (; kind === WORD && end < text.length; end++) {
      const unit = text.charCodeAt(end);
      const form = letterForm(unit);
      if (form === NO_LETTER || unit >= 0x80 && kindOf(unit) !== WORD) break;
      hash = addToHash(hash, form);
    }
    for (
      let length;
      (length = continuationAt(text, end, kind)) > 0;
      end += length
    ) isPlain = false;
    if (!isPlain) {
      if (isDigit(text, start)) start = startOfNumber(text, start);
      const word = text.slice(start, end);
      if (!forms.has(word)) forms.set(word, formOf(word));
      if (forms.get(word) === "") continue;
      hash = hashOf(forms.get(word)!);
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
  const filter = new Uint8Array(FILTER_MASK + 1);
  const idsByHash = new Map<number, number[]>();
  forms.forEach((form, id) => {
    const hash = hashOf(form);
    const others = idsByHash.get(hash) ?? [];
    if (others.every((other) => forms[other] !== form)) {
      idsByHash.set(hash, [...others, id]);
    }
    filter[hash & FILTER_MASK] = 1;
  });
  const ids = new Int32Array(hashes.length).fill(-1);
  for (let at = 0; at < hashes.length; at++) {
    if (!filter[hashes[at]! & FILTER_MASK]) continue;
    for (const id of idsByHash.get(hashes[at]!) ?? []) {
      if (hasForm(text, starts[at]!, ends[at]!, forms[id]!)) ids[at] = id;
    }
  }
  return ids;
}

/** The length of the rune at an index, if a word of some kind that has got there goes on with it, or else 0. */
function continuationAt(text: string, index: number, kind: number): number {
  const rune = codePointAt(text, index);
  if (rune === undefined || rune === 0x20) return 0;
  if (kind !== WORD) return +(rune >= 0x3099 && VOICING.test(text[index]!));
  if (kindOf(rune) === WORD) return unitsIn(rune);
  return +(rune === SOFT_HYPHEN
    ? isInWord(text, index + 1)
    : isDigit(text, index - 1) && isDigit(text, index + 1) &&
      POINTS.includes(text[index]!));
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
