/** A scan's tokens as a `ReadableStream`. */

import type { Item } from "./batch.ts";
import type { TokenQueue } from "./token_queue.ts";

/** Each pull moves up to `most` tokens into the stream's own queue. */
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
