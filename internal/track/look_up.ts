/** Where a text, or one of its units, stands in its source. */

import type { AnyString, Position } from "../core/types.ts";
import { type Alignment, defer, extentOf, pointIn } from "./alignment.ts";
import { adaptAlignment, adaptOrigin } from "./older_copies.ts";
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
  const known = adaptAlignment(track);
  // Comparing is instant for the very same string, which is the usual case.
  return known?.text === value ? known : alignWhole(track, known, value);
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
  return track.verbatim ? rangeOfTrack(track) : extentOf(alignmentOf(text)!);
}

function rangeOfTrack({ origin, start, end }: Track): SourceRange {
  return rangeIn(adaptOrigin(origin), start, end);
}

function alignStretch(track: Track, value: string): Alignment {
  return defer(value, true, [], () => {
    const { first, start } = rangeOfTrack(track);
    return makeRunMap(
      oneRun(first, start, value.length),
      undefined,
      plainEnds(rangeIn(first, start)),
    );
  });
}

/** For a track that tells only the range of the whole text, which each unit then stands for. */
function alignWhole(
  track: Track,
  known: Alignment | undefined,
  value: string,
): Alignment {
  return defer(value, true, [known], () => {
    const whole = known ? extentOf(known) : rangeOfTrack(track);
    return makeRunMap(
      oneRun(isEmptyRange(whole) ? undefined : whole, FIXED, value.length),
      undefined,
      plainEnds(rangeIn(whole.first, whole.start)),
    );
  });
}
