/** Cuts a text into rows, and measures what stands before each in the source. */

import { breakEndingAt, LineBreaks } from "../core/line_breaks.ts";
import { LineTable } from "../position/line_table.ts";
import { holdsText } from "../track/origin.ts";
import { isBreakUnit } from "./change.ts";
import { lengthOfLostMargin } from "./margin_marks.ts";
import {
  comparePoints,
  endOfRange,
  moved,
  type Point,
  positionOfPoint,
  startOfRange,
  textBetween,
} from "./point.ts";
import type { TextInSource } from "./text_in_source.ts";

/** A line of a text. It also ends where the source has a line break that the text shows as something else. */
export interface Row {
  readonly start: number;
  /** Before its break. */
  readonly end: number;
  /** How it starts in the source, unless it just goes on there, as after `\n` in a string. */
  readonly opening: Opening | undefined;
  /** Whether its line of the source does not follow the break of the row before. */
  readonly isApart: boolean;
  /** The number of its block. A row that is apart starts a new one. */
  readonly block: number;
}

export interface Opening {
  /** A line of the source, or the next of several literals that are one text, as in a notebook's cell. */
  readonly kind: "line" | "literal";
  /** Where `prefix` ends. */
  readonly point: Point;
  /** All from the start of the source's line, or from the last literal's break. None if it is not held. */
  readonly prefix: string | undefined;
  /** Whether `prefix` follows the break of the row before, with no other line between. */
  readonly isNext: boolean;
  /** Whether it only follows the text's last break, and is no line yet. */
  readonly isAfterAll?: boolean;
}

/** The end of one string, and the start of the next. */
const BETWEEN_LITERALS = /^(["'`])(?:\s*[,+]\s*|\s+)\1$/;

/** A blank line's margin may be cut short, but not what is between two literals. */
export function hasWholeMargin({ start, end, opening }: Row): boolean {
  return start < end || opening?.kind === "literal";
}

export class RowTable {
  readonly starts: number[];
  readonly #source: TextInSource;
  /** Where each break that the text shows as something else starts, by where it ends. */
  readonly #disguised: Map<number, number>;

  constructor(source: TextInSource) {
    this.#source = source;
    this.#disguised = disguisedBreaksOf(source);
    this.starts = new LineTable(source.text, "any").starts;
    for (const end of this.#disguised.keys()) this.starts.push(end);
    if (this.#disguised.size > 0) this.starts.sort((a, b) => a - b);
  }

  /** The rows from `first` to before `after`. Their blocks count from 0. */
  rows(first: number, after: number): Row[] {
    const source = this.#source;
    const rows: Row[] = [];
    for (let row = first; row < after; row++) {
      const start = this.starts[row]!;
      const last = rows.at(-1);
      const next = this.starts[row + 1] ?? source.text.length;
      const point = firstPointIn(source, start, next);
      const opening = row === 0
        ? lineOpening(point ?? pointOfEmpty(source))
        : openingAfter(source, last, start, point);
      const isApart = opening?.isNext === false &&
        source.followsSourceBreak(start);
      const block = last ? last.block + +(isApart && !opening.isAfterAll) : 0;
      rows.push({ start, end: this.#endOf(row), opening, isApart, block });
    }
    return passingLostMargins(source, rows);
  }

  #endOf(row: number): number {
    const { text } = this.#source;
    const next = this.starts[row + 1];
    if (next === undefined) return text.length;
    return this.#disguised.get(next) ??
      next - breakEndingAt(text, next)!.length;
  }
}

/**
 * A blank line that lost its margin to an edit, and was then joined in, has its
 * trace before that margin. It is told by being like the prefix of a row with text.
 */
function passingLostMargins(source: TextInSource, rows: Row[]): Row[] {
  const hasText = ({ start, end, opening }: Row) =>
    start < end && opening?.prefix !== undefined;
  let model = rows.find(hasText)?.opening?.prefix;
  return rows.map((row) => {
    const { start, opening } = row;
    if (hasText(row)) model = opening!.prefix;
    if (opening?.prefix !== "" || !source.runs.traceAt(start)) return row;
    const rest = opening.point.origin.lineAfter(opening.point.index);
    const isLost = start === row.end && holdsText(opening.point.origin);
    const length = isLost ? lengthOfLostMargin(rest, model) : 0;
    const point = moved(opening.point, length);
    const prefix = rest.slice(0, length);
    return length > 0
      ? { ...row, opening: { ...opening, point, prefix, isAfterAll: false } }
      : row;
  });
}

function disguisedBreaksOf(source: TextInSource): Map<number, number> {
  const { text } = source;
  const found = new Map<number, number>();
  const addDisguised = (start: number, end: number) => {
    if (!isBreakUnit(text[end - 1])) found.set(end, start);
  };
  source.runs.visit(({ kind, start, end, range }) => {
    if (kind === "copied") {
      const copied = textBetween(startOfRange(range), endOfRange(range)) ?? "";
      if (text.startsWith(copied, start)) return;
      for (const breaks = new LineBreaks(copied); breaks.next();) {
        addDisguised(start + breaks.end - 1, start + breaks.end);
      }
    } else if (
      source.followsSourceBreak(end) && source.runs.placeAt(end) !== range
    ) addDisguised(start, end);
  });
  return found;
}

/** The first place in a range, or the trace of an empty line that was joined in there. */
function firstPointIn(
  source: TextInSource,
  start: number,
  end: number,
): Point | undefined {
  const trace = source.runs.traceAt(start);
  let point = source.startOf(start) ?? (trace && startOfRange(trace));
  if (!point) {
    source.runs.visit(
      (run) => !!(point = source.startOf(run.start)),
      start,
      end,
    );
  }
  return point;
}

/** An edit may have taken a margin off a text that had nothing else. */
function pointOfEmpty({ runs }: TextInSource): Point {
  const [from, to] = [startOfRange(runs.anchor), startOfRange(runs.oldEnd)];
  return isLaterInLine(from, to) ? to : from;
}

function openingAfter(
  source: TextInSource,
  last: Row | undefined,
  start: number,
  point: Point | undefined,
): Opening | undefined {
  const from = source.endBefore(start);
  if (!from) return point && openingAfterInserted(source, last, point);
  if (!source.followsSourceBreak(start)) {
    if (!point || !(comparePoints(from, point) < 0)) return undefined;
    const prefix = textBetween(from, point) ?? "";
    return BETWEEN_LITERALS.test(prefix)
      ? { kind: "literal", point, prefix, isNext: true }
      : undefined;
  }
  if (start === source.text.length) {
    // An edit may have taken the margin off a blank last line.
    const oldEnd = startOfRange(source.runs.oldEnd);
    if (isLaterInLine(point ?? from, oldEnd)) point = oldEnd;
    if (!point || comparePoints(from, point) === 0) {
      // Or it may have taken off whole lines.
      const isNext = !(comparePoints(from, oldEnd) < 0);
      return { ...emptyOpening(from), isNext, isAfterAll: true };
    }
  }
  if (!point || comparePoints(from, point) === 0) return emptyOpening(from);
  return isLaterInLine(from, point)
    ? { kind: "line", point, prefix: textBetween(from, point), isNext: true }
    : lineOpening(point);
}

/** After a break that `concat` or the like put in. */
function openingAfterInserted(
  source: TextInSource,
  last: Row | undefined,
  point: Point,
): Opening | undefined {
  const before = last && (source.endBefore(last.end) ?? last.opening?.point);
  const isSameLine = before && !Number.isNaN(comparePoints(before, point)) &&
    positionOfPoint(before).line === positionOfPoint(point).line;
  return isSameLine ? undefined : lineOpening(point);
}

function emptyOpening(point: Point): Opening {
  return { kind: "line", point, prefix: "", isNext: true };
}

function lineOpening(point: Point): Opening | undefined {
  const { origin } = point;
  const { column } = positionOfPoint(point);
  const prefix = column === 1
    ? ""
    : textBetween(moved(point, 1 - column), point);
  // It was located with a column, so nobody knows how its line starts.
  if (prefix === undefined && holdsText(origin) && origin.prequel === "") {
    return undefined;
  }
  return { kind: "line", point, prefix, isNext: false };
}

function isLaterInLine(from: Point, to: Point): boolean {
  return comparePoints(from, to) < 0 &&
    positionOfPoint(from).line === positionOfPoint(to).line;
}
