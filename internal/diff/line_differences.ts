/** Compares two texts line by line first, so that a line which is in both is left whole. */

import { findAnchors, pairIfAlike, type Pairs } from "./anchors.ts";
import type { Gap } from "./best_match.ts";
import { type DifferenceVisitor, visitDifferences } from "./differences.ts";

const MOST_ROUNDS = 12;

/** Like `visitDifferences`, for texts whose only line break is LF. */
export function visitLineDifferences(
  old: string,
  changed: string,
  visit: DifferenceVisitor,
): void {
  if (old && changed && !old.includes("\n") && !changed.includes("\n")) {
    return visitDifferences(old, changed, visit);
  }
  const ids = new Map<string, number>();
  const a = linesOf(old, ids);
  const b = linesOf(changed, ids);
  let aDone = 0;
  let bDone = 0;
  const catchUp = (aEnd: number, bEnd: number) => {
    const [x, y] = [aDone, bDone];
    if (x < aEnd && y < bEnd) {
      visitDifferences(
        old.slice(x, aEnd),
        changed.slice(y, bEnd),
        (start, end, newStart, newEnd) =>
          visit(x + start, x + end, y + newStart, y + newEnd),
      );
    } else if (x < aEnd || y < bEnd) visit(x, aEnd, y, bEnd);
  };
  pairLines(
    a.ids,
    b.ids,
    { aStart: 0, aEnd: a.ids.length, bStart: 0, bEnd: b.ids.length },
    0,
    (i, j) => {
      catchUp(a.starts[i]!, b.starts[j]!);
      aDone = a.starts[i + 1]!;
      bDone = b.starts[j + 1]!;
    },
  );
  catchUp(old.length, changed.length);
}

/** Equal lines, breaks included, get the same id. `starts` ends with the text's length. */
function linesOf(
  text: string,
  known: Map<string, number>,
): { ids: Int32Array; starts: number[] } {
  const ids: number[] = [];
  const starts = [0];
  for (let start = 0; start < text.length;) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    const line = text.slice(start, end);
    if (!known.has(line)) known.set(line, known.size);
    ids.push(known.get(line)!);
    starts.push(start = end);
  }
  return { ids: Int32Array.from(ids), starts };
}

function pairLines(
  a: Int32Array,
  b: Int32Array,
  { aStart, aEnd, bStart, bEnd }: Gap,
  round: number,
  pair: (i: number, j: number) => void,
): void {
  while (aStart < aEnd && bStart < bEnd && a[aStart] === b[bStart]) {
    pair(aStart++, bStart++);
  }
  let tail = 0;
  while (aStart < aEnd && bStart < bEnd && a[aEnd - 1] === b[bEnd - 1]) {
    [aEnd, bEnd, tail] = [aEnd - 1, bEnd - 1, tail + 1];
  }
  if (aStart < aEnd && bStart < bEnd && round < MOST_ROUNDS) {
    pairMiddle(a, b, { aStart, aEnd, bStart, bEnd }, round, pair);
  }
  for (let at = 0; at < tail; at++) pair(aEnd + at, bEnd + at);
}

function pairMiddle(
  a: Int32Array,
  b: Int32Array,
  { aStart, aEnd, bStart, bEnd }: Gap,
  round: number,
  pair: (i: number, j: number) => void,
): void {
  const [x, y] = [aStart, bStart];
  const [ours, theirs] = [a.subarray(x, aEnd), b.subarray(y, bEnd)];
  const all = pairIfAlike(ours, theirs);
  const found = all ?? findAnchors(ours, theirs);
  // Among equal lines, one that changed is not one added here and one removed at the end.
  const straight = ours.length === theirs.length
    ? pairStraight(ours, theirs)
    : [];
  const pairs = straight.length >= found.length ? straight : found;
  for (let at = 0; at < pairs.length; at += 2) {
    const i = x + pairs[at]!;
    const j = y + pairs[at + 1]!;
    if (!all) {
      pairLines(a, b, { aStart, aEnd: i, bStart, bEnd: j }, round + 1, pair);
    }
    pair(i, j);
    aStart = i + 1;
    bStart = j + 1;
  }
  if (!all && pairs.length > 0) {
    pairLines(a, b, { aStart, aEnd, bStart, bEnd }, round + 1, pair);
  }
}

/** The lines that are equal at the same index. */
function pairStraight(a: Int32Array, b: Int32Array): Pairs {
  const pairs: Pairs = [];
  a.forEach((id, index) => id === b[index] && pairs.push(index, index));
  return pairs;
}
