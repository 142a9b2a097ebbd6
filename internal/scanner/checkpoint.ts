/** Checkpoints: their stored format, how one is made, and how a scan gets back to one. */

import { checkOptions } from "../core/checks.ts";
import { CR, LF } from "../core/line_breaks.ts";
import { invalid } from "../core/messages.ts";
import { positionAfter } from "../core/start.ts";
import type { Position } from "../core/types.ts";
import { addToHash } from "../unicode/hash.ts";
import { type Anchor, type Batch, sizeOf } from "./batch.ts";
import { ScanError, withoutFrames } from "./error.ts";

/**
 * How far a scan has got, to give as the `resume` option. It is plain JSON, and
 * opaque but for its `version`. It holds none of the input's text.
 *
 * @example Usage
 * ```ts
 * import { type ScanCheckpoint, scanLines } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * await using lines = scanLines("a\nb\n");
 * await lines.scan();
 * const resume: ScanCheckpoint = JSON.parse(JSON.stringify(lines.checkpoint()));
 * assertEquals(await Array.fromAsync(scanLines("a\nb\nc", { resume })), ["b", "c"]);
 * ```
 */
export interface ScanCheckpoint {
  /** The version of the format. Later releases go on reading it. */
  readonly version: number;
}

export interface Checkpoint extends ScanCheckpoint, Anchor {
  /** The encoding that a byte order mark named, or `""`. */
  readonly mark: string;
  /** The place, in units of text. */
  readonly offset: number;
  /** Those of the place; or, just after a CR, of the CR, as an LF may follow it. */
  readonly line: number;
  readonly column: number;
  /** How many units before the place `hash` is of. */
  readonly hashed: number;
  readonly hash: number;
}

/** The least and the most units that a hash is of, where the text has that many. */
export const LEAST_HASHED = 256;
const MOST_HASHED = 4096;

export const START: Checkpoint = {
  version: 1,
  byte: 0,
  unit: 0,
  mark: "",
  offset: 0,
  line: 1,
  column: 1,
  hashed: 0,
  hash: 0,
};

export function checkCheckpoint(value: ScanCheckpoint): Checkpoint {
  const { version, byte, unit, mark, offset, line, column, hashed, hash } =
    checkOptions(value, "resume") as Checkpoint;
  if (typeof version === "number" && version !== START.version) {
    throw new RangeError(
      invalid(
        "resume.version",
        "1, the version that this release reads",
        version,
      ),
    );
  }
  const isWhole =
    [version, byte, unit, offset, line - 1, column - 1, hashed, hash].every((
      number,
    ) => Number.isSafeInteger(number) && number >= 0) &&
    typeof line === "number" && typeof column === "number" &&
    ["", "utf-8", "utf-16le", "utf-16be"].includes(mark) &&
    hashed >= Math.min(offset, LEAST_HASHED) && hashed <= MOST_HASHED &&
    unit <= offset - hashed &&
    (byte === 0) === (unit === 0) && line + column - 2 <= offset;
  if (isWhole) {
    return { version, byte, unit, mark, offset, line, column, hashed, hash };
  }
  throw new TypeError(invalid("resume", "the result of checkpoint()", value));
}

/** Works out the place after a token, only when it is asked for. */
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
      this.#end += sizeOf(tokens[this.#count]!) + gaps[this.#nextGap - 1]!;
    }
    return this.#end;
  }
}

/** Passes over the text before a checkpoint, and makes sure that it is the same. */
export class CheckpointSeeker {
  /** The text just before the place, as far as it has come. */
  tail = "";
  readonly #checkpoint: Checkpoint;
  readonly #first: Position;
  /** The units still to come before the place. */
  #left: number;
  readonly #kept: number;

  /** The text starts after `unit` units of the input, which starts at `first`. `tail` gets `recalls` units or more. */
  constructor(
    checkpoint: Checkpoint,
    unit: number,
    first: Position,
    recalls = 0,
  ) {
    this.#kept = Math.max(checkpoint.hashed, recalls);
    this.#checkpoint = checkpoint;
    this.#first = first;
    this.#left = checkpoint.offset - unit;
  }

  /** The index of the place in `text`, or -1 if it is further on. */
  push(text: string, atEnd: boolean): number {
    const { hashed, hash } = this.#checkpoint;
    const index = this.#left;
    this.tail += text.slice(Math.max(index - this.#kept, 0), index);
    this.#left -= text.length;
    if (this.#left > 0) {
      return atEnd ? this.#fail("is shorter than it was") : -1;
    }
    return addToHash(0, this.tail, this.#kept - hashed, this.#kept) === hash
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
