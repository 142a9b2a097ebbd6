/** Passes over the text before a checkpoint, and makes sure that it is the same. */

import { addToHash } from "../unicode/hash.ts";
import type { Checkpoint } from "./checkpoint.ts";
import { ScanError, withoutFrames } from "./error.ts";

export class CheckpointSeeker {
  /** The text just before the place, as far as it has come. */
  tail = "";
  readonly #checkpoint: Checkpoint;
  readonly #source: string | undefined;
  /** The units still to come before the place. */
  #left: number;

  /** The text starts after `unit` units of the input. */
  constructor(
    checkpoint: Checkpoint,
    unit: number,
    source: string | undefined,
  ) {
    this.#checkpoint = checkpoint;
    this.#source = source;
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
    const { line, column, offset } = this.#checkpoint;
    const source = this.#source;
    throw withoutFrames(
      new ScanError(
        `Cannot resume the scan: the input ${cause}, as after a log was rotated; scan it without "resume"`,
        "stale-checkpoint",
        source === undefined
          ? { line, column, offset }
          : { source, line, column, offset },
      ),
    );
  }
}
