/** The one way for other modules to read where a text's units came from. */

import type { AnyString } from "../core/types.ts";
import { type Alignment, pointIn, runMapOf } from "./alignment.ts";
import { alignmentOf } from "./look_up.ts";
import {
  type Ends,
  endsOf,
  rangeOfRun,
  type RunMap,
  traceAt,
} from "./run_map.ts";
import { visitRuns } from "./runs.ts";
import { isEmptyRange, type SourceRange } from "./source_range.ts";

export { type Ends, mapEnds, plainEnds } from "./run_map.ts";

/** Neighbouring units of one kind, from `start` to `end` of their text. */
export type Run = PlacedRun | InsertedRun;

export interface PlacedRun {
  /**
   * Each copied unit stands for one unit of `range`, which is in one origin. It
   * may be another unit, as `A` for `a`. A replacement stands for all of `range`.
   */
  readonly kind: "copied" | "replaced";
  readonly start: number;
  readonly end: number;
  /** Never empty. All that is left of one replacement has the same object. */
  readonly range: SourceRange;
}

export interface InsertedRun {
  readonly kind: "inserted";
  readonly start: number;
  readonly end: number;
  readonly range: undefined;
  /** The place of an empty text that was joined in just before it. */
  readonly trace: SourceRange | undefined;
}

/** The runs of a text that has a position. */
export function runsOf(text: AnyString): TextRuns | undefined {
  const alignment = alignmentOf(text);
  return alignment?.isLocated ? new TextRuns(alignment) : undefined;
}

/** Every index is one of the text. */
export class TextRuns {
  readonly text: string;
  readonly #alignment: Alignment;
  readonly #map: RunMap;

  constructor(alignment: Alignment) {
    this.text = alignment.text;
    this.#alignment = alignment;
    this.#map = runMapOf(alignment);
  }

  /** For a `WeakMap`: the same for every call of `runsOf` on an edited or joined text. */
  get key(): object {
    return this.#alignment;
  }

  /** Where the text started before its last edit. It stands there if none of its units has a place. */
  get anchor(): SourceRange {
    return this.#map.anchor!;
  }

  /** Where the text ended before its edits. It tells that a blank last line had a margin. */
  get oldEnd(): SourceRange {
    return this.#map.oldEnd ?? pointIn(this.#alignment, this.text.length)!;
  }

  /** All that a copy of the text needs besides its runs. It has an `oldEnd` only if the text now ends elsewhere. */
  get ends(): Ends {
    const ends = endsOf(this.#map, this.text.length);
    const { first, start } = pointIn(this.#alignment, this.text.length)!;
    const isSame = ends.oldEnd?.first === first && ends.oldEnd.start === start;
    return isSame ? { ...ends, oldEnd: undefined } : ends;
  }

  /**
   * Gives `visit` the runs of a range in order, cut to fit it, until it returns
   * `true`. Tells whether it did. A replacement that is cut keeps its whole range.
   */
  visit(
    visit: (run: Run) => unknown,
    start = 0,
    end = this.text.length,
  ): boolean {
    const { places, from } = this.#map;
    let reached = Math.max(start, 0);
    return visitRuns(
      places,
      from + reached,
      from + Math.min(end, this.text.length),
      (tag, first, length) => {
        const range = tag && rangeOfRun(tag, first, length);
        const start = reached;
        const end = reached += length;
        return visit(
          range && !isEmptyRange(range)
            ? { kind: first < 0 ? "replaced" : "copied", start, end, range }
            : { kind: "inserted", start, end, range: undefined, trace: range },
        );
      },
    );
  }

  /** The place of one unit, unless it is inserted or outside the text. */
  placeAt(index: number): SourceRange | undefined {
    let place: SourceRange | undefined;
    this.visit(({ range }) => place = range, index, index + 1);
    return place;
  }

  /** The place of an empty text that was joined in at an index, which may be the text's length. */
  traceAt(index: number): SourceRange | undefined {
    return traceAt(this.#map, this.#map.from + index);
  }
}
