/** Works out the place after a token, only when it is asked for. */

import { CR, LF } from "../core/line_breaks.ts";
import type { Position } from "../core/types.ts";
import { addToHash } from "../unicode/hash.ts";
import type { Batch } from "./batch.ts";
import {
  type Checkpoint,
  LEAST_HASHED,
  MOST_HASHED,
  START,
} from "./checkpoint.ts";

export class CheckpointWriter {
  /** The hash of the latest checkpoint, which the next one mostly extends. */
  #from = 0;
  #to = 0;
  #hash = 0;
  /** How far the tokens of the latest batch are added up. */
  #batch: Batch | undefined;
  #count = 0;
  #end = 0;
  #nextGap = 0;

  /** A checkpoint counts from the start of the input, which is at `first`. */
  constructor(readonly first: Position) {}

  /** The place after the first `count` tokens of a batch, or after all for `Infinity`. */
  after(batch: Batch, count: number): Checkpoint {
    const { origin, text, base, chunk, offset: start, recent } = batch.context;
    const { anchor, mark } = batch;
    const index = base + this.#endOf(batch, count);
    const offset = start + index;
    const isStale = this.#to < start - recent.length ||
      this.#from < anchor.unit ||
      offset - this.#to > LEAST_HASHED || offset - this.#from > MOST_HASHED;
    if (isStale) {
      this.#from = this.#to = Math.max(offset - LEAST_HASHED, 0);
      this.#hash = 0;
    }
    const done = this.#to - start;
    if (done < 0) {
      this.#hash = addToHash(
        this.#hash,
        recent,
        recent.length + done,
        recent.length,
      );
    }
    // The chunk is flat, and so quicker to read than `text`.
    const hash = this.#hash = done >= base
      ? addToHash(this.#hash, chunk, done - base, index - base)
      : addToHash(this.#hash, text, Math.max(done, 0), index);
    this.#to = offset;
    const last = index > base
      ? chunk.charCodeAt(index - base - 1)
      : text.charCodeAt(index - 1);
    let line = batch.firstLine + count;
    let column = 1;
    // Counting tokens saves a second search of the chunk for its lines.
    if (last !== LF || batch.firstLine === 0 || count === Infinity) {
      ({ line, column } = origin.positionAt(last === CR ? index - 1 : index));
    }
    line -= this.first.line - 1;
    if (line === 1) column -= this.first.column - 1;
    const { byte, unit } = anchor;
    return {
      version: START.version,
      byte,
      unit,
      mark,
      offset,
      line,
      column,
      hashed: offset - this.#from,
      hash,
    };
  }

  #endOf(batch: Batch, count: number): number {
    if (count === Infinity) return batch.end;
    if (batch !== this.#batch) {
      this.#batch = batch;
      this.#count = this.#end = this.#nextGap = 0;
    }
    const { tokens, gaps } = batch;
    for (; this.#count < count; this.#count++) {
      while (
        this.#nextGap < gaps.length && gaps[this.#nextGap] === this.#count
      ) this.#nextGap += 2;
      const token = tokens[this.#count]!;
      this.#end += (Array.isArray(token) ? 0 : token.length) +
        gaps[this.#nextGap - 1]!;
    }
    return this.#end;
  }
}
