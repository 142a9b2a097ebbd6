/** Collects tokens in batches, with what a checkpoint needs, and the skips between them. */

import type { AnyString } from "../core/types.ts";
import type { Batch, Item } from "./batch.ts";
import { LEAST_HASHED } from "./checkpoint.ts";
import type { ChunkContext } from "./chunk_context.ts";
import type { Skip } from "./error.ts";
import type { InputDecoder } from "./input_decoder.ts";

export class Outbox {
  #events: (Batch | Skip)[] = [];
  /** The batch that the next token joins, and the chunk's first event. */
  #batch: Batch | undefined;
  #firstOfChunk = 0;
  /** The first event that waits for the next unit, as its end is just after a CR. */
  #waitsFrom: number | undefined;
  #context!: ChunkContext;
  #decoder!: InputDecoder;

  /** The batch that has all the chunk's events so far, if there is one. */
  get onlyBatch(): Batch | undefined {
    return this.#events.length === this.#firstOfChunk + 1
      ? this.#batch
      : undefined;
  }

  /** Moves on to a chunk. With `endsWait`, the unit that tokens waited for has come. */
  enter(context: ChunkContext, decoder: InputDecoder, endsWait: boolean): void {
    this.#context = context;
    this.#decoder = decoder;
    this.#batch = undefined;
    this.#firstOfChunk = this.#events.length;
    if (endsWait) this.#waitsFrom = undefined;
  }

  /** Adds a token of `size` units, which uses up the text before `next`. */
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
    const decoder = this.#decoder;
    const batch = this.#batch = {
      context,
      anchor: decoder.anchorAt(
        context.offset + context.base + end - LEAST_HASHED,
      ),
      mark: decoder.mark,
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
