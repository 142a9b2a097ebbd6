/** Reads every kind of scanner input as one kind: chunks, on demand. */

import { isBytes } from "../core/checks.ts";
import { invalid } from "../core/messages.ts";
import { isText, unwrap } from "../core/wrapper.ts";

export type Chunk = Uint8Array | string;

// A batch of tokens is as large as its chunk, so a huge chunk is cut up.
const MAX_CHUNK = 1024 * 1024;
const CUT_CHUNK = 64 * 1024;
// Cancelling one branch of a teed stream does not end until the other one does.
const CANCEL_MS = 100;

interface Producer {
  next(): Promise<{ done?: boolean; value?: unknown }>;
  /** Stops the producer before its end. */
  cancel(reason: unknown): unknown;
  /** Lets go of the producer after its end. */
  release?(): void;
}

/** What matters of Node's `Readable`. */
interface NodeStream {
  on(event: string, listener: () => void): unknown;
  destroy(): unknown;
}

export class ChunkSource {
  readonly #producer: Producer;
  /** What is left of a huge chunk. */
  #rest: Chunk = "";
  #reading = false;
  #finished = false;

  /** Takes hold of `input` at once, so that nothing is lost before a read. */
  constructor(input: unknown) {
    this.#producer = producerOf(input);
  }

  /** The next chunk, which is valid until the next read, or `undefined`. */
  async read(): Promise<Chunk | undefined> {
    let chunk = this.#rest;
    if (chunk.length === 0) {
      this.#reading = true;
      const { done, value } = await this.#producer.next().finally(() =>
        this.#reading = false
      );
      if (done) {
        this.#finished = true;
        this.#producer.release?.();
        return undefined;
      }
      chunk = checkChunk(value);
      if (chunk.length <= MAX_CHUNK) return chunk;
    }
    this.#rest = part(chunk, CUT_CHUNK, chunk.length);
    return part(chunk, 0, CUT_CHUNK);
  }

  /** Never rejects: a failure to stop must not hide why the scan ended. */
  async cancel(reason?: unknown): Promise<void> {
    if (this.#finished) return;
    this.#finished = true;
    this.#rest = "";
    // A generator does not stop until its pending read is over, if ever.
    const stalled = this.#reading;
    const stopped = (async () => await this.#producer.cancel(reason))().catch(
      ignore,
    );
    if (!stalled) await stopped;
  }
}

function checkChunk(chunk: unknown): Chunk {
  if (isBytes(chunk)) return chunk;
  if (isText(chunk)) return unwrap(chunk);
  throw new TypeError(
    invalid("input", "chunks that are strings or Uint8Arrays", chunk),
  );
}

function part(chunk: Chunk, start: number, end: number): Chunk {
  return typeof chunk === "string"
    ? chunk.slice(start, end)
    : chunk.subarray(start, end);
}

// By shape and not by class, so that other realms and polyfills work too.
function producerOf(input: unknown): Producer {
  if (isText(input) || isBytes(input)) return fromChunk(input);
  if (has<ReadableStream>(input, "getReader")) return fromStream(input);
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
  throw new TypeError(invalid("input", expected, input));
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
      let timer: ReturnType<typeof setTimeout>;
      return new Promise((resolve, reject) => {
        timer = setTimeout(resolve, CANCEL_MS);
        cancelled.then(resolve, reject);
      }).finally(() => clearTimeout(timer));
    },
    release: () => reader.releaseLock(),
  };
}

function fromIterable(iterable: AsyncIterable<unknown>): Producer {
  const iterator = iterable[Symbol.asyncIterator]();
  const stream = has<NodeStream>(iterable, "on") && has(iterable, "destroy")
    ? iterable
    : undefined;
  // Unheard, an early error would end the process. The first read reports it.
  stream?.on("error", ignore);
  // When a child exits, Node throws away its output unless someone listens.
  if (stream && "unref" in stream && !("fd" in stream)) {
    stream.on("readable", ignore);
  }
  return {
    next: async () => await iterator.next(),
    cancel() {
      // Its iterator would leave it open before the first read, or during one.
      stream?.destroy();
      return iterator.return?.();
    },
  };
}

function has<T = unknown>(value: unknown, method: PropertyKey): value is T {
  return typeof (value as Record<PropertyKey, unknown> | undefined)
    ?.[method] === "function";
}

function ignore(): void {}
