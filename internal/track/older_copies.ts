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
 * - This copy also reads the fields of their `Origin`, where `holdsText` allows.
 * - The first has no alignments. It hands a track that is not verbatim on to
 *   whatever it derives, where the track no longer fits.
 */

import { bisect } from "../core/bisect.ts";
import type { Claim, Origin } from "./origin.ts";
import type { Track } from "./track.ts";

/** Names the shape of an `Alignment`, and of all that it reaches. */
export const VERSION = 1;

/** Whether a track is an alignment that this copy can read. */
export function isReadableAlignment(track: Track): boolean {
  return (track as { version?: number }).version === VERSION;
}

/** Whether a track is a readable alignment, and was made for this very text. */
export function isAlignmentOf(track: Track, value: string): boolean {
  // Comparing is instant for the very same string, which is the usual case.
  return isReadableAlignment(track) &&
    (track as { text?: string }).text === value;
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

/** As `Origin.claim`. To the first two releases, all texts without a name are one source. */
export function claimOf(origin: Origin): Claim | undefined {
  return (origin as Partial<Origin>).claim?.();
}

/** As `Origin.lastColumnOf`, which the first two releases cannot tell. */
export function lastColumnIn(origin: Origin, line: number): number | undefined {
  return (origin as Partial<Origin>).lastColumnOf?.(line);
}

export { holdsText } from "./origin.ts";
