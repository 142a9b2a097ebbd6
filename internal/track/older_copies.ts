/**
 * All that is done for other installed copies of the package, which exchange
 * texts with this one. `tests/position/copies_test.js` runs each release.
 *
 * - Every release reads the fields of `Track`, and calls `positionAt`,
 *   `lineBefore`, `lineAfter` and `excerpt` of an `Origin`.
 * - The second also calls `findLine`, and reads the fields of `Alignment`,
 *   `RunMap`, `Runs`, `SourceRange` and `Part`. So three of those keep older
 *   words: `layout` gives the run map, `owners` has the parts, and `debt` is the
 *   cost of the steps that wait. Fields may be added. Any other change needs a
 *   new `VERSION`.
 * - The first has no alignments. It hands a track that is not verbatim on to
 *   whatever it derives, where the track no longer fits.
 */

import { bisect } from "../core/bisect.ts";
import { type Alignment, defer, extentOf, VERSION } from "./alignment.ts";
import type { Origin } from "./origin.ts";
import { FIXED, oneRun } from "./runs.ts";
import { isEmptyRange, rangeIn } from "./source_range.ts";
import type { Track } from "./track.ts";

/**
 * The alignment for a track that is not verbatim, on a wrapper of `value`. It is
 * the track itself, unless that has another shape or was made for another text.
 * Then each unit stands for the track's whole range.
 */
export function trustedAlignment(track: Track, value: string): Alignment {
  const known = (track as Alignment).version === VERSION
    ? track as Alignment
    : undefined;
  // Comparing is instant for the very same string, which is the usual case.
  return known?.text === value ? known : wholeAlignment(track, known, value);
}

function wholeAlignment(
  track: Track,
  known: Alignment | undefined,
  value: string,
): Alignment {
  return defer(value, true, [known], () => {
    const whole = known
      ? extentOf(known)
      : rangeIn(track.origin, track.start, track.end);
    return {
      places: oneRun(
        isEmptyRange(whole) ? undefined : whole,
        FIXED,
        value.length,
      ),
      owners: undefined,
      from: 0,
      anchor: rangeIn(whole.first, whole.start),
    };
  });
}

/** As `Origin.findLine`, which finds no line in an origin of the first release. */
export function findLineIn(
  origin: Origin,
  line: number,
): ReturnType<Origin["findLine"]> {
  return (origin as Partial<Origin>).findLine?.(line);
}

/** Where the line after `line` starts, searching from `start`, or else `end`. */
export function nextLineStart(
  origin: Origin,
  line: number,
  start: number,
  end: number,
): number {
  return (origin as Partial<Origin>).findLine
    ? origin.findLine(line + 1)?.index ?? end
    : bisect(start, end, (index) => origin.positionAt(index).line > line);
}
