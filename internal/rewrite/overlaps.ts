/** Finds the wishes that change the same place. */

import { rangeOf } from "../track/look_up.ts";
import { comparePositions, toSpan } from "../track/source_range.ts";
import type { Proposal, Splice, Wish } from "./proposal.ts";

/** All the splices, in the order in which they are made. */
export function splicesOf(proposals: Proposal[]): Splice[] {
  return proposals.flatMap(({ splices }) => splices)
    .sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Neither of two that clash is better than the other, so it gives both. */
export function findClashes(proposals: Proposal[]): Set<Wish> {
  const clashes = new Set<Wish>();
  let furthest: Splice | undefined;
  for (const splice of splicesOf(proposals)) {
    const { start, end, wish } = splice;
    if (furthest && furthest.wish !== wish) {
      // Pieces that only touch may both gain text there.
      const isClash = start < furthest.end ||
        (start === furthest.end && overlap(furthest.wish, wish));
      if (isClash) clashes.add(furthest.wish).add(wish);
    }
    if (!furthest || end >= furthest.end) furthest = splice;
  }
  return clashes;
}

function overlap(a: Wish, b: Wish): boolean {
  const [x, y] = [a, b].map(({ piece }) => toSpan(rangeOf(piece)!));
  return comparePositions(x!.start, y!.end) < 0 &&
    comparePositions(y!.start, x!.end) < 0;
}
