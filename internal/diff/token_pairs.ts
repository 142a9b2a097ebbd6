/** Pairs the tokens of two texts, in about linear time whatever they are. */

import { findAnchors, type Pairs } from "./anchors.ts";
import { type Gap, isPerfectPair, matchBest } from "./best_match.ts";
import type { Tokens } from "./tokens.ts";

/** A gap is compared in full if that takes no more steps than this for each token. */
const STEPS_PER_TOKEN = 24;
/** Or this, if it has no anchors. */
const LAST_RESORT_STEPS_PER_TOKEN = 400;
const MOST_STEPS = 1 << 23;
/** How often a gap may be cut up again. */
const MOST_ROUNDS = 12;

/** Calls `pair` with the indices of tokens that have the same id, in order. */
export function pairTokens(
  a: Tokens,
  b: Tokens,
  pair: (i: number, j: number) => void,
): void {
  matchGap(
    a,
    b,
    { aStart: 0, aEnd: a.ids.length, bStart: 0, bEnd: b.ids.length },
    0,
    pair,
  );
}

/** Pairs tokens in order: first those at either end that could have no better partner. */
function matchGap(
  a: Tokens,
  b: Tokens,
  { aStart, aEnd, bStart, bEnd }: Gap,
  round: number,
  pair: (i: number, j: number) => void,
): void {
  while (
    aStart < aEnd && bStart < bEnd && isPerfectPair(a, aStart, b, bStart)
  ) pair(aStart++, bStart++);
  const after = aEnd;
  for (
    ;
    aStart < aEnd && bStart < bEnd && isPerfectPair(a, aEnd - 1, b, bEnd - 1);
    aEnd--
  ) bEnd--;
  matchMiddle(a, b, { aStart, aEnd, bStart, bEnd }, round, pair);
  while (aEnd < after) pair(aEnd++, bEnd++);
}

/** A gap that is too hard gets no pairs: a coarse answer is better than a wrong one. */
function matchMiddle(
  a: Tokens,
  b: Tokens,
  gap: Gap,
  round: number,
  pair: (i: number, j: number) => void,
): void {
  let { aStart, bStart } = gap;
  const { aEnd, bEnd } = gap;
  const aLength = aEnd - aStart;
  const bLength = bEnd - bStart;
  if (aLength === 0 || bLength === 0) return;
  if (
    aLength === bLength &&
    a.ids.slice(aStart, aEnd).every((id, at) => id === b.ids[bStart + at])
  ) {
    while (aStart < aEnd) pair(aStart++, bStart++);
    return;
  }
  const fits = (perToken: number) =>
    aLength * bLength <= Math.min(perToken * (aLength + bLength), MOST_STEPS);
  const anchors = fits(STEPS_PER_TOKEN) || round === MOST_ROUNDS
    ? []
    : anchorsIn(a, b, gap);
  if (anchors.length === 0) {
    if (fits(LAST_RESORT_STEPS_PER_TOKEN)) matchBest(a, b, gap, pair);
    return;
  }
  for (let at = 0; at < anchors.length; at += 2) {
    const i = anchors[at]!;
    const j = anchors[at + 1]!;
    matchGap(a, b, { aStart, aEnd: i, bStart, bEnd: j }, round + 1, pair);
    pair(i, j);
    aStart = i + 1;
    bStart = j + 1;
  }
  matchGap(a, b, { aStart, aEnd, bStart, bEnd }, round + 1, pair);
}

type TokenKind = (tokens: Tokens, index: number) => boolean;

/** Which tokens to take anchors from, best first. Tools add and drop punctuation freely. */
const ANCHOR_KINDS: TokenKind[] = [
  ({ ids, isMinor }, index) => ids[index]! >= 0 && !isMinor[index],
  ({ ids }, index) => ids[index]! >= 0,
  () => true,
];

function anchorsIn(
  a: Tokens,
  b: Tokens,
  { aStart, aEnd, bStart, bEnd }: Gap,
): Pairs {
  for (const isKind of ANCHOR_KINDS) {
    const [aPicked, aIds] = pick(a, aStart, aEnd, isKind);
    const [bPicked, bIds] = pick(b, bStart, bEnd, isKind);
    if (aPicked.length === 0 || bPicked.length === 0) continue;
    return findAnchors(
      aIds,
      bIds,
    )
      .map((index, at) => (at % 2 === 0 ? aPicked : bPicked)[index]!);
  }
  return [];
}

/** The indices and the ids of the tokens of some kind in a range. */
function pick(
  tokens: Tokens,
  start: number,
  end: number,
  isKind: TokenKind,
): [indices: number[], ids: Int32Array] {
  const indices: number[] = [];
  const ids: number[] = [];
  for (let index = start; index < end; index++) {
    if (!isKind(tokens, index)) continue;
    indices.push(index);
    ids.push(tokens.ids[index]!);
  }
  return [indices, new Int32Array(ids)];
}
