/** Where each unit of an edited or joined text came from. */

import type { Origin } from "./origin.ts";
import type { Parts } from "./part.ts";
import { type Runs, visitRuns } from "./runs.ts";
import { isEmptyRange, rangeIn, type SourceRange } from "./source_range.ts";

/**
 * A copied run has an origin, in which its `start` counts. A replacement is a
 * `FIXED` run with the range that it stands for. An inserted run has neither.
 *
 * A *trace* keeps the place of an empty text, such as a blank line, that was
 * joined in. It is an empty range, on the inserted unit that comes next.
 */
export type Places = Runs<Origin | SourceRange | undefined>;

/** Make one with `makeRunMap`. */
export interface RunMap {
  readonly places: Places;
  /** The parts. Only a concatenation has them. */
  readonly owners: Parts | undefined;
  /** The index in both at which the text starts. */
  readonly from: number;
  readonly anchor: Ends["anchor"];
  /** The `endTrace`, with its index in `places`. */
  readonly endMark:
    | { readonly index: number; readonly range: SourceRange }
    | undefined;
  readonly oldEnd: Ends["oldEnd"];
}

/**
 * The places that a text has besides those of its units, each an empty range.
 * None is optional, so that whoever makes a run map has to decide on each.
 */
export interface Ends<Point = SourceRange> {
  /** Where the text stands if none of its units has a place. */
  readonly anchor: Point | undefined;
  /** The trace at the very end, which has no unit to be on. */
  readonly endTrace: Point | undefined;
  /** Where an edited text ended before its edits. */
  readonly oldEnd: Point | undefined;
}

/** The run map of the text that all of `places` is for. */
export function makeRunMap(
  places: Places,
  owners: Parts | undefined,
  { anchor, endTrace, oldEnd }: Ends,
): RunMap {
  const endMark = endTrace && { index: places.length, range: endTrace };
  return { places, owners, from: 0, anchor, endMark, oldEnd };
}

/** The ends of a text that no edit or join has made. */
export function plainEnds(anchor?: SourceRange): Ends {
  return { anchor, endTrace: undefined, oldEnd: undefined };
}

/** The ends of the text of a run map, which has `length` units. */
export function endsOf(map: RunMap, length: number): Ends {
  const { anchor, from, oldEnd } = map;
  return { anchor, endTrace: traceAt(map, from + length), oldEnd };
}

/** Converts each end that is there, always in the same order. A copy goes through this, and so leaves none out. */
export function mapEnds<From extends object, To>(
  { anchor, endTrace, oldEnd }: Ends<From>,
  convert: (point: From) => To,
): Ends<To> {
  return {
    anchor: anchor && convert(anchor),
    endTrace: endTrace && convert(endTrace),
    oldEnd: oldEnd && convert(oldEnd),
  };
}

/** The range of a run that is not inserted, or of a trace. */
export function rangeOfRun(
  tag: Origin | SourceRange,
  start: number,
  length: number,
): SourceRange {
  return start < 0
    ? tag as SourceRange
    : rangeIn(tag as Origin, start, start + length);
}

/** The range of any run. An inserted one has none, even if it has a trace. */
export function placeOfRun(
  tag: Origin | SourceRange | undefined,
  start: number,
  length: number,
): SourceRange | undefined {
  const range = tag && rangeOfRun(tag, start, length);
  return range && !isEmptyRange(range) ? range : undefined;
}

/** The trace just before the unit at an index of `places`. */
export function traceAt(
  { places, endMark }: RunMap,
  index: number,
): SourceRange | undefined {
  if (endMark?.index === index) return endMark.range;
  const range = firstRange(places, index, index + 1);
  return range && isEmptyRange(range) ? range : undefined;
}

/** Where an empty text stands, at an index of a range, if a neighbour can tell. */
export function pointBetween(
  map: RunMap,
  from: number,
  to: number,
  index: number,
): SourceRange | undefined {
  const next = index < to
    ? firstRange(map.places, index, index + 1)
    : traceAt(map, index);
  return next
    ? rangeIn(next.first, next.start)
    : index > from
    ? endOfUnit(map.places, index - 1)
    : undefined;
}

/**
 * An empty range at the start of the first unit from `index` that has a place or
 * a trace, or else at the end of the last such unit of the range.
 */
export function pointAt(
  map: RunMap,
  from: number,
  to: number,
  index: number,
): SourceRange | undefined {
  const { places } = map;
  const next = firstRange(places, index, to);
  if (next) return rangeIn(next.first, next.start);
  let point = index === to && from < to
    ? endOfUnit(places, to - 1) ?? traceAt(map, to)
    : undefined;
  // Looks back twice as far each time, as runs are only visited forwards.
  for (let reach = 1; !point && index > from; reach *= 2) {
    const stop = index;
    index = Math.max(index - reach, from);
    visitRuns(places, index, stop, (tag, start, length) => {
      const range = tag && rangeOfRun(tag, start, length);
      if (range) point = rangeIn(range.last, range.end);
    });
  }
  return point;
}

/** The first place or trace in a range. */
function firstRange(
  places: Places,
  from: number,
  to: number,
): SourceRange | undefined {
  let range: SourceRange | undefined;
  visitRuns(
    places,
    from,
    to,
    (tag, start, length) => !!(range = tag && rangeOfRun(tag, start, length)),
  );
  return range;
}

function endOfUnit(places: Places, index: number): SourceRange | undefined {
  const range = firstRange(places, index, index + 1);
  return range && !isEmptyRange(range)
    ? rangeIn(range.last, range.end)
    : undefined;
}
