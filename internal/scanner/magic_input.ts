/** The magic strings that a scan reads, as far as its tokens still need them. */

import type { AnyString } from "../core/types.ts";
import { isMagicText } from "../core/wrapper.ts";
import { piece } from "../track/derive.ts";
import { joinTexts } from "../track/join.ts";
import { partsOf } from "../track/parts.ts";
import { locatedTrackOf } from "../track/track.ts";
import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";

/** Offsets count units of the whole input, after any byte order mark. */
export class MagicInput {
  /** What has come so far, from the offset `#start`. */
  #text: AnyString;
  #start: number;
  /** The last chunk, which ends where `#text` does. */
  #last: AnyString;

  constructor(first: AnyString) {
    this.#text = this.#last = first;
    this.#start = first.valueOf()[0] === BYTE_ORDER_MARK ? -1 : 0;
  }

  /** Adds a chunk, and lets go of the text before `needed`. */
  add(chunk: AnyString, needed: number): void {
    const old = this.#text.valueOf();
    const from = Math.min(needed - this.#start, old.length);
    const rest = old.slice(from);
    this.#text = rest === "" && locatedTrackOf(chunk) ? chunk : joinTexts(
      [piece(this.#text, rest, from), chunk],
      rest + chunk.valueOf(),
    );
    this.#start += from;
    this.#last = chunk;
  }

  /** The piece `value`, which is at an offset. One that spans chunks has parts. */
  cut(value: string, offset: number): AnyString {
    const index = offset - this.#start;
    const inLast = index - (this.#text.length - this.#last.length);
    if (
      inLast >= 0 && (this.#last === this.#text || locatedTrackOf(this.#last))
    ) {
      return piece(this.#last, value, inLast);
    }
    const token = piece(this.#text, value, index);
    const [only, other] = partsOf(token);
    const isAsGood = only && !other && isMagicText(only) &&
      (locatedTrackOf(only) || !locatedTrackOf(token));
    return isAsGood ? only : token;
  }

  /** The range between two offsets, for an error. */
  between(start: number, end: number): AnyString {
    const base = this.#start;
    return this.cut(
      this.#text.valueOf().slice(start - base, end - base),
      start,
    );
  }
}
