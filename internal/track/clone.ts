/** Copies a text's places onto small excerpts of their sources. */

import type { AnyString } from "../core/types.ts";
import { runMapOf, settled } from "./alignment.ts";
import { alignmentOf, rangeOf } from "./look_up.ts";
import { CONTEXT, type Origin } from "./origin.ts";
import { endsOf, makeRunMap, mapEnds, type Places } from "./run_map.ts";
import { FIXED, tabulate, type Visitor, visitRuns } from "./runs.ts";
import { rangeIn, type SourceRange } from "./source_range.ts";
import { Stretch } from "./stretch.ts";
import { type Track, trackOf } from "./track.ts";

type PlaceVisitor = Visitor<Origin | SourceRange | undefined>;

/** A range of an origin that a run needs, and then the excerpt that has it. */
interface Need {
  start: number;
  end: number;
  excerpt?: Origin;
  /** Where `excerpt` starts in the origin. */
  base?: number;
}

/** How the ranges that a text needs are taken out of their origins. */
export interface Excerpting {
  /** Ranges that are no further apart than this share an excerpt. */
  gap: number;
  /** Whether an excerpt has only the lengths of its lines, which cannot show a byte order mark. */
  isOutline: boolean;
  take(origin: Origin, start: number, length: number): Origin;
}

/** With enough of the source around each range for a code frame. */
export const WITH_CONTEXT: Excerpting = {
  gap: 2 * CONTEXT,
  isOutline: false,
  take: (origin, start, length) => origin.excerpt(start, length),
};

/** The track for `value`, which is a copy of `text`. */
export function cloneTrack(
  text: AnyString,
  value: string,
  excerpting = WITH_CONTEXT,
): Track | undefined {
  const track = trackOf(text);
  if (track === undefined) return undefined;
  if (track.verbatim && !excerpting.isOutline) {
    const { first, start } = rangeOf(text)!;
    return new Stretch(
      excerpting.take(first, start, value.length),
      0,
      value.length,
    );
  }
  const alignment = alignmentOf(text)!;
  const map = runMapOf(alignment);
  const { owners, from } = map;
  const to = from + value.length;
  const visitPlaces = (visit: PlaceVisitor) =>
    visitRuns(
      map.places,
      from,
      to,
      excerpting.isOutline ? settingBomApart(visit) : visit,
    );
  const ends = endsOf(map, value.length);

  // The first pass notes what is needed, and the second takes it in that order.
  const byOrigin = new Map<Origin, Need[]>();
  const needs: Need[] = [];
  const note = (origin: Origin, start: number, end = start) => {
    const need = { start, end };
    needs.push(need);
    if (!byOrigin.get(origin)?.push(need)) byOrigin.set(origin, [need]);
  };
  visitPlaces((tag, start, length) => {
    if (start >= 0) return note(tag as Origin, start, start + length);
    if (!tag) return;
    note((tag as SourceRange).first, (tag as SourceRange).start);
    note((tag as SourceRange).last, (tag as SourceRange).end);
  });
  mapEnds(ends, ({ first, start }) => note(first, start));
  byOrigin.forEach((own, origin) => takeExcerpts(own, origin, excerpting));

  let taken = 0;
  const next = (): [Origin, number] => {
    const { excerpt, start, base } = needs[taken++]!;
    return [excerpt!, start - base!];
  };
  const nextPlace = (): SourceRange => {
    const [first, start] = next();
    const [last, end] = next();
    return { first, start, last, end };
  };
  const copied: Places = tabulate((add) =>
    visitPlaces(
      (tag, start, length) =>
        start >= 0
          ? add(...next(), length)
          : add(tag && nextPlace(), FIXED, length),
    )
  );
  return settled(
    value,
    alignment.isLocated,
    makeRunMap(
      copied,
      owners && tabulate((add) => visitRuns(owners, from, to, add)),
      mapEnds(ends, () => rangeIn(...next())),
    ),
  );
}

/** Makes a copied byte order mark a replacement, whose two ends get outlines of their own. */
function settingBomApart(visit: PlaceVisitor): PlaceVisitor {
  return (tag, start, length) => {
    if (start !== 0 || !(tag as Origin).hasBom) {
      return visit(tag, start, length);
    }
    visit(rangeIn(tag as Origin, 0, 1), FIXED, 1);
    if (length > 1) visit(tag, 1, length - 1);
  };
}

function takeExcerpts(
  needs: Need[],
  origin: Origin,
  { gap, take }: Excerpting,
): void {
  needs.sort((a, b) => a.start - b.start);
  for (let first = 0, after = 0; first < needs.length;) {
    const base = needs[first]!.start;
    let end = base;
    while (after < needs.length && needs[after]!.start <= end + gap) {
      end = Math.max(end, needs[after++]!.end);
    }
    const excerpt = take(origin, base, end - base);
    for (; first < after; first++) {
      Object.assign(needs[first]!, { excerpt, base });
    }
  }
}
