/** Where each unit of an edited or joined text came from. */

import type { Origin } from "./origin.ts";
import type { Parts } from "./part.ts";
import { type Runs, visitRuns } from "./runs.ts";
import { rangeIn, type SourceRange, widen } from "./source_range.ts";

/**
 * A copied run has an origin, in which its `start` counts. A replacement is a
 * `FIXED` run with the range that it stands for. An inserted run has neither.
 */
export type Places = Runs<Origin | SourceRange | undefined>;

export interface RunMap {
  readonly places: Places;
  /** The parts. Only a concatenation has them. */
  readonly owners: Parts | undefined;
  /** The index in both at which the text starts. */
  readonly from: number;
  /** Where the text stands if none of its units has a place. */
  readonly anchor: SourceRange | undefined;
}

export function rangeOfRun(
  tag: Origin | SourceRange,
  start: number,
  length: number,
): SourceRange {
  return start < 0
    ? tag as SourceRange
    : rangeIn(tag as Origin, start, start + length);
}

/** Visits the place of each run that has one, in a range. */
function visitPlaces(
  places: Places,
  from: number,
  to: number,
  visit: (place: SourceRange) => unknown,
): boolean {
  return visitRuns(
    places,
    from,
    to,
    (tag, start, length) => tag && visit(rangeOfRun(tag, start, length)),
  );
}

/** From the lowest to the highest place in a range, within its first source. */
export function hullOf(
  places: Places,
  from: number,
  to: number,
): SourceRange | undefined {
  let hull: SourceRange | undefined;
  visitRuns(places, from, to, (tag, start, length) => {
    if (!tag) return;
    const place = rangeOfRun(tag, start, length);
    hull = hull ? widen(hull, place) : place;
  });
  return hull;
}

/**
 * An empty place at the start of the first unit from `index` that has one, or
 * else at the end of the last such unit of the range.
 */
export function pointAt(
  places: Places,
  from: number,
  to: number,
  index: number,
): SourceRange | undefined {
  let point: SourceRange | undefined;
  visitPlaces(places, index, to, ({ first, start }) => {
    point = rangeIn(first, start);
    return true;
  });
  // Looks back twice as far each time, as runs are only visited forwards.
  for (let reach = 1; !point && index > from; reach *= 2) {
    const stop = index;
    index = Math.max(index - reach, from);
    visitPlaces(places, index, stop, ({ last, end }) => {
      point = rangeIn(last, end);
    });
  }
  return point;
}
