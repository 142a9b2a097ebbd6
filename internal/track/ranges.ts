/** The ranges that a text was made from, without the gaps between them. */

import type { AnyString } from "../core/types.ts";
import { order, type SourceRange, widen } from "./source_range.ts";
import { isSameSource } from "./sources.ts";
import { runsOf } from "./text_runs.ts";

/** In the text's order. Neighbours that touch or overlap in their source are one. */
export function rangesOf(text: AnyString): SourceRange[] {
  const ranges: SourceRange[] = [];
  runsOf(text)?.visit(({ range }) => {
    if (!range) return;
    // A range that has grown backwards may reach the one before it too.
    while (ranges.length > 0 && touch(ranges.at(-1)!, range)) {
      range = widen(ranges.pop(), range)!;
    }
    ranges.push(range);
  });
  return ranges;
}

function touch(a: SourceRange, b: SourceRange): boolean {
  return isSameSource(a.first, b.first) &&
    order(b.first, b.start, a.last, a.end) <= 0 &&
    order(a.first, a.start, b.last, b.end) <= 0;
}
