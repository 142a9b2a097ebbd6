/** Compares two texts token by token, in about linear time whatever they are. */

import { sharedLength } from "../unicode/search.ts";
import { splitsPair } from "../unicode/utf16.ts";
import { isSameSpelling } from "./best_match.ts";
import { pairTokens } from "./token_pairs.ts";
import { tokenize } from "./tokens.ts";

/** Gets a range of the old text, and the range of the new text that is in its place. */
export type DifferenceVisitor = (
  oldStart: number,
  oldEnd: number,
  newStart: number,
  newEnd: number,
) => void;

/** Visits what differs, in order. All that is between those ranges is the same in both. */
export function visitDifferences(
  old: string,
  changed: string,
  visit: DifferenceVisitor,
  cut = tokenize,
): void {
  const words = new Map<string, number>();
  const a = cut(old, words);
  const b = cut(changed, words);
  let aDone = 0;
  let bDone = 0;
  const catchUp = (aEnd: number, bEnd: number) => {
    const most = Math.min(aEnd - aDone, bEnd - bDone);
    let head = sharedLength(old, aDone, changed, bDone, most);
    if (aDone + head === aEnd && bDone + head === bEnd) return;
    if (
      head > 0 &&
      (splitsPair(old, aDone + head) || splitsPair(changed, bDone + head))
    ) head--;
    let tail = 0;
    while (
      head + tail < most && old[aEnd - tail - 1] === changed[bEnd - tail - 1]
    ) tail++;
    if (
      tail > 0 &&
      (splitsPair(old, aEnd - tail) || splitsPair(changed, bEnd - tail))
    ) tail--;
    visit(aDone + head, aEnd - tail, bDone + head, bEnd - tail);
  };
  pairTokens(a, b, (i, j) => {
    catchUp(a.starts[i]!, b.starts[j]!);
    aDone = a.ends[i]!;
    bDone = b.ends[j]!;
    if (!isSameSpelling(a, i, b, j)) {
      visit(a.starts[i]!, aDone, b.starts[j]!, bDone);
    }
  });
  catchUp(old.length, changed.length);
}
