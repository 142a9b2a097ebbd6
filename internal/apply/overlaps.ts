/** Settles edits that overlap. Those that only touch do not. */

import { bisect } from "../core/bisect.ts";
import { checkChoice, checkOptions } from "../core/checks.ts";
import { checkSpelling } from "../core/spelling.ts";
import { showPosition, type Splice } from "../report/edit.ts";
import type { Refuse } from "./refusal.ts";

export type Overlap = "throw" | "skip" | "merge";

export function overlapOf(options: { overlap?: Overlap }): Overlap {
  const { overlap = "throw" } = checkOptions(options);
  checkSpelling(options, { overlap: "string" });
  return checkChoice(overlap, "overlap", ["throw", "skip", "merge"]);
}

/** `splices` are in order, and may be changed. */
export function resolveOverlaps(
  splices: Splice[],
  overlap: Overlap,
  refuse: Refuse,
): Splice[] {
  const clash = firstOverlap(splices);
  if (clash < 0) return splices;
  if (overlap === "skip") return wholeFixes(splices);
  if (overlap === "merge") return merged(splices);
  const { start } = splices[clash - 1]!.edit.span;
  return refuse(
    "overlap",
    splices[clash]!.edit,
    `it overlaps the one at ${showPosition(start)}`,
  );
}

function firstOverlap(splices: Splice[]): number {
  return splices.findIndex(({ start }, index) =>
    index > 0 && start < splices[index - 1]!.end
  );
}

function merged(splices: Splice[]): Splice[] {
  let last: Splice | undefined;
  return splices.filter((splice) => {
    if (!last || splice.start >= last.end) return last = splice;
    last.end = Math.max(last.end, splice.end);
    return false;
  });
}

/** Takes the fixes in the order of their first edits, and keeps each that overlaps none that is kept. */
function wholeFixes(splices: Splice[]): Splice[] {
  const fixes = new Map<number, Splice[]>();
  for (const splice of splices) {
    if (!fixes.get(splice.fix)?.push(splice)) fixes.set(splice.fix, [splice]);
  }
  const taken = new TakenRanges(splices);
  for (const [fix, own] of fixes) {
    if (firstOverlap(own) >= 0 || own.some((each) => taken.overlaps(each))) {
      fixes.delete(fix);
    } else for (const each of own) taken.add(each);
  }
  return splices.filter(({ fix }) => fixes.has(fix));
}

/**
 * Some of a sorted list of ranges. One fix may lie between the edits of another,
 * so they are added in any order. A Fenwick tree has the furthest end among those
 * that start before a place, which makes each call logarithmic.
 */
class TakenRanges {
  readonly #all: Splice[];
  readonly #furthest: Float64Array;

  constructor(all: Splice[]) {
    this.#all = all;
    this.#furthest = new Float64Array(all.length + 1);
  }

  add({ start, end }: Splice): void {
    const tree = this.#furthest;
    for (
      let at = this.#countBefore(start) + 1;
      at < tree.length;
      at += at & -at
    ) {
      tree[at] = Math.max(tree[at]!, end);
    }
  }

  overlaps({ start, end }: Splice): boolean {
    for (let at = this.#countBefore(end); at > 0; at -= at & -at) {
      if (this.#furthest[at]! > start) return true;
    }
    return false;
  }

  #countBefore(place: number): number {
    return bisect(0, this.#all.length, (at) => this.#all[at]!.start >= place);
  }
}
