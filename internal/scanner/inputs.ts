/** Tells the kinds of input apart by shape, so that other realms and polyfills work too. */

import { toBytes } from "../core/checks.ts";
import { invalid } from "../core/messages.ts";
import { isText } from "../core/wrapper.ts";
import { fromNodeStream, isNodeStream } from "./node_stream.ts";
import type { Producer } from "./producer.ts";

// Cancelling one branch of a teed stream does not end until the other one does.
const STREAM_PATIENCE = 100;
// An iterator may hide such a stream, but may also have real work to finish.
const ITERATOR_PATIENCE = 500;

export function producerOf(input: unknown, name = "input"): Producer {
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
export function blobFrom(input: unknown, start: number): Blob | undefined {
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
