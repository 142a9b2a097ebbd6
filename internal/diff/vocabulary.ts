/** Numbers the words of the texts that are compared. Those that differ at most in case get the same id. */

import { sharedLength } from "../unicode/search.ts";

const MOST_SLOT_BITS = 13;
const NOT_ASCII = /[^ -~]/;

export class Vocabulary {
  readonly #ids = new Map<string, number>();
  /** The last word with each hash, and its id. A hit saves a slice, folding it, and asking a `Map`. */
  readonly #recentWords: string[];
  readonly #recentIds: number[];

  /** `length` is about that of the texts. */
  constructor(length: number) {
    const slots = 1 << Math.min(32 - Math.clz32(length >> 3), MOST_SLOT_BITS);
    this.#recentWords = new Array<string>(slots).fill("");
    this.#recentIds = new Array<number>(slots).fill(0);
  }

  /** The id of the word in a range. Any `hash` will do, but it is quicker if equal words have the same. */
  idOf(text: string, start: number, end: number, hash: number): number {
    const slot = hash & (this.#recentIds.length - 1);
    const recent = this.#recentWords[slot]!;
    if (
      recent.length === end - start &&
      sharedLength(recent, 0, text, start, recent.length) === recent.length
    ) {
      return this.#recentIds[slot]!;
    }
    const word = this.#recentWords[slot] = text.slice(start, end);
    // By way of uppercase, `ß` meets `ss`, and the two sigmas meet.
    const folded = (NOT_ASCII.test(word) ? word.toUpperCase() : word)
      .toLowerCase();
    let id = this.#ids.get(folded);
    if (id === undefined) this.#ids.set(folded, id = this.#ids.size);
    return this.#recentIds[slot] = id;
  }
}
