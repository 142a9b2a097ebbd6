/** The way back from a position in a source to an index of a text. */

import { bisect } from "../core/bisect.ts";
import type { AnyString, Position } from "../core/types.ts";
import { type Alignment, extentOf, runMapOf } from "./alignment.ts";
import { alignmentOf } from "./look_up.ts";
import type { Origin } from "./origin.ts";
import { placeOfRun } from "./run_map.ts";
import { visitRuns } from "./runs.ts";
import { comparePositions, type SourceRange } from "./source_range.ts";
import { isSameSource, sourceNameOf } from "./sources.ts";
import { locatedTrackOf, type Track } from "./track.ts";

/** A position to look for: by its line and column, or else by its offset. */
export type Sought = { line: number; column: number } | { offset: number };

type Compare = (a: Position, b: Position) => number;

/** A run that has a place. */
interface Run {
  index: number;
  range: SourceRange;
  isCopy: boolean;
}

/** The runs of a text by source, and the indexes of those that were asked for. */
interface Survey {
  text: string;
  /** The first source is also under `undefined`. */
  runs: Map<string | undefined, Run[]>;
  byLine: Map<Run[], Atlas>;
  byOffset: Map<Run[], Atlas>;
}

// An editor asks again with every move of the cursor.
const surveys = /* @__PURE__ */ new WeakMap<Track, Survey>();

/** Without a `source`, the text's first is meant. */
export function findIndex(
  text: AnyString,
  source: string | undefined,
  sought: Sought,
): number {
  const survey = surveyOf(text);
  const runs = survey?.runs.get(source);
  if (!survey || !runs) return -1;
  const [atlases, compare] = "line" in sought
    ? [survey.byLine, comparePositions]
    : [survey.byOffset, compareOffsets];
  if (!atlases.has(runs)) atlases.set(runs, new Atlas(runs, compare));
  return atlases.get(runs)!.find(sought as Position, text.length);
}

/** Cuts a source wherever a run starts or ends, and knows the answer for each section. */
class Atlas {
  readonly #compare: Compare;
  /** In order. A section is from one to the next. */
  readonly #cuts: { position: Position; origin: Origin }[] = [];
  /** The run made from each section: of several, the first that stands for least. */
  readonly #holders: (Run | undefined)[];
  /** The lowest index of the runs that start at each cut or later. */
  readonly #later: number[];

  constructor(runs: Run[], compare: Compare) {
    this.#compare = compare;
    const cuts = this.#cuts;
    const ends = runs.flatMap(({ range: { first, start, last, end } }) => [
      { position: first.positionAt(start), origin: first, cut: 0 },
      { position: last.positionAt(end), origin: last, cut: 0 },
    ]);
    for (
      const end of ends.toSorted((a, b) => compare(a.position, b.position))
    ) {
      if (
        cuts.length === 0 || compare(cuts.at(-1)!.position, end.position) < 0
      ) cuts.push(end);
      end.cut = cuts.length - 1;
    }

    const later = this.#later = new Array<number>(cuts.length + 1).fill(
      Infinity,
    );
    runs.forEach(({ index }, run) => {
      const { cut } = ends[2 * run]!;
      later[cut] = Math.min(later[cut]!, index);
    });
    for (let cut = cuts.length - 1; cut >= 0; cut--) {
      later[cut] = Math.min(later[cut]!, later[cut + 1]!);
    }

    // The best run takes its sections first. `free` leads past those that are taken.
    const sizes = runs.map(({ isCopy }, run) =>
      isCopy
        ? 1
        : ends[2 * run + 1]!.position.offset - ends[2 * run]!.position.offset
    );
    const free = cuts.map((_, cut) => cut);
    const nextFree = (cut: number) => {
      while (free[cut] !== cut) cut = free[cut] = free[free[cut]!]!;
      return cut;
    };
    this.#holders = cuts.map(() => undefined);
    for (const run of [...runs.keys()].sort((a, b) => sizes[a]! - sizes[b]!)) {
      const end = ends[2 * run + 1]!.cut;
      for (
        let cut = nextFree(ends[2 * run]!.cut);
        cut < end;
        cut = nextFree(cut)
      ) {
        this.#holders[cut] = runs[run];
        free[cut] = cut + 1;
      }
    }
  }

  /** `length` is the answer at the end of the last run. */
  find(sought: Position, length: number): number {
    const cuts = this.#cuts;
    const compare = this.#compare;
    const cut =
      bisect(0, cuts.length, (at) => compare(cuts[at]!.position, sought) > 0) -
      1;
    if (cut < 0) return -1;
    const isAtCut = compare(cuts[cut]!.position, sought) === 0;
    if (cut === cuts.length - 1) return isAtCut ? length : -1;
    const holder = this.#holders[cut];
    if (holder?.isCopy) {
      const { first, start, end } = holder.range;
      // The column of a byte order mark is that of the unit after it.
      const skipsBom = compare === comparePositions && start === 0 &&
        first.hasBom;
      const at = bisect(
        skipsBom ? 1 : start,
        end,
        (index) => compare(first.positionAt(index), sought) >= 0,
      );
      // A column past the end of its line is no position at all.
      return compare(first.positionAt(at), sought) === 0
        ? holder.index + at - start
        : -1;
    }
    if (
      !isAtCut && compare === comparePositions &&
      this.#isPastLineEnd(cut, sought)
    ) return -1;
    return holder?.index ?? this.#later[cut + 1]!;
  }

  /** For a position in a section, as far as the origins on both sides can tell. */
  #isPastLineEnd(cut: number, { line, column }: Position): boolean {
    const next = this.#cuts[cut + 1]!;
    if (next.position.line === line) return false;
    const last = next.origin.lastColumnOf(line) ??
      this.#cuts[cut]!.origin.lastColumnOf(line);
    return last !== undefined && column > last;
  }
}

function surveyOf(text: AnyString): Survey | undefined {
  const track = locatedTrackOf(text);
  if (track === undefined) return undefined;
  let survey = surveys.get(track);
  if (survey?.text === text.valueOf()) return survey;
  survey = {
    text: text.valueOf(),
    runs: runsBySource(alignmentOf(text)!),
    byLine: new Map(),
    byOffset: new Map(),
  };
  surveys.set(track, survey);
  return survey;
}

function runsBySource(alignment: Alignment): Survey["runs"] {
  const { places, from } = runMapOf(alignment);
  const all: Run[] = [];
  let index = 0;
  visitRuns(
    places,
    from,
    from + alignment.text.length,
    (tag, start, length) => {
      const range = placeOfRun(tag, start, length);
      if (range) all.push({ index, range, isCopy: start >= 0 });
      index += length;
    },
  );
  if (all.length === 0) {
    all.push({ index: 0, range: extentOf(alignment), isCopy: false });
  }

  const { first } = all[0]!.range;
  const bySource: Survey["runs"] = new Map();
  for (const run of all) {
    const name = sourceNameOf(run.range.first);
    if (name === undefined && !isSameSource(first, run.range.first)) continue;
    if (!bySource.get(name)?.push(run)) bySource.set(name, [run]);
  }
  return bySource.set(undefined, bySource.get(sourceNameOf(first))!);
}

function compareOffsets(a: Position, b: Position): number {
  return a.offset - b.offset;
}
