/** The magic strings that a scan reads, as far as its tokens still need them. */

import { bisect } from "../core/bisect.ts";
import type { AnyString } from "../core/types.ts";
import { piece } from "../track/derive.ts";
import { joinTexts } from "../track/join.ts";
import { locatedTrackOf } from "../track/track.ts";
import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";

/** Offsets count units of the whole input, after any byte order mark. */
export class MagicInput {
  /** In order. The first is kept while it is the last that is located, as a plain chunk stands beside it. */
  readonly #chunks: { text: AnyString; start: number }[];

  constructor(first: AnyString, dropsMark: boolean) {
    this.#chunks = [{
      text: first,
      start: dropsMark && first.valueOf()[0] === BYTE_ORDER_MARK ? -1 : 0,
    }];
  }

  /** Adds a chunk, and lets go of those before the offset `needed`. */
  add(text: AnyString, needed: number): void {
    const chunks = this.#chunks;
    const last = chunks.at(-1)!;
    chunks.push({ text, start: last.start + last.text.length });
    while (chunks[2] && chunks[2].start <= needed) {
      chunks.splice(locatedTrackOf(chunks[1]!.text) ? 0 : 1, 1);
    }
  }

  /** The text between two offsets. If it spans chunks, they are its parts. */
  cut(start: number, end: number): AnyString {
    const chunks = this.#chunks;
    const first = bisect(1, chunks.length, (at) => chunks[at]!.start > start) -
      1;
    const pieces: AnyString[] = [];
    for (
      let at = first;
      at < chunks.length && (at === first || chunks[at]!.start < end);
      at++
    ) {
      const { text, start: base } = chunks[at]!;
      const from = Math.max(start - base, 0);
      pieces.push(piece(text, text.valueOf().slice(from, end - base), from));
    }
    if (!pieces.some(locatedTrackOf)) {
      const before = chunks.findLast((chunk, at) =>
        at < first && locatedTrackOf(chunk.text)
      )?.text;
      if (before) pieces.unshift(piece(before, "", before.length));
    }
    return pieces.length === 1
      ? pieces[0]!
      : joinTexts(pieces, pieces.join(""));
  }
}
