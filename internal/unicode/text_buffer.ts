/** Builds a long text from small pieces, in memory that follows its length. */

import { unpin } from "./utf16.ts";

/** A rope spends 32 bytes on each piece, so this many are joined for good. */
const MAX_LOOSE = 4096;

/** Up to this length, a shortcut may spend memory on each unit of a text. */
export const SHORT_TEXT = 1 << 20;

export class TextBuffer {
  #joined = "";
  #loose = "";
  #pieces = 0;

  get length(): number {
    return this.#joined.length + this.#loose.length;
  }

  add(text: string): void {
    this.#loose += text;
    if (++this.#pieces < MAX_LOOSE) return;
    this.#joined += unpin(this.#loose);
    this.#loose = "";
    this.#pieces = 0;
  }

  toString(): string {
    return this.#joined + this.#loose;
  }
}
