/** Gives tokens and errors their places. Indices count from the current chunk. */

import type { AnyString } from "../core/types.ts";
import {
  dataOf,
  isWrapper,
  type Keyed,
  keyedOf,
  wrap,
} from "../core/wrapper.ts";
import { rangeToDraw } from "../report/excerpt.ts";
import { piece } from "../track/derive.ts";
import { positionIn } from "../track/look_up.ts";
import { rangeIn } from "../track/source_range.ts";
import { Stretch } from "../track/stretch.ts";
import { locatedTrackOf } from "../track/track.ts";
import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";
import { errorAt, type Fault, type ScanError, type Skip } from "./error.ts";
import type { ScanCursor } from "./scan_cursor.ts";

export class TokenLocator {
  readonly #cursor: ScanCursor;
  /** What tokens inherit if the input is a magic string. */
  readonly #data: unknown;
  readonly #keyed: Keyed | undefined;
  /** The input if it has its own places, and where the chunk starts in it. */
  readonly #parent: AnyString | undefined;
  #offset = 0;

  /** With `isRenamed`, a located input gets fresh places like any other. */
  constructor(cursor: ScanCursor, input: unknown, isRenamed: boolean) {
    this.#cursor = cursor;
    if (!isWrapper(input)) return;
    this.#data = dataOf(input);
    this.#keyed = keyedOf(input);
    if (locatedTrackOf(input) === undefined || isRenamed) return;
    this.#parent = input;
    if (input.valueOf()[0] === BYTE_ORDER_MARK) this.#offset = 1;
  }

  /** Whether places come from the input itself, and not from counting lines. */
  get hasOwnPlaces(): boolean {
    return this.#parent !== undefined;
  }

  /** Moves on by the length of a chunk, or of the text before a checkpoint. */
  advance(units: number): void {
    this.#offset += units;
  }

  locate(text: string, start: number): AnyString {
    if (this.#parent !== undefined) {
      return piece(this.#parent, text, this.#offset + start);
    }
    const { origin, base } = this.#cursor.context;
    return wrap(
      text,
      this.#data,
      this.#keyed,
      new Stretch(origin, base + start, text.length),
    );
  }

  /** The error for a range, to be made when its turn comes. */
  skipAt(fault: Fault, start: number, end: number): Skip {
    const parent = this.#parent;
    const offset = this.#offset;
    const { origin, base } = this.#cursor.context;
    return () =>
      parent === undefined
        ? errorAt(fault, rangeIn(origin, base + start, base + end))
        : errorAt(
          fault,
          rangeToDraw(parent, offset + start, offset + end),
          positionIn(parent, offset + start),
        );
  }

  /** The error for bad bytes after the last chunk. `rest` is the text from them on. */
  errorAhead(fault: Fault, rest: string): ScanError {
    return errorAt(fault, rangeIn(this.#cursor.originAhead(rest), 0, 1));
  }
}
