/** Finds the range of a text that is closest to a quotation. */

import { findClosest } from "./closest.ts";
import { ELLIPSIS, unitRangeOf, wordRangeOf } from "./ends.ts";
import { cutWords, formsOf, idsOf, type Words, wordsOf } from "./words.ts";

/** A context counts by its words next to the match, up to this many. With a power of two, fits add up exactly. */
const MOST_CONTEXT = 256;

/** `quote` has at least one word. */
export function findQuoteRange(
  text: string,
  quote: Words,
  minScore: number,
  prefix: string,
  suffix: string,
):
  | { start: number; end: number; score: number; isUnique: boolean }
  | undefined {
  const words = wordsOf(text);
  const contexts = [cutWords(prefix), cutWords(suffix)] as const;
  const forms = [quote, ...contexts].flatMap(formsOf);
  const ids = idsOf(words, forms);
  const before = idsOf(contexts[0], forms).reverse().subarray(0, MOST_CONTEXT);
  const after = idsOf(contexts[1], forms).subarray(0, MOST_CONTEXT);

  const { length } = quote.starts;
  const scoreOf = (edits: number) => (length - edits) / length;
  let mostEdits = length - 1;
  while (scoreOf(mostEdits) < minScore) mostEdits--;
  const isBeforeGap = Uint8Array.from(
    quote.starts,
    (_, at) =>
      +(at + 1 < length &&
        ELLIPSIS.test(quote.text.slice(quote.ends[at], quote.starts[at + 1]))),
  );
  const { edits, stretch } = findClosest({
    text: ids,
    quote: idsOf(quote, forms),
    isBeforeGap,
    mostEdits,
    fitOfStart: (start) => fitOf(before, ids, start - 1, -1),
    fitOfEnd: (end) => fitOf(after, ids, end, 1),
  });
  if (!stretch) return undefined;

  // Words beyond an ellipsis could be anywhere, so they do not widen the match.
  const [start, end] = unitRangeOf(
    words,
    wordRangeOf(words, {
      ...stretch,
      before: stretch.before - 1 -
        isBeforeGap.subarray(0, stretch.before).lastIndexOf(1),
      after: Math.min(
        stretch.after,
        [...isBeforeGap.subarray(length - 1 - stretch.after), 1].indexOf(1),
      ),
    }),
    quote,
  );
  return {
    start,
    end,
    score: scoreOf(edits),
    isUnique: stretch.isUnique,
  };
}

/** Grows with the words of a context that the text has from `index` on. Fewer than half are chance, and give 0. */
function fitOf(
  context: Int32Array,
  text: Int32Array,
  index: number,
  step: number,
): number {
  let count = 0;
  while (
    count < context.length && context[count] === text[index + count * step]
  ) count++;
  return 2 * count < context.length ? 0 : count / (2 * MOST_CONTEXT);
}
