/** Where each unit of an edited or joined text came from. */

import type { Position } from "../core/types.ts";
import type { Keyed } from "../core/wrapper.ts";
import type { Origin } from "./origin.ts";
import { type Runs, visitRuns } from "./runs.ts";

/** A range of a source. A scan has many origins, so each end names its own. */
export interface Place {
  readonly first: Origin;
  readonly start: number;
  readonly last: Origin;
  readonly end: number;
}

/**
 * A copied run has an origin, in which its `start` counts. A replacement is a
 * `FIXED` run with the place that it stands for. An inserted run has neither.
 */
export type Places = Runs<Origin | Place | undefined>;

/** A text that was joined into another. A plain stretch has no owner. */
export interface Owner {
  readonly data: unknown;
  readonly keyed: Keyed | undefined;
  readonly isLocated: boolean;
  /** Its own parts, in which a run's `start` counts; new text has `~start`. */
  readonly inner: Owners | undefined;
}

export type Owners = Runs<Owner | undefined>;

export interface Layout {
  readonly places: Places;
  /** Only a concatenation has them. */
  readonly owners: Owners | undefined;
  /** The index in both at which the text starts. */
  readonly from: number;
  /** Where the text stands if none of its units has a place. */
  readonly anchor: Place | undefined;
}

export function placeIn(origin: Origin, start: number, end = start): Place {
  return { first: origin, start, last: origin, end };
}

export function placeOfRun(
  tag: Origin | Place,
  start: number,
  length: number,
): Place {
  return start < 0
    ? tag as Place
    : placeIn(tag as Origin, start, start + length);
}

/** Visits the place of each run that has one, in a range. */
function visitPlaces(
  places: Places,
  from: number,
  to: number,
  visit: (place: Place) => unknown,
): boolean {
  return visitRuns(
    places,
    from,
    to,
    (tag, start, length) => tag && visit(placeOfRun(tag, start, length)),
  );
}

/** From the lowest to the highest place in a range, within its first source. */
export function hullOf(
  places: Places,
  from: number,
  to: number,
): Place | undefined {
  let hull: Place | undefined;
  visitRuns(places, from, to, (tag, start, length) => {
    if (!tag) return;
    const place = placeOfRun(tag, start, length);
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
): Place | undefined {
  let point: Place | undefined;
  visitPlaces(places, index, to, ({ first, start }) => {
    point = placeIn(first, start);
    return true;
  });
  // Looks back twice as far each time, as runs are only visited forwards.
  for (let reach = 1; !point && index > from; reach *= 2) {
    const stop = index;
    index = Math.max(index - reach, from);
    visitPlaces(places, index, stop, ({ last, end }) => {
      point = placeIn(last, end);
    });
  }
  return point;
}

/** By line and column, as texts that were located one by one may share offsets. */
export function comparePositions(
  a: Position,
  b: Pick<Position, "line" | "column">,
): number {
  return a.line - b.line || a.column - b.column;
}

function widen(a: Place, b: Place): Place {
  const isElsewhere = a.first !== b.first &&
    a.first.positionAt(0).source !== b.first.positionAt(0).source;
  if (isElsewhere) return a;
  const { first, start } = order(a.first, a.start, b.first, b.start) > 0
    ? b
    : a;
  const { last, end } = order(a.last, a.end, b.last, b.end) < 0 ? b : a;
  return { first, start, last, end };
}

function order(a: Origin, aIndex: number, b: Origin, bIndex: number): number {
  return a === b
    ? aIndex - bIndex
    : comparePositions(a.positionAt(aIndex), b.positionAt(bIndex));
}
