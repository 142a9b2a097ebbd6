/** Works out the place after a token, only when it is asked for. */

import { CR } from "../core/line_breaks.ts";
import type { Origin } from "../core/origin.ts";
import type { AnyString } from "../core/types.ts";
import {
  addToHash,
  type Anchor,
  type Checkpoint,
  LEAST_HASHED,
  MOST_HASHED,
  START,
} from "./checkpoint.ts";

/** What a checkpoint needs to know of one chunk. */
export interface Scene {
  readonly origin: Origin;
  /** The origin's text, and where the chunk starts in it. */
  readonly text: string;
  readonly base: number;
  /** The units of the input before `text`: their number, and the last few. */
  readonly offset: number;
  readonly recent: string;
}

/** Tokens of one chunk, with no skipped one between them. */
export interface Batch {
  readonly scene: Scene;
  /** Far enough before the end of every token for a hash. */
  readonly anchor: Anchor;
  readonly mark: string;
  tokens: AnyString[];
  /** Where each token is used up, in the chunk. Lines that the engine split have none. */
  readonly ends: number[];
  /** The last token's, which is known even after `tokens` is given away. */
  end: number;
}

export class CheckpointWriter {
  /** The hash of the latest checkpoint, which the next one mostly extends. */
  #from = 0;
  #to = 0;
  #hash = 0;

  /** The place after the first `count` tokens of a batch, or after all for `Infinity`. */
  after(batch: Batch, count: number): Checkpoint {
    const { origin, text, base, offset: start, recent } = batch.scene;
    const { anchor, mark } = batch;
    const index = base + endOf(batch, count);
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
    const hash = this.#hash = addToHash(
      this.#hash,
      text,
      Math.max(done, 0),
      index,
    );
    this.#to = offset;
    const { line, column } = origin.positionAt(
      text.charCodeAt(index - 1) === CR ? index - 1 : index,
    );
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
}

function endOf({ tokens, ends, end }: Batch, count: number): number {
  if (count === Infinity) return end;
  let known = count - 1;
  while (ends[known] === undefined) known--;
  for (; known < count - 1; known++) {
    ends[known + 1] = ends[known]! + tokens[known + 1]!.length + 1;
  }
  return ends[known]!;
}
