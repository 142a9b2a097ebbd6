/** Every way to take tokens from a scan. All of them share one queue. */

import type { AnyString } from "../core/types.ts";
import type { Item } from "./batch.ts";
import type { ScanCheckpoint } from "./checkpoint.ts";
import type { TokenQueue } from "./queue.ts";

/**
 * One pass over an input. It reads only on demand, and all its ways of reading
 * take from the same sequence. It hands over every good token before it throws,
 * throws once, and cancels its source on `break`, an error or an abort. It is an
 * `AsyncDisposable`, wherever the compiler's library has that type.
 *
 * @example Usage
 * ```ts
 * import { scanLines, type Scanner } from "@runic/magicstring/scanner";
 * import { assertEquals } from "@std/assert";
 *
 * await using lines: Scanner = scanLines("name\nAda\nGrace");
 * await lines.scan();
 * assertEquals(lines.text, "name");
 * assertEquals(await Array.fromAsync(lines), ["Ada", "Grace"]);
 * ```
 *
 * @typeParam S The type of the tokens.
 */
export interface Scanner<S extends AnyString | AnyString[] = string>
  extends
    AsyncIterable<S>,
    Record<
      typeof Symbol extends { asyncDispose: infer Key extends symbol } ? Key
        : never,
      () => PromiseLike<void>
    > {
  /** The token from the last `scan()`, or an empty one if there was none. */
  readonly text: S;
  /** The remaining tokens as a stream. */
  readonly readable: ReadableStream<S>;
  /**
   * How far into the input it has read, which is ahead of the tokens. It counts
   * bytes, or units for chunks of text.
   */
  readonly bytesRead: number;
  /**
   * Marks the end of the last token or batch handed over, for the `resume`
   * option. It is cheap enough for every line, and still there after the end.
   *
   * @example Usage
   * ```ts
   * import { scanLines } from "@runic/magicstring";
   * import { assertEquals } from "@std/assert";
   *
   * const first = scanLines("a\n");
   * await Array.fromAsync(first);
   * const rest = scanLines("a\nb\n", { resume: first.checkpoint() });
   * assertEquals(await Array.fromAsync(rest), ["b"]);
   * ```
   */
  checkpoint(): ScanCheckpoint;
  /** Moves `text` to the next token, as in Go. Gives `false` at the end. */
  scan(): Promise<boolean>;
  /**
   * The tokens of each chunk, in an array that is never empty: the fastest way.
   *
   * @example Usage
   * ```ts
   * import { scanLines } from "@runic/magicstring";
   * import { assertEquals } from "@std/assert";
   *
   * let count = 0;
   * for await (const lines of scanLines("a\nb\n").batches()) count += lines.length;
   * assertEquals(count, 2);
   * ```
   */
  batches(): AsyncIterableIterator<S[]>;
  /** Ends the scan and cancels the source. It never rejects. */
  close(): Promise<void>;
  /** The tokens one by one. Leaving the loop closes the scanner. */
  [Symbol.asyncIterator](): AsyncIterableIterator<S>;
}

// Where the symbol is missing, compilers of `await using` fall back to this one.
const ASYNC_DISPOSE: typeof Symbol.asyncDispose = Symbol.asyncDispose ??
  Symbol.for("Symbol.asyncDispose");

export class QueueScanner<S extends Item> implements Scanner<S> {
  readonly #queue: TokenQueue;
  #text: S;
  readonly #empty: S;
  #readable: ReadableStream<S> | undefined;

  /** `empty` is what `text` gives when there is no token. */
  constructor(queue: TokenQueue, empty: S) {
    this.#queue = queue;
    this.#text = this.#empty = empty;
  }

  get text(): S {
    return this.#text;
  }

  get readable(): ReadableStream<S> {
    // A token in the stream's own queue would be out of reach of `scan()`.
    return this.#readable ??= tokenStream(this.#queue, 1);
  }

  get bytesRead(): number {
    return this.#queue.bytesRead;
  }

  checkpoint(): ScanCheckpoint {
    return this.#queue.checkpoint();
  }

  scan(): Promise<boolean> {
    const queue = this.#queue;
    if (queue.index < queue.tokens.length) {
      return Promise.resolve(this.#advance());
    }
    this.#text = this.#empty;
    return queue.request({
      take: () => this.#advance(),
      end: () => (this.#text = this.#empty, false),
    });
  }

  batches(): AsyncIterableIterator<S[]> {
    const queue = this.#queue;
    const take = (): IteratorResult<S[]> => ({
      done: false,
      value: queue.take(Infinity) as S[],
    });
    return this.#iterator(() => queue.request({ take, end: finished }));
  }

  close(): Promise<void> {
    return this.#queue.close();
  }

  // A generator would cost three promises for each token, where this costs one.
  [Symbol.asyncIterator](): AsyncIterableIterator<S> {
    const queue = this.#queue;
    const take = (): IteratorResult<S> => ({
      done: false,
      value: queue.tokens[queue.index++] as S,
    });
    return this.#iterator(() =>
      queue.index < queue.tokens.length
        ? Promise.resolve({
          done: false,
          value: queue.tokens[queue.index++] as S,
        })
        : queue.request({ take, end: finished })
    );
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.close();
  }

  #advance(): true {
    this.#text = this.#queue.tokens[this.#queue.index++] as S;
    return true;
  }

  #iterator<T>(
    next: () => Promise<IteratorResult<T>>,
  ): AsyncIterableIterator<T> {
    return {
      next,
      return: async (value) => {
        await this.close();
        return { done: true, value };
      },
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }
}

/** The tokens as a stream. Each pull moves up to `most` tokens into the stream's own queue. */
export function tokenStream<S extends Item>(
  queue: TokenQueue,
  most: number,
): ReadableStream<S> {
  const stream: ReadableStream<S> = new ReadableStream({
    start(controller) {
      // Only an error empties the stream's own queue.
      queue.onAbort = (reason) => controller.error(reason);
    },
    pull(controller) {
      const take = () => {
        for (const token of queue.take(most)) controller.enqueue(token as S);
        return false;
      };
      if (queue.index < queue.tokens.length && stream.locked) {
        return void take();
      }
      // A reader that has let go would leave the token where `scan()` cannot reach it.
      return queue.request({
        take,
        end: () => true,
        isWanted: () => stream.locked,
      }).then((hasEnded) => {
        // After a cancel this throws, which a closed stream ignores.
        if (hasEnded) controller.close();
      });
    },
    cancel: (reason) => queue.close(reason),
    // With no read-ahead, a fault comes only when the stream's queue is empty.
  }, { highWaterMark: 0 });
  return stream;
}

function finished(): IteratorReturnResult<undefined> {
  return { done: true, value: undefined };
}
