/** The form of a word is what is left of it without case, accents and ligatures. */

import { categoriesOf, LETTER } from "../unicode/categories.ts";

/** Accents, the vowel points of Hebrew and Arabic, variation selectors, what is invisible, and the currency after a sign. */
const IGNORED =
  /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670\ufe00-\ufe0f\u{e0100}-\u{e01ef}\u00ad\u200b\u200d\u2060\ufeff\p{Sc}]/gu;
/** What Unicode does not take apart. */
const SIMPLER: Readonly<Record<string, string>> = {
  "æ": "ae",
  "œ": "oe",
  "ø": "o",
  "ł": "l",
  "đ": "d",
  "ħ": "h",
  "ß": "ss",
  "ς": "σ",
  "−": "-",
  "–": "-",
};
/** English words and numbers, which have nothing to take apart. */
const SIMPLE = /^[\w.,+±-]*$/;
const THOUSANDS = /^[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
/** The parts of Hangul syllables, which join their neighbours. */
const JAMO = /[\u1100-\u11ff]/;

export function formOf(word: string): string {
  const form = SIMPLE.test(word) ? word.toLowerCase() : simplified(word);
  return THOUSANDS.test(form) ? form.replaceAll(",", "") : form;
}

function simplified(word: string): string {
  return word.normalize("NFKD").replace(IGNORED, "").toUpperCase()
    .toLowerCase()
    .replace(/[^ -~]/g, (char) => SIMPLER[char] ?? char).normalize();
}

/** The form of a plain letter: one whose form is one unit, wherever it stands. */
export function letterForm(unit: number): number | undefined {
  const form = formOf(String.fromCharCode(unit));
  const isLetter = form.length === 1 && !JAMO.test(form) &&
    (categoriesOf(unit) & categoriesOf(form.charCodeAt(0)) & LETTER) !== 0;
  return isLetter ? form.charCodeAt(0) : undefined;
}
