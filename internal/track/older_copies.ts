/**
 * All that is done for other installed copies of the package, which exchange
 * texts with this one. `tests/position/copies_test.js` runs each release.
 *
 * - Every release reads the fields of `Track`, and calls `positionAt`,
 *   `lineBefore`, `lineAfter` and `excerpt` of an `Origin`.
 * - The second also calls `findLine`, and reads the fields of `Alignment`,
 *   `RunMap`, `Runs`, `SourceRange` and `Part`. So four of those keep older
 *   words: `layout` gives the run map, `owners` has the parts, `endMark` is a
 *   trace, and `debt` is the cost of the steps that wait. Fields may be added.
 *   Any other change needs a new `VERSION`.
 * - The third also calls `claim` and `lastColumnOf`, and reads the fields of an
 *   `Origin` where `holdsText` allows.
 * - The first has no alignments. It hands a track that is not verbatim on to
 *   whatever it derives, where the track no longer fits.
 *
 * `look_up.ts` passes every track that it reads through here, so that no other
 * file meets an origin that lacks a method.
 */

import { bisect } from "../core/bisect.ts";
import { Alignment, defer, runMapOf, VERSION } from "./alignment.ts";
import type { Claim, Origin } from "./origin.ts";
import { endsOf, makeRunMap, mapEnds, type Places } from "./run_map.ts";
import { tabulate, visitRuns } from "./runs.ts";
import type { SourceRange } from "./source_range.ts";
import type { Track } from "./track.ts";

/** It has no line, so to the first two releases all texts without a name are one source. */
const NO_CLAIM: Claim = {
  id: /* @__PURE__ */ Symbol(),
  firstLine: 0,
  lastLine: 0,
};

/** What stands for each origin, range and alignment of another copy. They are told apart by identity. */
const adapted = /* @__PURE__ */ new WeakMap<object, unknown>();

/** The track as an alignment of this copy, if it is one of a known shape. */
export function adaptAlignment(track: Track): Alignment | undefined {
  if (track instanceof Alignment) return track;
  const theirs = track as Alignment;
  return theirs.version === VERSION ? once(theirs, copied) : undefined;
}

function copied(theirs: Alignment): Alignment {
  return defer(theirs.text, theirs.isLocated, [theirs], () => {
    const map = runMapOf(theirs);
    const { owners, from } = map;
    const { length } = theirs.text;
    const places: Places = tabulate((add) =>
      visitRuns(map.places, from, from + length, (tag, start, count) => {
        const own = start < 0
          ? tag && adaptRange(tag as SourceRange)
          : adaptOrigin(tag as Origin);
        add(own, start, count);
      })
    );
    return makeRunMap(
      places,
      owners && tabulate((add) => visitRuns(owners, from, from + length, add)),
      mapEnds(endsOf(map, length), adaptRange),
    );
  });
}

/** An origin with all methods. That of the first release still hides its fields. */
export function adaptOrigin(origin: Origin): Origin {
  return (origin as Partial<Origin>).claim ? origin : once(origin, completed);
}

function completed(origin: Origin): Origin {
  const methods: Partial<Origin> = {
    positionAt: (index) => origin.positionAt(index),
    lineBefore: (index) => origin.lineBefore(index),
    lineAfter: (index) => origin.lineAfter(index),
    excerpt: (index, length) => adaptOrigin(origin.excerpt(index, length)),
    findLine: (line) =>
      (origin as Partial<Origin>).findLine
        ? origin.findLine(line)
        : searchLine(origin, line),
    claim: () => NO_CLAIM,
    lastColumnOf: () => undefined,
  };
  return { ...origin, ...methods } as Origin;
}

/** As `findLine`, by positions alone. Past its end, an origin goes on counting its last line. */
function searchLine(
  origin: Origin,
  line: number,
): ReturnType<Origin["findLine"]> {
  const index = bisect(0, 2 ** 30, (at) => origin.positionAt(at).line >= line);
  return origin.positionAt(index).line === line
    ? { index, isCut: true }
    : undefined;
}

function adaptRange(range: SourceRange): SourceRange {
  const first = adaptOrigin(range.first);
  const last = adaptOrigin(range.last);
  return first === range.first && last === range.last
    ? range
    : once(range, () => ({ ...range, first, last }));
}

function once<T extends object>(theirs: T, adapt: (theirs: T) => T): T {
  if (!adapted.has(theirs)) adapted.set(theirs, adapt(theirs));
  return adapted.get(theirs) as T;
}
