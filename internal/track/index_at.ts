/** The way back from a place in a source to an index of a text. */

import { bisect } from "../core/bisect.ts";
import type { AnyString, Position } from "../core/types.ts";
import { extentOf, runMapOf } from "./alignment.ts";
import { alignmentOf } from "./look_up.ts";
import { rangeOfRun } from "./run_map.ts";
import { visitRuns } from "./runs.ts";
import { comparePositions, type SourceRange } from "./source_range.ts";
import { locatedTrackOf, type Track } from "./track.ts";

/** Negative, zero or positive, as a position is before, at or after the one sought. */
export type Probe = (position: Position) => number;

interface Run {
  index: number;
  place: SourceRange;
  isCopy: boolean;
}

/** The runs of a text that are from one source. */
interface Survey {
  runs: Run[];
  /** Whether each starts at or after the end of the last, so they can be bisected. */
  isSorted: boolean;
}

// An editor asks again with every move of the cursor.
const surveys = /* @__PURE__ */ new WeakMap<
  Track,
  [string, Map<string | undefined, Survey>]
>();

/** Without a `source`, the text's first is meant. */
export function findIndex(
  text: AnyString,
  source: string | undefined,
  probe: Probe,
): number {
  const bySource = surveyOf(text);
  const survey = bySource &&
    (source === undefined
      ? bySource.values().next().value
      : bySource.get(source));
  if (!survey) return -1;
  const toStart = ({ place }: Run) =>
    probe(place.first.positionAt(place.start));
  const toEnd = ({ place }: Run) => probe(place.last.positionAt(place.end));
  let { runs } = survey;
  if (survey.isSorted) {
    const all = runs;
    const near = bisect(0, all.length, (at) => toEnd(all[at]!) > 0);
    runs = all.slice(Math.max(near - 1, 0), near + 1);
  }

  const holders = runs.filter((run) => toStart(run) <= 0 && toEnd(run) > 0);
  if (holders.length > 0) {
    const least = holders.reduce((best, run) =>
      sizeOf(run) < sizeOf(best) ? run : best
    );
    const { first, start, end } = least.place;
    if (!least.isCopy) return least.index;
    const at = bisect(
      start,
      end,
      (index) => probe(first.positionAt(index)) >= 0,
    );
    // A column past the end of its line is no place at all.
    return probe(first.positionAt(at)) === 0 ? least.index + at - start : -1;
  }
  if (!runs.some((run) => toStart(run) <= 0)) return -1;
  return runs.find((run) => toStart(run) > 0)?.index ??
    (runs.some((run) => toEnd(run) === 0) ? text.length : -1);
}

function surveyOf(
  text: AnyString,
): Map<string | undefined, Survey> | undefined {
  const track = locatedTrackOf(text);
  if (track === undefined) return undefined;
  const [surveyed, known] = surveys.get(track) ?? [];
  if (surveyed === text.valueOf()) return known;

  const alignment = alignmentOf(text)!;
  const { places, from } = runMapOf(alignment);
  const bySource = new Map<string | undefined, Survey>();
  let index = 0;
  const add = (run: Run) => {
    const { first, start } = run.place;
    const position = first.positionAt(start);
    const survey = bySource.get(position.source);
    if (survey) {
      const { place } = survey.runs.at(-1)!;
      const reached = place.last.positionAt(place.end);
      survey.isSorted &&= reached.offset <= position.offset &&
        comparePositions(reached, position) <= 0;
      survey.runs.push(run);
    } else bySource.set(position.source, { runs: [run], isSorted: true });
  };
  visitRuns(places, from, from + text.length, (tag, start, length) => {
    if (tag) {
      add({ index, place: rangeOfRun(tag, start, length), isCopy: start >= 0 });
    }
    index += length;
  });
  if (bySource.size === 0) {
    add({ index: 0, place: extentOf(alignment), isCopy: false });
  }
  surveys.set(track, [text.valueOf(), bySource]);
  return bySource;
}

/** How many units of the source each unit of a run stands for. */
function sizeOf({ isCopy, place: { first, start, last, end } }: Run): number {
  return isCopy
    ? 1
    : last.positionAt(end).offset - first.positionAt(start).offset;
}
