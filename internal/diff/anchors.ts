/**
 * Finds words that surely belong together, so that a long comparison falls into
 * short ones. Each way takes about linear time, and the surest is tried first.
 */

import { bisect } from "../core/bisect.ts";

/** Indices into two sequences, in pairs. Both go up. */
export type Pairs = number[];

/** The lengths of the phrases to try. Random text of two words needs the last. */
const PHRASE_LENGTHS = [1, 4, 32];
/** A word is rare if it makes up less than this share of a text. */
const RARE = 1 / 16;
/** The steps for each word that the search for few differences may take. */
const STEPS_PER_WORD = 32;
const MOST_DIFFERENCES = 2000;

/** Gives no pairs if the two are too unlike, or too repetitive, to be sure. */
export function findAnchors(a: Int32Array, b: Int32Array): Pairs {
  for (const length of PHRASE_LENGTHS) {
    const pairs = longestChain(
      pairByCount(phrases(a, length), phrases(b, length), 1),
      a,
      b,
    );
    if (pairs.length > 0) return pairs;
  }
  const pairs = pairIfAlike(a, b) ??
    longestChain(pairByCount(a, b, a.length * RARE), a, b);
  return pairs.length > 0 ? pairs : pairEnds(a, b);
}

/** A hash of the `length` words from each index. */
function phrases(words: Int32Array, length: number): Int32Array {
  let hashes = words;
  for (let half = 1; half < length; half *= 2) {
    const halves = hashes;
    hashes = halves.subarray(half).map((second, index) => {
      const mixed = Math.imul(halves[index]! + half, 0x9e3779b1);
      return Math.imul(mixed ^ mixed >>> 15, 0x85ebca6b) + second;
    });
  }
  return hashes;
}

/** For a value that is as often in both, and no more than `most` times: the first with the first, and so on. Only `a` is in order. */
function pairByCount(a: Int32Array, b: Int32Array, most: number): Pairs {
  const slots = new Map<number, number>();
  /** By slot: the value's first index in `b`, its count there, and its count in `a`. */
  const firsts = new Int32Array(b.length).fill(-1);
  const inB = new Int32Array(b.length);
  const inA = new Int32Array(b.length);
  /** By index in `b`: the next with the same value. */
  const nexts = new Int32Array(b.length);
  for (let index = b.length - 1; index >= 0; index--) {
    let slot = slots.get(b[index]!);
    if (slot === undefined) slots.set(b[index]!, slot = slots.size);
    nexts[index] = firsts[slot]!;
    firsts[slot] = index;
    inB[slot]!++;
  }
  const slotsOfA = new Int32Array(a.length);
  for (let index = 0; index < a.length; index++) {
    const slot = slotsOfA[index] = slots.get(a[index]!) ?? -1;
    if (slot >= 0) inA[slot]!++;
  }
  const pairs: Pairs = [];
  for (let index = 0; index < a.length; index++) {
    const slot = slotsOfA[index]!;
    if (slot < 0 || inA[slot] !== inB[slot] || inA[slot]! > most) continue;
    pairs.push(index, firsts[slot]!);
    firsts[slot] = nexts[firsts[slot]!]!;
  }
  return pairs;
}

/** The most pairs that are in order on both sides, of those with a neighbour in common. */
function longestChain(pairs: Pairs, a: Int32Array, b: Int32Array): Pairs {
  /** The last pair of the best chain of each length, and the pair before each. */
  const lasts: number[] = [];
  const previous = new Int32Array(pairs.length);
  for (let pair = 0; pair < pairs.length; pair += 2) {
    const i = pairs[pair]!;
    const j = pairs[pair + 1]!;
    // A word alone may have moved, or be there by chance. And hashes may collide.
    if (a[i] !== b[j] || (a[i - 1] !== b[j - 1] && a[i + 1] !== b[j + 1])) {
      continue;
    }
    const length = lasts.length === 0 || pairs[lasts.at(-1)! + 1]! < j
      ? lasts.length
      : bisect(0, lasts.length, (at) => pairs[lasts[at]! + 1]! >= j);
    previous[pair] = length > 0 ? lasts[length - 1]! : -1;
    lasts[length] = pair;
  }
  const chain: Pairs = [];
  for (let pair = lasts.at(-1) ?? -1; pair >= 0; pair = previous[pair]!) {
    chain.push(pairs[pair + 1]!, pairs[pair]!);
  }
  return chain.reverse();
}

/**
 * Pairs all that two sequences share, if they have few differences. For each
 * number of differences it notes how far each diagonal gets, as Myers does.
 */
export function pairIfAlike(a: Int32Array, b: Int32Array): Pairs | undefined {
  let steps = STEPS_PER_WORD * (a.length + b.length);
  /** By round, and then by the number of insertions: the index reached in `a`. */
  const rounds: Int32Array[] = [];
  const comesByInsertion = (round: number, added: number) =>
    added === round ||
    (added > 0 && rounds[round - 1]![added - 1]! > rounds[round - 1]![added]!);
  const startOf = (round: number, added: number) =>
    round === 0
      ? 0
      : comesByInsertion(round, added)
      ? rounds[round - 1]![added - 1]!
      : rounds[round - 1]![added]! + 1;

  for (let round = 0; round <= MOST_DIFFERENCES && steps > 0; round++) {
    const reached = rounds[round] = new Int32Array(round + 1);
    for (let added = 0; added <= round && steps-- > 0; added++) {
      const shift = 2 * added - round;
      let i = startOf(round, added);
      for (; i < a.length && a[i] === b[i + shift]; i++) steps--;
      reached[added] = i;
      if (i < a.length || i + shift < b.length) continue;
      const pairs: Pairs = [];
      for (; round >= 0; round--) {
        const start = startOf(round, added);
        for (i = rounds[round]![added]! - 1; i >= start; i--) {
          pairs.push(i + 2 * added - round, i);
        }
        if (round > 0 && comesByInsertion(round, added)) added--;
      }
      return pairs.reverse();
    }
  }
}

/** The words that both start with, and those that both end with. */
function pairEnds(a: Int32Array, b: Int32Array): Pairs {
  const most = Math.min(a.length, b.length);
  const pairs: Pairs = [];
  let head = 0;
  let tail = 0;
  for (; head < most && a[head] === b[head]; head++) pairs.push(head, head);
  while (head + tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  for (; tail > 0; tail--) pairs.push(a.length - tail, b.length - tail);
  return pairs;
}
