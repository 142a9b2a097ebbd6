/** Where the units of a located text are in its source, as writing back needs to know. */

import { bisect } from "../core/bisect.ts";
import type { Position } from "../core/types.ts";
import { holdsText, type Origin } from "../track/origin.ts";
import { comparePositions, type SourceRange } from "../track/source_range.ts";
import { isSameSource } from "../track/sources.ts";
import type { TextRuns } from "../track/text_runs.ts";
import { type Change, dropsOnlyCr, refuse } from "./change.ts";

/** An index of an origin. */
export interface Point {
  origin: Origin;
  index: number;
}

export function positionOfPoint({ origin, index }: Point): Position {
  return origin.positionAt(index);
}

export class TextInSource {
  readonly text: string;
  readonly runs: TextRuns;

  constructor(runs: TextRuns) {
    this.text = runs.text;
    this.runs = runs;
  }

  /** Where a unit starts, unless it is inserted. A blank line has its trace. */
  startOf(index: number): Point | undefined {
    const range = this.#placeOf(index) ??
      this.runs.traceAt(index);
    if (!range) {
      return index === this.text.length ? this.#blankLastLine() : undefined;
    }
    const { first: origin, start } = range;
    // An LF whose CR was dropped still stands for the whole line break.
    const lacksCr = this.text[index] === "\n" &&
      this.text[index - 1] !== "\r" && start > 0 &&
      holdsText(origin) && origin.text.startsWith("\r\n", start - 1);
    return { origin, index: lacksCr ? start - 1 : start };
  }

  /** Where the unit before an index ends, unless it is inserted. */
  endBefore(index: number): Point | undefined {
    const range = this.#placeOf(index - 1);
    return range && { origin: range.last, index: range.end };
  }

  /** The range of a change, out to whole replacements and whole line breaks. */
  widen(change: Change): [start: number, end: number] {
    const { text } = this;
    let { start, end, text: added } = change;
    if (dropsOnlyCr(text, change)) return [start, end];
    if (
      text[start - 1] === "\r" &&
      (text[start] === "\n" || (added[0] ?? text[end]) === "\n")
    ) start--;
    if (
      text[end] === "\n" && (text[end - 1] === "\r" || added.endsWith("\r"))
    ) end++;
    return [
      this.#edgeOfReplacement(start, -1),
      this.#edgeOfReplacement(end, 1),
    ];
  }

  /** Refuses a change unless its units are one range of one source, which no neighbour shares. */
  check(change: Change): void {
    let first: SourceRange | undefined;
    let last: SourceRange | undefined;
    this.runs.visit(
      (run) => {
        const range = run.range ??
          refuse(change, "it has inserted text, which is in no source");
        if (last && !isSameSource(last.last, range.first)) {
          refuse(
            change,
            "it has text of two sources",
          );
        }
        if (last && !endsBefore(last, range)) {
          refuse(
            change,
            "its text is in another order in the source",
          );
        }
        first ??= range;
        last = range;
      },
      change.start,
      change.end,
    );
    if (!first || !last) return;
    const whole = { ...first, last: last.last, end: last.end };
    for (
      const other of [
        this.#placeOf(change.start - 1),
        this.#placeOf(change.end),
      ]
    ) {
      if (
        other && isSameSource(other.first, whole.first) &&
        !endsBefore(other, whole) && !endsBefore(whole, other)
      ) {
        refuse(change, "the text beside it is from the same place");
      }
    }
  }

  /** Whether any unit of a range has a place. */
  hasPlace(start: number, end: number): boolean {
    return this.runs.visit(({ range }) => range !== undefined, start, end);
  }

  /** After a final line break: where the margin ends, if an edit took one off there. */
  #blankLastLine(): Point | undefined {
    const { first: origin, start: index } = this.runs.oldEnd;
    const end = this.endBefore(this.text.length);
    if (!end || !isSameSource(origin, end.origin)) return undefined;
    const { line, column } = positionOfPoint(end);
    const old = origin.positionAt(index);
    return column === 1 && old.line === line && old.column > 1
      ? { origin, index }
      : undefined;
  }

  #placeOf(index: number): SourceRange | undefined {
    return this.runs.placeAt(index);
  }

  /** Moves an index out of the middle of a replacement, whose units all have one range object. */
  #edgeOfReplacement(index: number, direction: 1 | -1): number {
    const range = this.#placeOf(index);
    const isInside = (at: number) =>
      this.#placeOf(at) === range && this.#placeOf(at - 1) === range;
    if (!range || !isInside(index)) return index;
    let reach = 1;
    while (isInside(index + direction * reach)) reach *= 2;
    return index +
      direction *
        bisect(
          reach >> 1,
          reach,
          (step) => !isInside(index + direction * step),
        );
  }
}

function endsBefore(a: SourceRange, b: SourceRange): boolean {
  return a.last === b.first
    ? a.end <= b.start
    : comparePositions(a.last.positionAt(a.end), b.first.positionAt(b.start)) <=
      0;
}
