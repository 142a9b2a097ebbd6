/**
 * Says something of every unit of a text, in memory that follows the number of
 * runs. Places and parts are both kept so. Nothing here changes once it is made.
 */

import { bisect } from "../core/bisect.ts";

/** A tree whose leaves, from left to right, cover a text. */
export type Runs<Tag> = Leaf<Tag> | Branch<Tag>;

/** The units of a table from index `from`. */
export interface Leaf<Tag> {
  readonly length: number;
  readonly height: 0;
  readonly from: number;
  /** Two numbers for each run: its index in the table, and its `start`. */
  readonly cells: readonly number[];
  readonly tags: readonly Tag[];
}

export interface Branch<Tag> {
  readonly length: number;
  readonly height: number;
  readonly left: Runs<Tag>;
  readonly right: Runs<Tag>;
}

/**
 * Gets one run, and returns `true` to stop. A `start` from 0 counts up with the
 * run's units. A negative one holds for them all.
 */
export type Visitor<Tag> = (tag: Tag, start: number, length: number) => unknown;

/** The usual negative `start`. */
export const FIXED = -1;

/** Only a guess at where to search, which changes no answer. */
let lastRun = 0;

/** Makes a leaf of the runs that it is given. Those that continue each other merge. */
export class LeafWriter<Tag> {
  length = 0;
  readonly #cells: number[];
  readonly #tags: Tag[];
  #size = 0;
  #next = 0;
  #last: Tag | undefined;

  /** `expected` is a guess at the number of runs. Not growing the tables takes a tenth off a chain of edits. */
  constructor(expected = 0) {
    this.#cells = new Array(2 * expected);
    this.#tags = new Array(expected);
  }

  readonly add: Visitor<Tag> = (tag, start, count) => {
    if (count === 0) return;
    if (start !== this.#next || tag !== this.#last || this.length === 0) {
      const run = this.#size++;
      this.#cells[2 * run] = this.length;
      this.#cells[2 * run + 1] = start;
      this.#tags[run] = this.#last = tag;
    }
    this.#next = start < 0 ? start : start + count;
    this.length += count;
  };

  toLeaf(): Leaf<Tag> {
    this.#cells.length = 2 * this.#size;
    this.#tags.length = this.#size;
    return {
      length: this.length,
      height: 0,
      from: 0,
      cells: this.#cells,
      tags: this.#tags,
    };
  }
}

/** The leaf of the runs that `fill` adds. */
export function tabulate<Tag>(
  fill: (add: Visitor<Tag>) => void,
  expected = 0,
): Leaf<Tag> {
  const table = new LeafWriter<Tag>(expected);
  fill(table.add);
  return table.toLeaf();
}

/** The number of the run that has a leaf's unit. */
export function runAt(
  { cells, tags, from }: Leaf<unknown>,
  index: number,
): number {
  return bisect(1, tags.length, (run) => cells[2 * run]! > from + index) - 1;
}

export function oneRun<Tag>(
  tag: Tag,
  start: number,
  length: number,
): Leaf<Tag> {
  return { length, height: 0, from: 0, cells: [0, start], tags: [tag] };
}

/** Visits the runs of a range, cut to fit it. Tells whether it was stopped. */
export function visitRuns<Tag>(
  runs: Runs<Tag>,
  from: number,
  to: number,
  visit: Visitor<Tag>,
): boolean {
  from = Math.max(from, 0);
  to = Math.min(to, runs.length);
  if (from >= to) return false;
  if ("left" in runs) {
    const { left, right } = runs;
    return visitRuns(left, from, to, visit) ||
      visitRuns(right, from - left.length, to - left.length, visit);
  }
  const { cells, tags } = runs;
  from += runs.from;
  to += runs.from;
  let run = 0;
  let high = tags.length - 1;
  // An edit goes through a table in order, so the last run visited is a good guess.
  if (lastRun <= high && cells[2 * lastRun]! <= from) {
    run = lastRun;
    if (run + 2 <= high && cells[2 * run + 4]! > from) high = run + 1;
  }
  while (run < high) {
    const middle = (run + high + 1) >>> 1;
    if (cells[2 * middle]! <= from) run = middle;
    else high = middle - 1;
  }
  for (; from < to; run++) {
    const end = run + 1 < tags.length ? Math.min(cells[2 * run + 2]!, to) : to;
    let start = cells[2 * run + 1]!;
    if (start >= 0) start += from - cells[2 * run]!;
    if (visit(tags[run]!, start, end - from) === true) return true;
    from = end;
    lastRun = run;
  }
  return false;
}
