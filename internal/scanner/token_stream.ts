/** A scan's tokens as a `ReadableStream`. */

import type { AnyString } from "../core/types.ts";
import type { TokenQueue } from "./token_queue.ts";

/** Each pull moves up to `most` tokens into the stream's own queue. */
export function tokenStream<S extends AnyString>(
  queue: TokenQueue,
  most: number,
): ReadableStream<S> {
  const stream: ReadableStream<S> = new ReadableStream({
    start(controller) {
      // Only an error empties the stream's own queue.
      queue.onAbort = (reason) => controller.error(reason);
    },
    async pull(controller) {
      const hasEnded = await queue.request({
        take() {
          for (const token of queue.take(most)) controller.enqueue(token as S);
          return false;
        },
        end: () => true,
        // A reader that has let go would leave the token where `scan()` cannot reach it.
        isWanted: () => stream.locked,
      });
      // After a cancel this throws, which a closed stream ignores.
      if (hasEnded) controller.close();
    },
    cancel: (reason) => queue.close(reason),
    // With no read-ahead, a fault comes only when the stream's queue is empty.
  }, { highWaterMark: 0 });
  return stream;
}
