/** Whether a text has its source's units in order, and which of them it has twice. */

import { bisect } from "../core/bisect.ts";
import { type SourceKey, sourceKeyOf } from "../track/sources.ts";
import type { TextRuns } from "../track/text_runs.ts";
import {
  comparePoints,
  endOfRange,
  type Extent,
  type Point,
  startOfRange,
} from "./point.ts";

export class Order {
  /** Whether each source's units come as they do there. Then no gap between two of them has a third. */
  readonly isKept: boolean = true;
  /** By source: what the text has more than once, in order. */
  readonly #repeated = new Map<SourceKey, Extent[]>();

  constructor(runs: TextRuns) {
    const bySource = new Map<SourceKey, Extent[]>();
    let last: unknown;
    runs.visit(({ range }) => {
      if (!range || range === last) return;
      last = range;
      const key = sourceKeyOf(range.first);
      const extent = { from: startOfRange(range), to: endOfRange(range) };
      if (!bySource.get(key)?.push(extent)) bySource.set(key, [extent]);
    });
    for (const [key, all] of bySource) {
      const isInOrder = all.every(({ from }, at) =>
        at === 0 || comparePoints(all[at - 1]!.to, from) <= 0
      );
      if (isInOrder) continue;
      this.isKept = false;
      this.#repeated.set(key, overlapsOf(all));
    }
  }

  /** Whether the text has any of a range twice. An empty range must be inside what it has twice. */
  isRepeated(from: Point, to: Point): boolean {
    if (this.isKept) return false;
    const all = this.#repeated.get(sourceKeyOf(from.origin)) ?? [];
    const next =
      all[bisect(0, all.length, (at) => comparePoints(all[at]!.to, from) > 0)];
    return next !== undefined && comparePoints(next.from, to) < 0;
  }
}

/** What two or more of the extents cover. */
function overlapsOf(all: Extent[]): Extent[] {
  const overlaps: Extent[] = [];
  let reached: Point | undefined;
  for (
    const { from, to } of all.sort((a, b) => comparePoints(a.from, b.from))
  ) {
    const goesFurther = !reached || comparePoints(to, reached) > 0;
    if (reached && comparePoints(from, reached) < 0) {
      const end = goesFurther ? reached : to;
      const last = overlaps.at(-1);
      if (!last || comparePoints(last.to, end) < 0) {
        overlaps.push({ from, to: end });
      }
    }
    if (goesFurther) reached = to;
  }
  return overlaps;
}
