/** Passes over the text before a checkpoint, and makes sure that it is the same. */

import { positionAfter } from "../core/start.ts";
import type { Position } from "../core/types.ts";
import { addToHash } from "../unicode/hash.ts";
import type { Checkpoint } from "./checkpoint.ts";
import { ScanError, withoutFrames } from "./error.ts";

export class CheckpointSeeker {
  /** The text just before the place, as far as it has come. */
  tail = "";
  readonly #checkpoint: Checkpoint;
  readonly #first: Position;
  /** The units still to come before the place. */
  #left: number;

  /** The text starts after `unit` units of the input, which starts at `first`. */
  constructor(
    checkpoint: Checkpoint,
    unit: number,
    first: Position,
  ) {
    this.#checkpoint = checkpoint;
    this.#first = first;
    this.#left = checkpoint.offset - unit;
  }

  /** The index of the place in `text`, or -1 if it is further on. */
  push(text: string, atEnd: boolean): number {
    const { hashed, hash } = this.#checkpoint;
    const index = this.#left;
    this.tail += text.slice(Math.max(index - hashed, 0), index);
    this.#left -= text.length;
    if (this.#left > 0) {
      return atEnd ? this.#fail("is shorter than it was") : -1;
    }
    return addToHash(0, this.tail, 0, hashed) === hash
      ? index
      : this.#fail("differs before the checkpoint");
  }

  #fail(cause: string): never {
    throw withoutFrames(
      new ScanError(
        `Cannot resume the scan: the input ${cause}, as after a log was rotated; scan it without "resume"`,
        "stale-checkpoint",
        positionAfter(this.#first, this.#checkpoint),
      ),
    );
  }
}
