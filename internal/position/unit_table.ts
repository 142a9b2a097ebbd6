/** Converts between a text's UTF-16 indices and its offsets in runes or bytes. */

import { bisect } from "../core/bisect.ts";
import { skipRunes } from "../unicode/rune_walk.ts";
import { codePointAt, splitsPair, unitsIn } from "../unicode/utf16.ts";

/** An offset is noted for each block of this many units. */
const BLOCK = 64;

/** An index inside a surrogate pair, or an offset inside a rune, rounds down. */
export class UnitTable {
  readonly #text: string;
  readonly #sizeOf: (rune: number) => number;
  readonly #offsets: Uint32Array;

  constructor(text: string, sizeOf: (rune: number) => number) {
    this.#text = text;
    this.#sizeOf = sizeOf;
    const offsets = this.#offsets = new Uint32Array(
      Math.floor(text.length / BLOCK) + 1,
    );
    for (let block = 1; block < offsets.length; block++) {
      offsets[block] = this.#offsetFrom(block - 1, block * BLOCK);
    }
  }

  toOffset(index: number): number {
    return this.#offsetFrom(Math.floor(index / BLOCK), index);
  }

  toIndex(offset: number): number {
    const offsets = this.#offsets;
    const block = bisect(1, offsets.length, (at) => offsets[at]! > offset) - 1;
    let left = offset - offsets[block]!;
    return skipRunes(
      this.#text,
      (rune) => (left -= this.#sizeOf(rune)) >= 0,
      true,
      this.#runeStart(block * BLOCK),
    );
  }

  #offsetFrom(block: number, index: number): number {
    const end = this.#runeStart(index);
    let offset = this.#offsets[block]!;
    for (let at = this.#runeStart(block * BLOCK); at < end;) {
      const rune = codePointAt(this.#text, at)!;
      offset += this.#sizeOf(rune);
      at += unitsIn(rune);
    }
    return offset;
  }

  #runeStart(index: number): number {
    return splitsPair(this.#text, index) ? index - 1 : index;
  }
}
