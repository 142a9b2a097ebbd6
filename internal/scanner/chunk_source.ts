/** Reads a scanner's input as chunks of bounded size, on demand, from a byte on. */

import { toBytes } from "../core/checks.ts";
import { invalid } from "../core/messages.ts";
import { isText } from "../core/wrapper.ts";
import { blobFrom, producerOf } from "./inputs.ts";
import { type OpenedInput, openedInput } from "./opened_input.ts";
import { type Producer, stopProducer } from "./producer.ts";

export type Chunk = Uint8Array | string;

// A batch of tokens is as large as its chunk, and a resumed scan reads two again.
const MAX_CHUNK = 256 * 1024;
const CUT_CHUNK = 64 * 1024;

export class ChunkSource {
  /** How far into the input the chunks so far reach. */
  offset = 0;
  /** Where the first chunk starts. It falls back to 0 if that chunk is text. */
  start: number;
  #producer: Producer | undefined;
  readonly #open: ((byteOffset: number) => unknown) | undefined;
  #checkEnd: OpenedInput["checkEnd"];
  readonly #onChunk: (chunk: unknown) => void;
  #hasText = false;
  /** What is left of a huge chunk. */
  #rest: Chunk = "";
  #state: "idle" | "reading" | "finished" = "idle";

  /** Takes hold of `input` at once, so that nothing is lost before a read. `onChunk` sees each chunk as it was given. */
  constructor(
    input: unknown,
    start: number,
    onChunk: (chunk: unknown) => void,
  ) {
    this.#onChunk = onChunk;
    this.start = start;
    if (typeof input === "function") {
      this.#open = input as (byteOffset: number) => unknown;
      return;
    }
    const blob = start > 0 ? blobFrom(input, start) : undefined;
    if (blob) this.offset = start;
    this.#producer = producerOf(blob ?? input);
  }

  /** The next chunk, which may be empty and is valid until the next read, or `undefined`. */
  async read(): Promise<Chunk | undefined> {
    let chunk = this.#rest;
    let most = CUT_CHUNK;
    if (chunk.length === 0) {
      const { done, value } = await this.#next();
      if (done) return undefined;
      chunk = this.#skip(checkChunk(value));
      this.#hasText ||= typeof chunk === "string";
      if (chunk.length > 0) this.#onChunk(value);
      if (chunk.length <= MAX_CHUNK) most = chunk.length;
    }
    this.#rest = most < chunk.length ? part(chunk, most, chunk.length) : "";
    if (most < chunk.length) chunk = part(chunk, 0, most);
    this.offset += chunk.length;
    return chunk;
  }

  /** Never rejects: a failure to stop must not hide why the scan ended. */
  async cancel(reason?: unknown): Promise<void> {
    const state = this.#state;
    const producer = this.#producer;
    this.#state = "finished";
    this.#rest = "";
    if (state === "finished" || !producer) return;
    const stopped = stopProducer(producer, reason);
    // A generator does not stop until its pending read is over, if ever.
    if (state === "reading") return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise((resolve) => {
      timer = setTimeout(resolve, producer.patience);
      stopped.then(resolve);
    });
    clearTimeout(timer);
  }

  async #next(): Promise<{ done?: boolean; value?: unknown }> {
    this.#state = "reading";
    try {
      if (!this.#producer) {
        const open = this.#open!;
        const opened = openedInput(await open(this.start), this.start);
        this.#producer = opened.producer;
        this.offset = opened.offset;
        this.#checkEnd = opened.checkEnd;
        if (this.#state !== "reading") {
          stopProducer(this.#producer);
          return { done: true };
        }
      }
      const result = await this.#producer.next();
      if (result.done && this.#state === "reading") {
        this.#state = "finished";
        this.#producer.release?.();
        // Text has no bytes to count, so only the header can tell.
        this.#checkEnd?.(this.#hasText ? Infinity : this.offset);
      }
      return result;
    } finally {
      if (this.#state === "reading") this.#state = "idle";
    }
  }

  /** Drops what comes before `start`. */
  #skip(chunk: Chunk): Chunk {
    if (this.offset >= this.start || chunk.length === 0) return chunk;
    // Text has no bytes to count.
    if (typeof chunk === "string" && this.offset === 0) this.start = 0;
    const length = Math.min(this.start - this.offset, chunk.length);
    this.offset += length;
    return part(chunk, length, chunk.length);
  }
}

function checkChunk(chunk: unknown): Chunk {
  const known = isText(chunk) ? chunk.valueOf() : toBytes(chunk);
  if (known !== undefined) return known;
  throw new TypeError(
    invalid(
      "input",
      "chunks that are strings, Uint8Arrays or ArrayBuffers",
      chunk,
    ),
  );
}

function part(chunk: Chunk, start: number, end: number): Chunk {
  return typeof chunk === "string"
    ? chunk.slice(start, end)
    : chunk.subarray(start, end);
}
