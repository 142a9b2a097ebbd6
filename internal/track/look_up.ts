/** Where a text, or one of its units, stands in its source. */

import type { AnyString, Position } from "../core/types.ts";
import { type Alignment, defer, extentOf, pointIn } from "./alignment.ts";
import { isAlignmentOf, isReadableAlignment } from "./older_copies.ts";
import { makeRunMap, plainEnds } from "./run_map.ts";
import { FIXED, oneRun } from "./runs.ts";
import { isEmptyRange, rangeIn, type SourceRange } from "./source_range.ts";
import { locatedTrackOf, type Track, trackOf } from "./track.ts";

/** The alignment of a text that has a position or parts, whatever its track is. */
export function alignmentOf(text: AnyString): Alignment | undefined {
  const track = trackOf(text);
  if (track === undefined) return undefined;
  const value = text.valueOf();
  if (track.verbatim) return alignStretch(track, value);
  return isAlignmentOf(track, value)
    ? track as Alignment
    : alignWhole(track, value);
}

/** The position of an index that is in range. */
export function positionIn(
  text: AnyString,
  index: number,
): Position | undefined {
  const track = locatedTrackOf(text);
  if (track === undefined) return undefined;
  if (track.verbatim) return track.origin.positionAt(track.start + index);
  const { first, start } = pointIn(alignmentOf(text)!, index)!;
  return first.positionAt(start);
}

/** The range of a whole text. */
export function rangeOf(text: AnyString): SourceRange | undefined {
  const track = locatedTrackOf(text);
  if (track === undefined) return undefined;
  return track.verbatim
    ? rangeIn(track.origin, track.start, track.end)
    : extentOf(alignmentOf(text)!);
}

function alignStretch(track: Track, value: string): Alignment {
  return defer(
    value,
    true,
    [],
    () =>
      makeRunMap(
        oneRun(track.origin, track.start, value.length),
        undefined,
        plainEnds(rangeIn(track.origin, track.start)),
      ),
  );
}

/** For a track that tells only the range of the whole text, which each unit then stands for. */
function alignWhole(track: Track, value: string): Alignment {
  const known = isReadableAlignment(track) ? track as Alignment : undefined;
  return defer(value, true, [known], () => {
    const whole = known
      ? extentOf(known)
      : rangeIn(track.origin, track.start, track.end);
    return makeRunMap(
      oneRun(isEmptyRange(whole) ? undefined : whole, FIXED, value.length),
      undefined,
      plainEnds(rangeIn(whole.first, whole.start)),
    );
  });
}
