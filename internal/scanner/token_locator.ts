/** Gives tokens and errors their places. Indices count from the current chunk. */

import type { AnyString } from "../core/types.ts";
import { isText, isWrapper, wrap } from "../core/wrapper.ts";
import { rangeToDraw } from "../report/excerpt.ts";
import { positionIn } from "../track/look_up.ts";
import { relocate } from "../track/parts.ts";
import { rangeIn } from "../track/source_range.ts";
import { Stretch } from "../track/stretch.ts";
import { locatedTrackOf } from "../track/track.ts";
import { errorAt, type Fault, type ScanError, type Skip } from "./error.ts";
import { MagicInput } from "./magic_input.ts";
import type { ScanCursor } from "./scan_cursor.ts";

export class TokenLocator {
  readonly #cursor: ScanCursor;
  readonly #isRenamed: boolean;
  /** Set if the first chunk is magic, until a chunk of bytes comes. */
  #magic: MagicInput | undefined;
  #hasChunk = false;
  #isLocated = false;
  /** The offset before which no token can start any more. */
  #consumed: number;

  /** The first token is at `offset` or later. With `isRenamed`, a located input gets fresh places. */
  constructor(cursor: ScanCursor, offset: number, isRenamed: boolean) {
    this.#cursor = cursor;
    this.#consumed = offset;
    this.#isRenamed = isRenamed;
  }

  /** Whether places come from the input itself, and not from counting lines. */
  get hasOwnPlaces(): boolean {
    return this.#isLocated && this.#magic !== undefined;
  }

  /** Sees each chunk that is not empty, before it is decoded. */
  receive(chunk: unknown): void {
    if (!this.#hasChunk && isWrapper(chunk)) {
      this.#magic = new MagicInput(chunk, this.#cursor.first.offset === 0);
      this.#isLocated = !this.#isRenamed && locatedTrackOf(chunk) !== undefined;
    } else if (this.#magic && isText(chunk)) {
      this.#magic.add(chunk, this.#consumed);
    } else this.#magic = undefined;
    this.#hasChunk = true;
  }

  consume(index: number): void {
    this.#consumed = this.#offsetOf(index);
  }

  locate(text: string, start: number): AnyString {
    const { origin, base } = this.#cursor.context;
    if (this.#magic === undefined) {
      return wrap(
        text,
        undefined,
        undefined,
        new Stretch(origin, base + start, text.length),
      );
    }
    const offset = this.#offsetOf(start);
    const token = this.#magic.cut(offset, offset + text.length);
    return this.#isLocated ? token : relocate(token, origin, base + start);
  }

  /** The error for a range, to be made when its turn comes. */
  skipAt(fault: Fault, start: number, end: number): Skip {
    const { origin, base } = this.#cursor.context;
    const own = this.hasOwnPlaces &&
      this.#magic!.cut(this.#offsetOf(start), this.#offsetOf(end));
    return () =>
      own
        ? errorAt(fault, rangeToDraw(own), positionIn(own, 0))
        : errorAt(fault, rangeIn(origin, base + start, base + end));
  }

  /** The error for bad bytes after the last chunk. `rest` is the text from them on. */
  errorAhead(fault: Fault, rest: string): ScanError {
    return errorAt(fault, rangeIn(this.#cursor.originAhead(rest), 0, 1));
  }

  #offsetOf(index: number): number {
    const { offset, base } = this.#cursor.context;
    return offset + base + index;
  }
}
