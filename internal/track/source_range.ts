/** A place: the range of a source that some units came from. */

import type { Position, Span } from "../core/types.ts";
import type { Origin } from "./origin.ts";

/** A scan has an origin for each chunk, so each end names its own. */
export interface SourceRange {
  readonly first: Origin;
  readonly start: number;
  readonly last: Origin;
  readonly end: number;
}

export function rangeIn(
  origin: Origin,
  start: number,
  end = start,
): SourceRange {
  return { first: origin, start, last: origin, end };
}

export function isEmptyRange(
  { first, start, last, end }: SourceRange,
): boolean {
  return start === end && first === last;
}

export function toSpan({ first, start, last, end }: SourceRange): Span {
  return { start: first.positionAt(start), end: last.positionAt(end) };
}

/** The least range that has both, which are of one source. Either may be missing. */
export function widen(
  a: SourceRange | undefined,
  b: SourceRange | undefined,
): SourceRange | undefined {
  if (!a || !b) return a ?? b;
  const { first, start } = order(a.first, a.start, b.first, b.start) > 0
    ? b
    : a;
  const { last, end } = order(a.last, a.end, b.last, b.end) < 0 ? b : a;
  return { first, start, last, end };
}

/** By line and column, as texts that were located one by one may share offsets. */
export function comparePositions(
  a: Pick<Position, "line" | "column">,
  b: Pick<Position, "line" | "column">,
): number {
  return a.line - b.line || a.column - b.column;
}

/** Compares two points of one source. */
export function order(
  a: Origin,
  aIndex: number,
  b: Origin,
  bIndex: number,
): number {
  if (a === b) return aIndex - bIndex;
  const x = a.positionAt(aIndex);
  const y = b.positionAt(bIndex);
  // The two ends of a byte order mark have one column.
  return comparePositions(x, y) || x.offset - y.offset;
}
