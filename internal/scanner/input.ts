/** Opens a scanner's input, and reads it as chunks of bounded size, on demand, from a byte on. */

import { toBytes } from "../core/checks.ts";
import { invalid } from "../core/messages.ts";
import { isText } from "../core/wrapper.ts";
import {
  compressionError,
  endsEarly,
  type Range,
  rangeOf,
} from "./input_http.ts";
import { fromNodeStream, isNodeStream } from "./input_node.ts";

export type Chunk = Uint8Array | string;

// A batch of tokens is as large as its chunk, and a resumed scan reads two again.
const MAX_CHUNK = 256 * 1024;
export const CUT_CHUNK = 64 * 1024;
const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

// Cancelling one branch of a teed stream does not end until the other one does.
const STREAM_PATIENCE = 100;
// An iterator may hide such a stream, but may also have real work to finish.
const ITERATOR_PATIENCE = 500;

/** What every kind of input is turned into. */
interface Producer {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  /** Stops the producer before its end. */
  cancel(reason: unknown): unknown;
  /** Lets go of the producer after its end. */
  release?(): void;
  /** How long to wait for `cancel`, in milliseconds. */
  patience?: number;
}

export class ChunkSource {
  /** How far into the input the chunks so far reach. */
  offset = 0;
  /** Where the first chunk starts. It falls back to 0 if that chunk is text. */
  start: number;
  #producer: Producer | undefined;
  readonly #open: ((byteOffset: number) => unknown) | undefined;
  /** Why the input's bytes, if it has any, are not those of the file. */
  #refusal: Error | undefined;
  /** What `#open` last gave, if it may have to be called again, and the bytes that it has. */
  #answer: unknown;
  #range: Range | undefined;
  /** The first byte that is wanted of it. */
  #from: number;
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
    this.start = this.#from = start;
    if (typeof input === "function") {
      this.#open = input as (byteOffset: number) => unknown;
      return;
    }
    const blob = start > 0 ? blobFrom(input, start) : undefined;
    if (blob) this.offset = start;
    this.#producer = producerOf(blob ?? input);
    this.#refusal = compressionError(input);
  }

  /** The next chunk, which may be empty and is valid until the next read, or `undefined`. */
  async read(): Promise<Chunk | undefined> {
    let chunk = this.#rest;
    let most = CUT_CHUNK;
    if (chunk.length === 0) {
      const { done, value } = await this.#next();
      if (done) return undefined;
      if (this.#refusal) throw this.#refusal;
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
        this.#producer = this.#adopt(await open(this.#from));
        if (this.#state !== "reading") {
          stopProducer(this.#producer);
          return { done: true };
        }
      }
      const result = await this.#producer.next();
      if (result.done && this.#state === "reading") {
        this.#state = "finished";
        this.#producer.release?.();
        if (this.#mayGoOn()) {
          this.#state = "idle";
          this.#producer = undefined;
          return { value: NO_BYTES };
        }
      }
      return result;
    } finally {
      if (this.#state === "reading") this.#state = "idle";
    }
  }

  /** Takes what the input function gave. */
  #adopt(input: unknown): Producer {
    // A function that has only one answer has nothing more to give.
    if (this.#range && input === this.#answer) {
      this.#range = undefined;
      return fromChunk(NO_BYTES);
    }
    const producer = producerOf(input, "input()");
    const earlier = this.#range;
    try {
      const range = this.#range = rangeOf(input, this.#from);
      if (
        range.isEmpty || (earlier && range.part && range.part.end <= this.#from)
      ) {
        stopProducer(producer);
        this.#range = undefined;
        if (!earlier) this.offset = range.offset;
        return fromChunk(NO_BYTES);
      }
      // Ranges of text cannot be joined: a character may be cut between them.
      if (earlier && this.#hasText) throw endsEarly(earlier);
      this.#answer = range.part && input;
      this.#refusal = compressionError(input);
      this.offset = range.offset;
      return producer;
    } catch (error) {
      stopProducer(producer);
      throw error;
    }
  }

  /** At the end of a body: whether to ask for more, as the size of the file is unknown. */
  #mayGoOn(): boolean {
    const part = this.#range?.part;
    if (!part) return false;
    // Text has no bytes to count, so only the header can tell.
    const end = this.#hasText ? part.end : this.offset;
    if (end < part.end || part.end < part.size) throw endsEarly(this.#range!);
    this.#from = Math.max(end, this.#from);
    return Number.isNaN(part.size);
  }

  /** Drops what comes before `#from`. */
  #skip(chunk: Chunk): Chunk {
    if (this.offset >= this.#from || chunk.length === 0) return chunk;
    // Text has no bytes to count.
    if (typeof chunk === "string" && this.offset === 0) {
      this.start = this.#from = 0;
    }
    const length = Math.min(this.#from - this.offset, chunk.length);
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

/** Tells the kinds of input apart by shape, so that other realms and polyfills work too. */
function producerOf(input: unknown, name = "input"): Producer {
  if (isText(input) || toBytes(input)) return fromChunk(input);
  if (has<ReadableStream>(input, "getReader")) return fromStream(input);
  if (isNodeStream(input)) return fromNodeStream(input);
  if (has<AsyncIterable<unknown>>(input, Symbol.asyncIterator)) {
    return fromIterable(input);
  }
  if (has<Blob>(input, "stream")) return fromStream(input.stream());
  if (has<Response>(input, "arrayBuffer") && "body" in input) {
    if (input.bodyUsed) {
      throw new TypeError("Cannot scan the response: its body is already used");
    }
    return producerOf(input.body ?? "");
  }
  const expected =
    "a stream, an async iterable, a Blob, a Response, a Uint8Array or a string";
  throw new TypeError(invalid(name, expected, input));
}

/** A `Blob` from a byte on, which costs no reading. Other inputs give `undefined`. */
function blobFrom(input: unknown, start: number): Blob | undefined {
  return has<Blob>(input, "stream") && has(input, "slice")
    ? input.slice(start)
    : undefined;
}

function fromChunk(chunk: unknown): Producer {
  const chunks = [chunk];
  return {
    next: () =>
      Promise.resolve({ done: chunks.length === 0, value: chunks.pop() }),
    cancel: () => chunks.pop(),
  };
}

// Safari cannot iterate a stream.
function fromStream(stream: ReadableStream): Producer {
  const reader = stream.getReader();
  return {
    next: () => reader.read(),
    cancel(reason) {
      const cancelled = reader.cancel(reason);
      reader.releaseLock();
      return cancelled;
    },
    release: () => reader.releaseLock(),
    patience: STREAM_PATIENCE,
  };
}

function fromIterable(iterable: AsyncIterable<unknown>): Producer {
  const iterator = iterable[Symbol.asyncIterator]();
  return {
    next: async () => await iterator.next(),
    cancel() {
      // The iterator of a stream from another library may leave it open.
      if (
        has<{ destroy(): void }>(iterable, "destroy") && has(iterable, "on")
      ) iterable.destroy();
      return iterator.return?.();
    },
    patience: ITERATOR_PATIENCE,
  };
}

function has<T = unknown>(value: unknown, method: PropertyKey): value is T {
  return typeof (value as Record<PropertyKey, unknown> | undefined)
    ?.[method] === "function";
}

/** Never rejects: a failure to stop must not hide why the scan ended. */
async function stopProducer(
  producer: Producer,
  reason?: unknown,
): Promise<void> {
  try {
    await producer.cancel(reason);
  } catch {
    // The scan has its own reason to end.
  }
}
