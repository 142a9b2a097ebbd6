/** The batches in which tokens travel from the tokenizer to the queue, with what a checkpoint needs. */

import type { AnyString } from "../core/types.ts";
import type { Origin } from "../track/origin.ts";
import type { Skip } from "./error.ts";

/** A token: a text, or a list of them. */
export type Item = AnyString | AnyString[];

/** What tokens, errors and checkpoints need to know of the chunk they are from. */
export interface ChunkContext {
  readonly origin: Origin;
  /** The origin's text, and where the chunk starts in it. */
  readonly text: string;
  readonly base: number;
  readonly chunk: string;
  /** The units of the input before `text`: their number, and the last few. */
  readonly offset: number;
  readonly recent: string;
}

/** A byte at which a new decoder can start, and the units of text before it. */
export interface Anchor {
  readonly byte: number;
  readonly unit: number;
}

export interface Anchors {
  /** The encoding that a byte order mark named, or `""`. */
  readonly mark: string;
  /** The anchor of a checkpoint at the unit `end`. Later calls must not ask for less. */
  anchorFor(end: number): Anchor;
}

/** Tokens of one chunk, with no skipped one between them. */
export interface Batch {
  readonly context: ChunkContext;
  /** Far enough before the end of every token for a hash. */
  readonly anchor: Anchor;
  readonly mark: string;
  tokens: Item[];
  /**
   * What is used up besides each token's own length. It is mostly the same, so
   * this has only the index of each token at which it changes, and the new gap.
   */
  readonly gaps: number[];
  gap: number;
  /** Where the last token is used up, in the chunk. */
  end: number;
  /** If each token is a line and none was skipped: the number of the first. Otherwise 0. */
  firstLine: number;
}

/** A list counts as having no length, as its reader may change it. */
export function sizeOf(token: Item): number {
  return Array.isArray(token) ? 0 : token.length;
}

/** Collects tokens in batches, and the skips between them. */
export class Outbox {
  #events: (Batch | Skip)[] = [];
  /** The batch that the next token joins, and the chunk's first event. */
  #batch: Batch | undefined;
  #firstOfChunk = 0;
  /** The first event that waits for the next unit, as its end is just after a CR. */
  #waitsFrom: number | undefined;
  #context!: ChunkContext;
  #anchors!: Anchors;

  /** The batch that has all the chunk's events so far, if there is one. */
  get onlyBatch(): Batch | undefined {
    return this.#events.length === this.#firstOfChunk + 1
      ? this.#batch
      : undefined;
  }

  /** Moves on to a chunk. With `endsWait`, the unit that tokens waited for has come. */
  enter(context: ChunkContext, anchors: Anchors, endsWait: boolean): void {
    this.#context = context;
    this.#anchors = anchors;
    this.#batch = undefined;
    this.#firstOfChunk = this.#events.length;
    if (endsWait) this.#waitsFrom = undefined;
  }

  /** Adds a token of `size` units, by `sizeOf`, which uses up the text before `next`. */
  add(token: Item, size: number, next: number): void {
    const batch = this.#batch ?? this.#startBatch(next);
    const gap = next - batch.end - size;
    if (gap !== batch.gap) {
      batch.gaps.push(batch.tokens.length, batch.gap = gap);
    }
    batch.end = next;
    batch.tokens.push(token);
  }

  /** Adds lines that each have one unit after them, to the batch of the line before. */
  addLines(lines: AnyString[], next: number): void {
    const batch = this.#batch!;
    batch.gaps.push(batch.tokens.length, batch.gap = 1);
    batch.end = next;
    batch.tokens = batch.tokens.concat(lines);
  }

  addSkip(skip: Skip): void {
    this.#events.push(skip);
    this.#batch = undefined;
  }

  /** Keeps what is added from now on until the next unit has come. */
  waitForNextUnit(): void {
    if (this.#waitsFrom !== undefined) return;
    this.#waitsFrom = this.#events.length;
    this.#batch = undefined;
  }

  /** The events so far. With `isLast`, none waits any longer. */
  take(isLast: boolean): (Batch | Skip)[] {
    const events = this.#events;
    const waits = !isLast && this.#waitsFrom !== undefined;
    this.#events = waits ? events.splice(this.#waitsFrom!) : [];
    this.#waitsFrom = waits ? 0 : undefined;
    return events;
  }

  #startBatch(end: number): Batch {
    const context = this.#context;
    const anchors = this.#anchors;
    const batch = this.#batch = {
      context,
      anchor: anchors.anchorFor(context.offset + context.base + end),
      mark: anchors.mark,
      tokens: [],
      gaps: [0, 0],
      gap: 0,
      end: 0,
      firstLine: 0,
    };
    this.#events.push(batch);
    return batch;
  }
}
