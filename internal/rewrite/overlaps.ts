/** Finds the proposals that change the same place. */

import type { Change } from "../edits/change.ts";
import { rangeOf } from "../track/look_up.ts";
import { comparePositions, toSpan } from "../track/source_range.ts";
import type { Proposal } from "./proposal.ts";

/** All the splices, in the order in which they are made. */
export function splicesOf(
  proposals: Proposal[],
): (Change & { proposal: Proposal })[] {
  return proposals.flatMap((proposal) =>
    proposal.splices.map((splice) => ({ ...splice, proposal }))
  ).sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Neither of two that clash is better than the other, so it gives both. */
export function findClashes(proposals: Proposal[]): Set<Proposal> {
  const clashes = new Set<Proposal>();
  let furthest: ReturnType<typeof splicesOf>[number] | undefined;
  for (const splice of splicesOf(proposals)) {
    const { start, end, proposal } = splice;
    if (furthest && furthest.proposal !== proposal) {
      // Pieces that only touch may both gain text there.
      const isClash = start < furthest.end ||
        (start === furthest.end && overlap(furthest.proposal, proposal));
      if (isClash) clashes.add(furthest.proposal).add(proposal);
    }
    if (!furthest || end >= furthest.end) furthest = splice;
  }
  return clashes;
}

function overlap(a: Proposal, b: Proposal): boolean {
  const [x, y] = [a, b].map(({ piece }) => toSpan(rangeOf(piece)!));
  return comparePositions(x!.start, y!.end) < 0 &&
    comparePositions(y!.start, x!.end) < 0;
}
