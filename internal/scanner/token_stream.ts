/** A scan's tokens as a `ReadableStream`. */

import type { AnyString } from "../core/types.ts";
import type { TokenQueue } from "./token_queue.ts";

/** Each pull moves up to `most` tokens into the stream's own queue. */
export function tokenStream<S extends AnyString>(
  queue: TokenQueue,
  most: number,
): ReadableStream<S> {
  let isCancelled = false;
  return new ReadableStream({
    start(controller) {
      // Only an error empties the stream's own queue.
      queue.onAbort = (reason) => controller.error(reason);
    },
    async pull(controller) {
      const tokens = await queue.take(most);
      if (isCancelled) return;
      if (tokens.length === 0) controller.close();
      for (const token of tokens) controller.enqueue(token as S);
    },
    cancel(reason) {
      isCancelled = true;
      return queue.close(reason);
    },
    // With no read-ahead, a fault comes only when the stream's queue is empty.
  }, { highWaterMark: 0 });
}
