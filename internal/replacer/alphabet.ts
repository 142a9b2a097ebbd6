/**
 * Turns units into the columns of an automaton. The options live here: with
 * `ignoreCase` all cases share a column, and with `wholeWords` a unit's column
 * also tells whether a word goes on before it and after it. A key then matches
 * only where it may, so a failed one hides no other.
 */

import { isWordRune } from "../unicode/categories.ts";
import { foldTable } from "../unicode/folding.ts";
import {
  codePointAt,
  isSurrogate,
  MAX_RUNE,
  splitsPair,
} from "../unicode/utf16.ts";

export interface Comparison {
  ignoreCase: boolean;
  wholeWords: boolean;
}

/** Moves lone surrogates past the units, so that none matches half of a pair. */
const LONE_SHIFT = 0x10000 - 0xd800;
const CASED_ASTRAL = /(?=[^\0-\uffff])\p{Changes_When_Casemapped}/u;

/** By rune: 2 for a word character, 1 for any other, and 0 for a surrogate or if not yet known. */
let wordRunes: Uint8Array | undefined;

export class Alphabet {
  /** At `symbol`, or with `wholeWords` at `4 * symbol + 2 * before + after`. 0 is in no key. */
  readonly columns: Int32Array;
  readonly width: number;
  /** Whether a unit of a text, taken alone, gives the right column. */
  readonly goesByUnit: boolean;
  /** With `wholeWords`, the table that `isWordAt` fills in. */
  readonly wordRunes: Uint8Array | undefined;
  readonly #folds: Map<number, number> | undefined;

  constructor(keys: readonly string[], { ignoreCase, wholeWords }: Comparison) {
    const folds = this.#folds = ignoreCase ? foldTable() : undefined;
    this.wordRunes = wholeWords
      ? wordRunes ??= new Uint8Array(MAX_RUNE + 1)
      : undefined;
    const shift = wholeWords ? 2 : 0;
    const columns = new Map<number, number>();
    let goesByUnit = true;
    for (const key of keys) {
      for (let index = 0; index < key.length; index++) {
        const slot = this.#slotAt(key, index);
        if (!columns.has(slot)) columns.set(slot, columns.size + 1);
        goesByUnit &&= slot >> shift < 0x10000;
      }
    }
    this.width = columns.size + 1;
    for (const [rune, lowest] of folds ?? []) {
      for (let flags = 0; rune <= 0xffff && flags < 1 << shift; flags++) {
        const column = columns.get((lowest << shift) + flags);
        if (column) columns.set((rune << shift) + flags, column);
      }
    }
    // The cases of an astral letter differ in a unit that other runes have too.
    this.goesByUnit = goesByUnit &&
      !(ignoreCase && keys.some((key) => CASED_ASTRAL.test(key)));
    let size = 0;
    for (const slot of columns.keys()) size = Math.max(size, slot + 1);
    this.columns = new Int32Array(size);
    for (const [slot, column] of columns) this.columns[slot] = column;
  }

  columnAt(text: string, index: number): number {
    const slot = this.#slotAt(text, index);
    return slot < this.columns.length ? this.columns[slot]! : 0;
  }

  #slotAt(text: string, index: number): number {
    const unit = text.charCodeAt(index);
    const symbol = isSurrogate(unit)
      ? this.#halfAt(text, index)
      : this.#folds?.get(unit) ?? unit;
    if (!this.wordRunes) return symbol;
    const flags = isWordAt(text, index)
      ? 2 * +isWordAt(text, index - 1) + +isWordAt(text, index + 1)
      : 0;
    return 4 * symbol + flags;
  }

  #halfAt(text: string, index: number): number {
    const unit = text.charCodeAt(index);
    if (splitsPair(text, index + 1)) return unit;
    if (!splitsPair(text, index)) return unit + LONE_SHIFT;
    // The cases of a letter share their first half.
    const lowest = this.#folds?.get(codePointAt(text, index - 1)!);
    return lowest === undefined ? unit : 0xdc00 | lowest & 0x3ff;
  }
}

/** Whether the unit at `index` is, or is half of, a letter, a mark, a digit or `_`. Only for `wholeWords`. */
export function isWordAt(text: string, index: number): boolean {
  if (index < 0 || index >= text.length) return false;
  const rune = codePointAt(text, splitsPair(text, index) ? index - 1 : index)!;
  return !isSurrogate(rune) &&
    (wordRunes![rune] ||= 1 + +isWordRune(rune)) === 2;
}
